// Lays out the graph of Outcomes, with as much of each configuration as there is room for.

import { inRows, join, leastWidth, place, type Point, point } from "./layered-layout";

/** From the most to the least. styles/outcomes.css says what each shows. Gaps are in ems. */
const DETAILS = [
  { name: "whole", across: 1.3, down: 1.5 },
  { name: "states", across: 0.9, down: 1.5 },
  { name: "points", across: 0.9, down: 1.1 },
] as const;
/** In ems, for an arrow from a node to itself. */
const LOOP_WIDTH = 1.6;
/** A row is pushed down until its flattest arrow has about this slope, but only so many ems. */
const LEAST_SLOPE = 0.16;
const WIDEST_GAP = 3;

interface Box extends Point {
  element: HTMLElement;
  top: number;
  height: number;
}

/** How far down a row starts and ends. */
type Band = [top: number, bottom: number];

/** `room` is in ems, each of `em` pixels. */
export function layOutConfigurations(graph: HTMLElement, room: number, em: number): void {
  const boxes = [...graph.querySelectorAll<HTMLElement>("[data-node]")].map(
    (element): Box => ({ ...point(Number(element.dataset.layer), 0), element, top: 0, height: 0 }),
  );
  const edges = [...graph.querySelectorAll<SVGPathElement>("[data-from]")].map((path) => {
    const [from, to] = [path.dataset.from, path.dataset.to].map((it) => boxes[Number(it)]) as [Box, Box];
    return { path, from, to, points: from.row < to.row ? join(from, to) : join(to, from) };
  });
  if (!boxes[0]) return;
  const rows = inRows(boxes[0]);

  const fits = ({ name, across }: (typeof DETAILS)[number]) => {
    graph.dataset.detail = name;
    for (const box of boxes) [box.width, box.height] = [box.element.offsetWidth, box.element.offsetHeight];
    for (const { from, to } of edges) if (from === to) from.width += 2 * LOOP_WIDTH * em;
    return leastWidth(rows, across * em) <= room * em;
  };
  const { across, down } = DETAILS.find(fits) ?? DETAILS[2];
  const width = place(rows, across * em, room * em);
  const bands = stack(rows, boxes, down * em, WIDEST_GAP * em);
  const height = bands.at(-1)?.[1] ?? 0;

  for (const box of boxes) box.width = box.element.offsetWidth;
  for (const { element, x, top, width: own } of boxes) {
    element.style.left = `${x - own / 2}px`;
    element.style.top = `${top}px`;
    // Its card opens towards the middle, where it is not cut off.
    element.dataset.side = `${top > height / 2 ? "bottom" : "top"} ${x > width / 2 ? "right" : "left"}`;
  }
  graph.style.width = `${width}px`;
  graph.style.height = `${height}px`;
  graph.querySelector("svg")?.setAttribute("viewBox", `0 0 ${width} ${height}`);
  for (const { path, from, to, points } of edges) {
    path.setAttribute("d", from === to ? loop(from, em) : route(points, bands, from.row > to.row));
  }
}

/** Puts each row below the one before it, with its boxes centred in its height. */
function stack(rows: Point[][], boxes: Box[], leastGap: number, widestGap: number): Band[] {
  let bottom = 0;
  return rows.map((row, index) => {
    const run = Math.max(0, ...row.flatMap((it) => it.above.map((other) => Math.abs(it.x - other.x))));
    const top = index === 0 ? 0 : bottom + Math.max(leastGap, Math.min(widestGap, run * LEAST_SLOPE));
    const own = boxes.filter((box) => box.row === index);
    bottom = top + Math.max(...own.map((box) => box.height));
    for (const box of own) box.top = (top + bottom - box.height) / 2;
    return [top, bottom];
  });
}

/** A straight line between neighbouring rows, and otherwise a curve that passes each row upright. */
function route(points: Point[], bands: Band[], isUpward: boolean): string {
  const stops = points.flatMap((it, index): [number, number][] => {
    const [before, after] = [points[index - 1], points[index + 1]];
    if (!before) return [port(it as Box, after ?? it, isUpward)];
    if (!after) return [port(it as Box, before, isUpward)];
    return (bands[it.row] ?? []).map((y) => [it.x, y]);
  });
  if (isUpward) stops.reverse();
  // Each corner is rounded, from the middle of one piece to the middle of the next.
  const middle = (index: number) => stops[index]?.map((it, axis) => (it + (stops[index + 1]?.[axis] ?? it)) / 2);
  const corners = stops.slice(1, -1).map((corner, index) => `Q${corner} ${middle(index + 1)}`);
  return `M${stops[0]} L${middle(0)} ${corners.join(" ")} L${stops.at(-1)}`;
}

/** Where an edge meets the box. It leans towards the other end, so that arrowheads do not pile up. */
function port(box: Box, towards: Point, isUpward: boolean): [number, number] {
  const isBelow = towards.row > box.row;
  const twins = (isBelow ? box.below : box.above).filter((it) => it === towards).length;
  // Two edges between the same boxes go opposite ways, and each keeps to its side.
  const side = twins > 1 ? (isUpward ? 7 : -7) : 0;
  const lean = (box.width / 2) * Math.tanh((towards.x - box.x) / (2 * box.width)) * 0.8;
  return [box.x + lean + side, isBelow ? box.top + box.height + 1 : box.top - 1];
}

function loop({ x, top, width, height }: Box, em: number): string {
  const [right, middle] = [x + width / 2 + 1, top + height / 2];
  const out = right + 1.25 * LOOP_WIDTH * em;
  return `M${right} ${middle + 4} C${out} ${middle + em} ${out} ${middle - em} ${right} ${middle - 4}`;
}

/** Marks the shortest path to the configuration or the outcome that is pointed at. */
function markPath({ target }: Event): void {
  const graph = document.querySelector(".configurations");
  if (!graph) return;
  for (const marked of graph.querySelectorAll(".is-pointed")) marked.classList.remove("is-pointed");
  const pointed = target instanceof Element ? target.closest<HTMLElement>("[data-node], [data-leads-to]") : null;
  let number = pointed?.dataset.node ?? pointed?.dataset.leadsTo;
  while (number) {
    const node = graph.querySelector<HTMLElement>(`[data-node="${number}"]`);
    node?.classList.add("is-pointed");
    graph.querySelector(`[data-from="${node?.dataset.parent}"][data-to="${number}"]`)?.classList.add("is-pointed");
    number = node?.dataset.parent;
  }
}

addEventListener("pointerover", markPath);
addEventListener("focusin", markPath);
