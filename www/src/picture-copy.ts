// Lays out the copy of a view that a picture is traced from. styles/picture.css says how it differs.

import { DRAWINGS, layOutWithin } from "./drawings";

const PIXELS_PER_REM = 16;

/** The copy lasts only for the call of `use`, so it is never painted. */
export function withWholeCopy(view: HTMLElement, use: (copy: HTMLElement) => void): void {
  const copy = view.cloneNode(true) as HTMLElement;
  copy.className = "scene picture";
  for (const element of copy.querySelectorAll(".is-pointed")) element.classList.remove("is-pointed");
  const style = document.createElement("style");
  style.textContent = plainStyles();

  // A shadow tree keeps out whatever the page's theme and mode would pass down.
  const host = document.createElement("div");
  host.style.cssText = "all: initial; position: fixed; top: 0; left: 0";
  host.attachShadow({ mode: "open" }).append(style, copy);
  document.body.append(host);
  try {
    for (const drawing of copy.querySelectorAll<HTMLElement>(DRAWINGS)) layOutWithin(drawing, Infinity);
    makeMarkersReal(copy);
    use(copy);
  } finally {
    host.remove();
  }
}

/** The page's rules without those for dark or narrow screens, so that a picture is the same on all. */
function plainStyles(): string {
  return [...document.styleSheets]
    .flatMap((sheet) => [...sheet.cssRules])
    .filter((rule) => rule instanceof CSSStyleRule)
    .map((rule) => rule.cssText)
    .join("\n")
    .replaceAll(":root", ":host")
    .replace(/([\d.]+)rem\b/g, (_, rems) => `${rems * PIXELS_PER_REM}px`);
}

/** Puts an element in the place of each `::before`, which cannot be measured. */
function makeMarkersReal(copy: HTMLElement): void {
  const markers = new Map<Element, HTMLElement>();
  for (const element of copy.querySelectorAll("*")) {
    const style = getComputedStyle(element, "::before");
    const text = /^"(.*?)"/.exec(style.content)?.[1];
    if (text === undefined) continue;
    const marker = document.createElement("span");
    for (const property of style) marker.style.setProperty(property, style.getPropertyValue(property));
    marker.textContent = text;
    markers.set(element, marker);
  }
  for (const [element, marker] of markers) {
    element.classList.add("has-real-marker");
    element.prepend(marker);
  }
}
