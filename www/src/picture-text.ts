// Traces text. Each stretch gets a place and a width of its own, so the layout holds even in a slide
// program that ignores the embedded fonts.

import { type Sheet, svgElement } from "./picture-sheet";

/** Control characters and halves of surrogate pairs, with which the file would not be XML. */
const NOT_XML = /[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu;

const ascents = new Map<string, number>();

export function traceText(node: Text, style: CSSStyleDeclaration, sheet: Sheet): void {
  for (const line of linesOf(node)) {
    const box = line.getBoundingClientRect();
    const shown = style.textTransform === "uppercase" ? String(line).toUpperCase() : String(line);
    const attributes = {
      x: box.left,
      y: box.top + ascentOf(style),
      textLength: box.width,
      lengthAdjust: "spacingAndGlyphs",
      fill: style.color,
      "font-family": style.fontFamily.replaceAll('"', "'"),
      "font-size": parseFloat(style.fontSize),
      "font-style": style.fontStyle === "normal" ? undefined : style.fontStyle,
      "font-weight": style.fontWeight === "400" ? undefined : style.fontWeight,
      "letter-spacing": parseFloat(style.letterSpacing) || undefined,
      "word-spacing": parseFloat(style.wordSpacing) || undefined,
    };
    sheet.add(svgElement("text", attributes, shown.replace(NOT_XML, "\uFFFD")), box);
  }
}

/** Cuts a node where its lines break, and at any space but a single one, which SVG would close up. */
function* linesOf(node: Text): Generator<Range> {
  const rangeOf = (start: number, end: number) => {
    const range = new Range();
    range.setStart(node, start);
    range.setEnd(node, end);
    return range;
  };
  const isOneLine = (range: Range) => {
    const boxes = [...range.getClientRects()].filter((box) => box.width > 0);
    return boxes.every((box) => box.top === boxes[0]?.top);
  };
  for (const { 0: stretch, index } of node.data.matchAll(/\S+( \S+)*/g)) {
    let start = index;
    const end = index + stretch.length;
    while (start < end) {
      const cut = lastWhere(start + 1, end, (place) => isOneLine(rangeOf(start, place)));
      const line = rangeOf(start, node.data[cut - 1] === " " ? cut - 1 : cut);
      if (line.getBoundingClientRect().width > 0) yield line;
      start = node.data[cut] === " " ? cut + 1 : cut;
    }
  }
}

/** By bisection: `holds` is true from `low` up to some number, and false after it. */
function lastWhere(low: number, high: number, holds: (number: number) => boolean): number {
  if (holds(high)) return high;
  while (high - low > 1) {
    const middle = Math.floor((low + high) / 2);
    if (holds(middle)) low = middle;
    else high = middle;
  }
  return low;
}

/** How far the baseline lies under the top of the text's box. */
function ascentOf({ fontStyle, fontWeight, fontSize, fontFamily }: CSSStyleDeclaration): number {
  const font = `${fontStyle} ${fontWeight} ${fontSize} ${fontFamily}`;
  let ascent = ascents.get(font);
  if (ascent === undefined) {
    const context = document.createElement("canvas").getContext("2d");
    if (!context) throw new Error("the browser gives no canvas");
    context.font = font;
    ascent = context.measureText(" ").fontBoundingBoxAscent;
    ascents.set(font, ascent);
  }
  return ascent;
}
