// Gives each tree or graph a layout that fits the width of its pane in readable type.

import { layOutConfigurations } from "./configuration-graph";
import { layOutDerivation } from "./derivation-layout";
import { drawEdges } from "./edges";

/** In rems and in pixels. Present's rem makes this 18 pixels on a screen of 1280 × 720. */
const READABLE_REMS = 0.85;
const READABLE_PIXELS = 12;
/** The size of a side condition, which is the smallest type in a drawing. */
const SIDE_CONDITION = 0.92;
/** In ems, for the padding around a drawing and a scroll bar beside it. */
const SURROUND = 2.2;

export const DRAWINGS = ".derivation, .syntax-tree, .graph, .configurations";

/** The room, in ems, that each drawing was last laid out for. */
const rooms = new WeakMap<Element, number>();

/** For a drawing whose content has changed. */
export function layOutDrawing(drawing: HTMLElement): void {
  const pane = drawing.closest(".justification");
  if (pane) observer.observe(pane, { box: "border-box" });
  layOutWithin(drawing, roomOf(drawing));
}

/** For a drawing whose pane may have changed. */
export function refitDrawing(drawing: HTMLElement): void {
  if (rooms.get(drawing) !== roomOf(drawing)) layOutDrawing(drawing);
}

export function layOutWithin(drawing: HTMLElement, room: number): void {
  rooms.set(drawing, room);
  drawing.style.setProperty("--room", room === Infinity ? null : `${room}em`);
  if (drawing.matches(".derivation")) return layOutDerivation(drawing, room);
  if (drawing.matches(".configurations")) return layOutConfigurations(drawing, room, typeSizeOf(drawing));
  drawing.removeAttribute("data-outline");
  const isTooWide = drawing.offsetWidth > room * typeSizeOf(drawing);
  drawing.toggleAttribute("data-outline", isTooWide && drawing.matches(".syntax-tree"));
  drawEdges(drawing);
}

/** The least size of a drawing's main type, in pixels. */
export function readableSize(): number {
  return Math.max(READABLE_PIXELS, READABLE_REMS * typeSizeOf(document.documentElement)) / SIDE_CONDITION;
}

export function typeSizeOf(element: Element): number {
  return parseFloat(getComputedStyle(element).fontSize);
}

function roomOf(drawing: HTMLElement): number {
  const pane = drawing.closest<HTMLElement>(".frame, .justification");
  if (!pane || pane.hasAttribute("data-shows-whole")) return Infinity;
  return Math.floor(pane.offsetWidth / readableSize() - SURROUND);
}

const observer = new ResizeObserver((entries) => {
  for (const { target } of entries) {
    if (!target.isConnected) observer.unobserve(target);
    // In the next frame, since a new layout changes the height of what is observed.
    else requestAnimationFrame(() => target.querySelectorAll<HTMLElement>(DRAWINGS).forEach(refitDrawing));
  }
});
