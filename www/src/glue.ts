// All that the Rust side calls. src/web/glue.rs declares the same list.

export { layOutDerivation } from "./derivation-layout";
export { drawEdges } from "./edges";
export { Editor } from "./editor";
export { EngineWorker } from "./engine-worker";
export { bringOnScreen, keepInSight } from "./scrolling";
export { Zoom } from "./zoom";

/** Being async, it also rejects where the page has no clipboard at all. */
export async function copyText(text: string): Promise<void> {
  await navigator.clipboard.writeText(text);
}
