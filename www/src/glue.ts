// All that the Rust side calls. src/web/glue.rs declares the same list.

import "./qr-element";

export { showHiddenPanes } from "./divider";
export { layOutDrawing } from "./drawings";
export { Editor } from "./editor";
export { EngineWorker } from "./engine-worker";
export { chooseFile, receiveFiles, savePicture, saveText } from "./files";
export { recall, remember } from "./layout-memory";
export { arrangeScene } from "./scene";
export { isFullScreen, isInFrame, setFullScreen } from "./screen";
export { keepInSight, scrollToLast } from "./scrolling";
export { Zoom } from "./zoom";

export async function copyText(text: string, report: (isCopied: boolean) => void): Promise<void> {
  // Being async, it also rejects where the page has no clipboard at all.
  const copy = async () => navigator.clipboard.writeText(text);
  report(await copy().then(() => true, () => false));
}
