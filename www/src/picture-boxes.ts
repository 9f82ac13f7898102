// Traces what CSS paints around an element: its background, borders and rings.

import { type Attributes, rounded, type Sheet, svgElement } from "./picture-sheet";

const TRANSPARENT = "rgba(0, 0, 0, 0)";
/** A shadow that is only a spread, as the browser reports it. */
const RING = /^(rgb\(.*?\)) 0px 0px 0px ([\d.]+)px$/;

export function traceBox(element: Element, style: CSSStyleDeclaration, sheet: Sheet): void {
  // An inline element has a box for each of its lines.
  for (const box of element.getClientRects()) {
    if (box.width === 0) continue;
    const addRectangle = (outset: number, paint: Attributes) => {
      const [x, y, width, height] = [box.x - outset, box.y - outset, box.width + 2 * outset, box.height + 2 * outset];
      const rx = Math.min(parseFloat(style.borderTopLeftRadius) + outset, height / 2);
      sheet.add(svgElement("rect", { x, y, width, height, rx, ...paint }), new DOMRect(x, y, width, height));
    };
    if (style.backgroundColor !== TRANSPARENT) addRectangle(0, { fill: style.backgroundColor });
    if (style.outlineStyle !== "none") {
      const width = parseFloat(style.outlineWidth);
      addRectangle(parseFloat(style.outlineOffset) + width / 2, stroke(style.outlineColor, width, style.outlineStyle));
    }
    const [, ringColour, ringWidth] = RING.exec(style.boxShadow) ?? [];
    if (ringColour) addRectangle(Number(ringWidth) / 2, stroke(ringColour, Number(ringWidth), "solid"));
    traceBorders(box, style, sheet);
  }
}

function traceBorders(box: DOMRect, style: CSSStyleDeclaration, sheet: Sheet): void {
  for (const side of ["top", "right", "bottom", "left"] as const) {
    const border = (part: string) => style.getPropertyValue(`border-${side}-${part}`);
    const width = parseFloat(border("width"));
    if (width === 0 || border("color") === TRANSPARENT) continue;
    // On whole pixels, as the browser draws it, or some bars of a tree would look heavier than others.
    const middle = Math.round(box[side]) + (side === "top" || side === "left" ? width : -width) / 2;
    const d =
      side === "top" || side === "bottom"
        ? `M${rounded(box.left)} ${middle}H${rounded(box.right)}`
        : `M${middle} ${rounded(box.top)}V${rounded(box.bottom)}`;
    sheet.add(svgElement("path", { d, ...stroke(border("color"), width, border("style")) }), box);
  }
}

function stroke(colour: string, width: number, lineStyle: string): Attributes {
  const dashes = { dotted: `0.1 ${2 * width}`, dashed: `${3 * width} ${2 * width}` }[lineStyle];
  return {
    fill: "none",
    stroke: colour,
    "stroke-width": width,
    "stroke-dasharray": dashes,
    "stroke-linecap": lineStyle === "dotted" ? "round" : undefined,
  };
}
