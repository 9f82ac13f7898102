// Pictures of a view, for slides. The browser lays out a copy of the view, and that is traced into
// plain SVG, since slide programs cannot draw HTML inside a picture.

import { type Font, loadedFonts } from "./fonts";
import { traceBox } from "./picture-boxes";
import { withWholeCopy } from "./picture-copy";
import { tracePaths } from "./picture-paths";
import { Sheet } from "./picture-sheet";
import { traceText } from "./picture-text";

const PNG_SCALE = 2;
/** The largest canvas that all browsers give. Safari on a phone sets the area. */
const LONGEST_CANVAS_SIDE = 16_384;
const LARGEST_CANVAS_AREA = 4096 * 4096;

export async function toSvg(view: HTMLElement): Promise<Blob> {
  const sheet = new Sheet();
  withWholeCopy(view, (copy) => trace(copy, sheet));
  const fontRules = await Promise.all(loadedFonts.map(fontRule));
  return new Blob([sheet.finish(fontRules.join("\n"))], { type: "image/svg+xml" });
}

export async function toPng(view: HTMLElement): Promise<Blob> {
  const image = new Image();
  image.src = await dataAddress(await toSvg(view));
  await image.decode();
  const { width, height } = image;
  const scale = Math.min(
    PNG_SCALE,
    LONGEST_CANVAS_SIDE / Math.max(width, height),
    Math.sqrt(LARGEST_CANVAS_AREA / (width * height)),
  );
  const canvas = new OffscreenCanvas(Math.floor(width * scale), Math.floor(height * scale));
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.convertToBlob({ type: "image/png" });
}

function trace(element: Element, sheet: Sheet): void {
  const style = getComputedStyle(element);
  if (style.display === "none" || style.visibility === "hidden") return;
  if (element instanceof SVGSVGElement) return tracePaths(element, sheet);
  traceBox(element, style, sheet);
  for (const child of element.childNodes) {
    if (child instanceof Text) traceText(child, style, sheet);
    else if (child instanceof Element) trace(child, sheet);
  }
}

async function fontRule({ face: { family, style, weight }, bytes }: Font): Promise<string> {
  const address = await dataAddress(new Blob([bytes], { type: "font/woff2" }));
  return `@font-face { font-family: ${family}; font-style: ${style}; font-weight: ${weight}; src: url(${address}) }`;
}

function dataAddress(blob: Blob): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result));
    reader.onerror = () => reject(reader.error);
    reader.readAsDataURL(blob);
  });
}
