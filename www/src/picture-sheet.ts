// The SVG document of a picture. It is built from nodes, so no text can turn into markup.

const MARGIN = 8;

export type Attributes = Record<string, string | number | undefined>;

export function svgElement(name: string, attributes: Attributes, ...children: (Node | string)[]): SVGElement {
  const element = document.createElementNS("http://www.w3.org/2000/svg", name);
  for (const [attribute, value] of Object.entries(attributes)) {
    if (value !== undefined) element.setAttribute(attribute, String(typeof value === "number" ? rounded(value) : value));
  }
  element.append(...children);
  return element;
}

export function rounded(length: number): number {
  return Math.round(length * 100) / 100;
}

/** Collects what is traced, in the coordinates of the window, and crops the picture to it. */
export class Sheet {
  private readonly shapes = svgElement("g", {});
  private readonly texts = svgElement("g", { "text-rendering": "geometricPrecision" });
  private left = Infinity;
  private top = Infinity;
  private right = -Infinity;
  private bottom = -Infinity;

  /** Text goes above all shapes. */
  add(element: SVGElement, room: DOMRect): void {
    (element instanceof SVGTextElement ? this.texts : this.shapes).append(element);
    this.left = Math.min(this.left, room.left);
    this.top = Math.min(this.top, room.top);
    this.right = Math.max(this.right, room.right);
    this.bottom = Math.max(this.bottom, room.bottom);
  }

  finish(styleSheet: string): string {
    if (this.left > this.right) throw new Error("there is nothing to draw");
    const [x, y] = [Math.floor(this.left) - MARGIN, Math.floor(this.top) - MARGIN];
    const [width, height] = [Math.ceil(this.right) + MARGIN - x, Math.ceil(this.bottom) + MARGIN - y];
    const picture = svgElement(
      "svg",
      { width, height, viewBox: `0 0 ${width} ${height}` },
      svgElement("style", {}, styleSheet),
      svgElement("rect", { width, height, fill: "white" }),
      svgElement("g", { transform: `translate(${-x} ${-y})` }, this.shapes, this.texts),
    );
    return `<?xml version="1.0" encoding="UTF-8"?>\n${new XMLSerializer().serializeToString(picture)}\n`;
  }
}
