// Traces the view's own SVG: the edges of trees and graphs, and the brace of a closed form.

import { type Attributes, rounded, type Sheet, svgElement } from "./picture-sheet";

const PAINT = ["fill", "stroke", "stroke-width", "stroke-dasharray", "stroke-linecap"];

export function tracePaths(drawing: SVGSVGElement, sheet: Sheet): void {
  for (const marker of drawing.querySelectorAll("marker")) {
    const copy = marker.cloneNode() as SVGMarkerElement;
    for (const path of marker.children) copy.append(svgElement("path", { d: outlineOf(path), ...paintOf(path) }));
    sheet.add(copy, drawing.getBoundingClientRect());
  }
  for (const path of drawing.querySelectorAll<SVGPathElement>(":scope > path")) {
    const d = transformed(outlineOf(path), path.getScreenCTM() ?? new DOMMatrix());
    const arrowhead = path.getAttribute("marker-end") ?? undefined;
    sheet.add(svgElement("path", { d, "marker-end": arrowhead, ...paintOf(path) }), path.getBoundingClientRect());
  }
}

function outlineOf(path: Element): string {
  return path.getAttribute("d") ?? "";
}

function paintOf(path: Element): Attributes {
  const style = getComputedStyle(path);
  return Object.fromEntries(PAINT.map((name) => [name, style.getPropertyValue(name).replaceAll("px", "")]));
}

/** Scales and moves a path of absolute lines and curves. A `transform` would stretch its stroke too. */
function transformed(outline: string, { a: scaleX, d: scaleY, e: left, f: top }: DOMMatrix): string {
  return outline.replace(/([A-Z])([^A-Z]*)/g, (_, command: string, numbers: string) => {
    const moved = (numbers.match(/[^\s,]+/g) ?? []).map(Number).map((number, index) => {
      const isY = command === "V" || (command !== "H" && index % 2 === 1);
      return rounded(isY ? top + number * scaleY : left + number * scaleX);
    });
    return command + moved.join(" ");
  });
}
