// Lays out the graph of Outcomes, with as much of each configuration as there is room for.

import { inRows, join, leastWidth, place, type Point, point } from "./layered-layout";

/** From the most to the least. styles/outcomes.css says what each shows. A face wraps at `widest` ems. */
const DETAILS = [
  { name: "line", widest: 60 },
  { name: "whole", widest: 30 },
  { name: "whole", widest: 17 },
  { name: "states", widest: 20 },
  { name: "states", widest: 8.5 },
  { name: "points", widest: 20 },
  { name: "points", widest: 5 },
] as const;
/** In ems. A picture has all the room that it wants, and would be a thin strip if each face were one line. */
const WIDEST_IN_LINES = 64;
/** In ems. The gap in a row grows from the least while the graph takes no more than its share of the room. */
const LEAST_GAP = 0.9;
const WIDEST_GAP = { line: 2, whole: 2, states: 2, points: 4 };
const SHARE = 0.75;
/** In ems, for the card that shows the whole of a configuration. */
const CARD = { width: 22, height: 5 };
/** In ems, for an arrow from a node to itself. */
const LOOP_WIDTH = 1.6;
/** A row is pushed down until its flattest arrow has about this slope, with a gap of so many ems at least and at most. */
const LEAST_SLOPE = 0.16;
const ROW_GAPS = [1.5, 3] as const;

interface Box extends Point {
  element: HTMLElement;
  top: number;
  height: number;
}

type Spot = [x: number, y: number];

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

  const fits = ({ name, widest }: (typeof DETAILS)[number]) => {
    graph.dataset.detail = name;
    graph.style.setProperty("--widest", `${widest}em`);
    for (const box of boxes) [box.width, box.height] = [box.element.offsetWidth, box.element.offsetHeight];
    for (const { from, to } of edges) if (from === to) from.width += 2 * LOOP_WIDTH * em;
    return leastWidth(rows, LEAST_GAP * em) <= Math.min(room, name === "line" ? WIDEST_IN_LINES : room) * em;
  };
  const detail = DETAILS.find(fits)?.name ?? "points";
  let gap: number = WIDEST_GAP[detail];
  while (gap > LEAST_GAP && leastWidth(rows, gap * em) > SHARE * room * em) gap = Math.max(LEAST_GAP, gap - 0.2);
  const taken = place(rows, gap * em, room * em);
  const bands = stack(rows, boxes, em);

  // The graph is cut off at its edges, so it is large enough to hold a card.
  const hasCards = graph.toggleAttribute("data-has-cards", detail === "states" || detail === "points");
  const card = hasCards ? Math.min(CARD.width, room) * em : 0;
  const width = Math.max(taken, card);
  const height = Math.max(bands.at(-1)?.[1] ?? 0, hasCards ? 2 * CARD.height * em : 0);
  for (const it of rows.flat()) it.x += (width - taken) / 2;
  for (const box of boxes) box.width = box.element.offsetWidth;
  for (const { element, x, top, width: own } of boxes) {
    const left = x - own / 2;
    element.style.left = `${left}px`;
    element.style.top = `${top}px`;
    element.style.setProperty("--card-middle", `${Math.max(card / 2, Math.min(width - card / 2, x)) - left}px`);
    element.toggleAttribute("data-is-low", top > height / 2);
  }
  graph.style.setProperty("--card-width", `${card}px`);
  graph.style.width = `${width}px`;
  graph.style.height = `${height}px`;
  graph.querySelector("svg")?.setAttribute("viewBox", `0 0 ${width} ${height}`);
  for (const { path, from, to, points } of edges) {
    path.setAttribute("d", from === to ? loop(from, em) : route(points, bands, from.row > to.row));
  }
}

/** Puts each row below the one before it, with its boxes centred in its height. */
function stack(rows: Point[][], boxes: Box[], em: number): Band[] {
  const [leastGap, widestGap] = [ROW_GAPS[0] * em, ROW_GAPS[1] * em];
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
  const stops = points.flatMap((it, index): Spot[] => {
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
function port(box: Box, towards: Point, isUpward: boolean): Spot {
  const isBelow = towards.row > box.row;
  const twins = (isBelow ? box.below : box.above).filter((it) => it === towards).length;
  // Two edges between the same boxes go opposite ways, and each keeps to its side.
  const side = twins > 1 ? (isUpward ? 7 : -7) : 0;
  if (box.width === box.height) {
    // A point is round, so the edge aims at its middle. The next row is about three of its widths away.
    const angle = Math.atan2(towards.x - box.x, 3 * box.width);
    const radius = box.width / 2;
    return [box.x + radius * Math.sin(angle) + side, box.top + radius + radius * Math.cos(angle) * (isBelow ? 1 : -1)];
  }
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
