// Joins the nodes of a drawing, once the browser has placed them.

interface Box {
  x: number;
  top: number;
  bottom: number;
  right: number;
}

/** Shapes each `<path data-from data-to>` to join the elements with those `data-node` numbers. */
export function drawEdges(drawing: HTMLElement): void {
  const boxes = new Map<string | undefined, Box>();
  for (const node of drawing.querySelectorAll<HTMLElement>("[data-node]")) {
    const { offsetLeft: left, offsetTop: top, offsetWidth: width, offsetHeight: height } = node;
    boxes.set(node.dataset.node, { x: left + width / 2, top, bottom: top + height, right: left + width });
  }
  drawing.querySelector("svg")?.setAttribute("viewBox", `0 0 ${drawing.offsetWidth} ${drawing.offsetHeight}`);
  for (const path of drawing.querySelectorAll<SVGPathElement>("path[data-from]")) {
    const from = boxes.get(path.dataset.from);
    const to = boxes.get(path.dataset.to);
    if (from && to) path.setAttribute("d", route(from, to, path.hasAttribute("marker-end")));
  }
}

function route(from: Box, to: Box, isArrow: boolean): string {
  const height = from.bottom - from.top;
  if (to.top < from.bottom) {
    // An edge that does not go down swings out to the right.
    const [start, end] = [from.bottom - height / 4, to.top + height / 4];
    const out = Math.max(from.right, to.right) + 44;
    return `M${from.right} ${start} C${out} ${start + 14} ${out} ${end - 14} ${to.right + 2} ${end}`;
  }
  if (!isArrow) return `M${from.x} ${from.bottom} L${to.x} ${to.top}`;
  // Arrows lean towards each other, so that their heads do not pile up on one point.
  const lean = (box: Box) => Math.sign(to.x - from.x) * Math.min(Math.abs(to.x - from.x) / 5, box.right - box.x);
  const [start, end] = [from.x + lean(from), to.x - lean(to)];
  if (to.top - from.bottom < height * 3) return `M${start} ${from.bottom} L${end} ${to.top - 2}`;
  // One that skips a row bends round it.
  const out = Math.max(from.right, to.right) + 60;
  return `M${start} ${from.bottom} Q${out} ${(from.bottom + to.top) / 2} ${end} ${to.top - 2}`;
}
