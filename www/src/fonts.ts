// The fonts, which scripts/subset-fonts makes. They are loaded here and not by a style sheet,
// because a picture embeds their bytes.

import math from "../fonts/math.woff2";
import mono from "../fonts/mono.woff2";
import textBold from "../fonts/text-bold.woff2";
import textItalic from "../fonts/text-italic.woff2";
import text from "../fonts/text.woff2";

export interface Font {
  face: FontFace;
  bytes: Uint8Array<ArrayBuffer>;
}

export const loadedFonts: Font[] = [];

/** Never rejects: the browser's own fonts stand in for one that it refuses. */
export async function loadFonts(): Promise<void> {
  await Promise.allSettled([
    load("Meanwhile Text", text),
    load("Meanwhile Text", textItalic, { style: "italic" }),
    load("Meanwhile Text", textBold, { weight: "600" }),
    load("Meanwhile Math", math),
    load("Meanwhile Mono", mono),
  ]);
}

async function load(family: string, bytes: Font["bytes"], descriptors?: FontFaceDescriptors): Promise<void> {
  const face = await new FontFace(family, bytes, descriptors).load();
  document.fonts.add(face);
  loadedFonts.push({ face, bytes });
}
