// All that the Rust side calls. src/web/glue.rs declares the same list.

import "./qr-element";

export { layOutDerivation } from "./derivation-layout";
export { drawEdges } from "./edges";
export { Editor } from "./editor";
export { EngineWorker } from "./engine-worker";
export { chooseFile, receiveFiles, savePicture, saveText } from "./files";
export { isFullScreen, isInFrame, setFullScreen } from "./screen";
export { bringOnScreen, keepInSight } from "./scrolling";
export { Zoom } from "./zoom";

export async function copyText(text: string, report: (isCopied: boolean) => void): Promise<void> {
  // Being async, it also rejects where the page has no clipboard at all.
  const copy = async () => navigator.clipboard.writeText(text);
  report(await copy().then(() => true, () => false));
}
