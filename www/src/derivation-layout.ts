// Sets a derivation as TeX would: a bar spans the conclusions directly above it rather than their
// whole subtrees, and neighbours close up until they would touch. CSS alone can do neither.
// Lengths are in ems, so that the result holds at any size of type.

/** Rows of conclusions alternate with rows of bars, and each is one level. */
const LEVEL_HEIGHT = 1.075;
const PREMISE_GAP = 1.1;
const SIDE_GAP = 0.3;
const BAR_OVERHANG = 0.15;

interface Extent {
  left: number;
  right: number;
}

interface Piece extends Extent {
  element: HTMLElement;
  level: number;
}

/** A subtree with its conclusion centred on 0. `outline[n]` is the room it takes n levels up. */
interface Shape {
  foot: Extent;
  outline: Extent[];
  pieces: Piece[];
}

export function layOutDerivation(derivation: HTMLElement): void {
  const root = derivation.firstElementChild;
  if (!root) return;
  const em = parseFloat(getComputedStyle(derivation).fontSize);
  // Everything is measured before anything is moved, so the browser lays the page out only once.
  const { outline, pieces } = shapeOf(root, (element) => element.offsetWidth / em);
  const whole = outline.reduce(union);
  for (const { element, left, right, level } of pieces) {
    element.style.left = `${left - whole.left}em`;
    element.style.bottom = `${(level + 0.7) * LEVEL_HEIGHT}em`;
    if (element.classList.contains("bar")) element.style.width = `${right - left}em`;
  }
  // For styles that shrink the type until the tree fits.
  derivation.style.setProperty("--ems", String(whole.right - whole.left));
  derivation.style.width = `${whole.right - whole.left}em`;
  derivation.style.height = `${(outline.length + 0.5) * LEVEL_HEIGHT}em`;
}

function shapeOf(inference: Element, widthOf: (element: HTMLElement) => number): Shape {
  const part = (name: string) => inference.querySelector<HTMLElement>(`:scope > .${name}`);
  const [caption, bar, side, conclusion] = ["caption", "bar", "side", "conclusion"].map(part);

  const premises = [...inference.querySelectorAll(":scope > .inference")];
  let shape = sideBySide(premises.map((premise) => shapeOf(premise, widthOf)));
  if (caption) shape = standOn(shape, caption, widthOf(caption));
  const above = shape.foot;
  if (conclusion) shape = standOn(shape, conclusion, widthOf(conclusion));

  const reach = Math.max(above.right, shape.foot.right) + BAR_OVERHANG;
  if (bar) place(shape, { element: bar, left: -reach, right: reach, level: 1 }, [1]);
  if (side) {
    const left = reach + SIDE_GAP;
    const hasTwoLines = side.querySelectorAll(":scope > :not(:empty)").length > 1;
    place(shape, { element: side, left, right: left + widthOf(side), level: 1 }, hasTwoLines ? [0, 1, 2] : [1]);
  }
  return shape;
}

function sideBySide(shapes: Shape[]): Shape {
  const [first, ...rest] = shapes;
  if (!first) return { foot: { left: 0, right: 0 }, outline: [], pieces: [] };
  const row = rest.reduce((row, next) => {
    const overlaps = next.outline.map(({ left }, level) => (row.outline[level]?.right ?? -Infinity) - left);
    const moved = shifted(next, Math.max(...overlaps) + PREMISE_GAP);
    const outline = [...row.outline];
    moved.outline.forEach((extent, level) => widen(outline, level, extent));
    return { foot: union(row.foot, moved.foot), outline, pieces: [...row.pieces, ...moved.pieces] };
  }, first);
  return shifted(row, -(row.foot.left + row.foot.right) / 2);
}

/** Centres `element` under a shape, with a level between them for the bar. */
function standOn(shape: Shape, element: HTMLElement, width: number): Shape {
  const foot = { left: -width / 2, right: width / 2 };
  const raised = shape.pieces.map((piece) => ({ ...piece, level: piece.level + 2 }));
  const above = shape.outline.length > 0 ? [union(foot, shape.foot), ...shape.outline] : [];
  return { foot, outline: [foot, ...above], pieces: [...raised, { element, ...foot, level: 0 }] };
}

function place(shape: Shape, piece: Piece, levels: number[]): void {
  shape.pieces.push(piece);
  for (const level of levels) widen(shape.outline, level, piece);
}

function shifted({ foot, outline, pieces }: Shape, distance: number): Shape {
  const move = <T extends Extent>(it: T): T => ({ ...it, left: it.left + distance, right: it.right + distance });
  return { foot: move(foot), outline: outline.map(move), pieces: pieces.map(move) };
}

function widen(outline: Extent[], level: number, extent: Extent): void {
  outline[level] = union(outline[level] ?? extent, extent);
}

function union(one: Extent, other: Extent): Extent {
  return { left: Math.min(one.left, other.left), right: Math.max(one.right, other.right) };
}
