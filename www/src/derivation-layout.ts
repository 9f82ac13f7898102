// Sets a derivation as TeX would: a bar spans the conclusions directly above it rather than their
// whole subtrees, and neighbours close up until they would touch. CSS alone can do neither.
// Lengths are in ems, so that the result holds at any size of type.

/** Rows of conclusions alternate with rows of bars, and each is one level. */
const LEVEL_HEIGHT = 1.075;
const PREMISE_GAP = 1.1;
const SIDE_GAP = 0.3;
const BAR_OVERHANG = 0.15;
/** That of `.subtree-name` in the styles. */
const NAME_WIDTH = 2;
/** In levels. */
const FIGURE_GAP = 1.2;
/** In less, nearly every rule would be a subtree of its own, and an outline reads better. */
const LEAST_ROOM_FOR_SUBTREES = 32;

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

/** A subtree that is drawn by itself, with a name standing in its place. */
interface Subtree {
  root: Element;
  shape: Shape;
  standIn: HTMLElement;
}

/**
 * Draws the tree whole if it fits in `room`, or else as named subtrees one under another.
 * Where even those do not fit, the styles set it as an indented outline.
 */
export function layOutDerivation(derivation: HTMLElement, room: number): void {
  const [root, names] = derivation.children;
  if (!root || !names) return;
  derivation.removeAttribute("data-outline");
  // Everything is measured before anything is moved, so the browser lays the page out only once.
  const em = parseFloat(getComputedStyle(derivation).fontSize);
  const widthOf = (element: HTMLElement) => element.offsetWidth / em;

  let figures = [shapeOf(root, widthOf)];
  const subtrees: Subtree[] = [];
  if (breadth(figures[0]!) > room && room >= LEAST_ROOM_FOR_SUBTREES) {
    const trunk = shapeOf(root, widthOf, { room: room - NAME_WIDTH - SIDE_GAP, subtrees });
    subtrees.sort((one, other) => (isBefore(one.root, other.root) ? -1 : 1));
    figures = [trunk, ...subtrees.map(titled)];
  }
  const width = Math.max(...figures.map(breadth));
  const isOutline = width > room;
  derivation.toggleAttribute("data-outline", isOutline);
  // For styles that shrink the type until the tree fits.
  derivation.style.setProperty("--ems", String(Math.min(width, room)));
  derivation.style.setProperty("--height", `${stack(figures, width)}em`);
  const pieces = isOutline ? [] : figures.flatMap((figure) => figure.pieces);
  names.replaceChildren(...pieces.map((piece) => piece.element).filter((it) => it.matches(".subtree-name")));
}

/** Centres the figures one under another, and gives the height of them all. */
function stack(figures: Shape[], width: number): number {
  let levels = 0;
  for (const { outline, pieces } of [...figures].reverse()) {
    const whole = outline.reduce(union);
    const margin = (width - whole.right - whole.left) / 2;
    for (const { element, left, right, level } of pieces) {
      element.style.left = `${left + margin}em`;
      element.style.bottom = `${(levels + level + 0.7) * LEVEL_HEIGHT}em`;
      element.style.width = element.classList.contains("bar") ? `${right - left}em` : "";
    }
    levels += outline.length + FIGURE_GAP;
  }
  return (levels - FIGURE_GAP + 0.5) * LEVEL_HEIGHT;
}

type Measure = (element: HTMLElement) => number;

/** With `parting`, the widest premises are set apart until the shape fits in its room. */
function shapeOf(inference: Element, widthOf: Measure, parting?: { room: number; subtrees: Subtree[] }): Shape {
  const premises = [...inference.querySelectorAll(":scope > .inference")].map((root) => ({
    root,
    shape: shapeOf(root, widthOf, parting),
  }));
  const draw = () => inferred(inference, premises.map((premise) => premise.shape), widthOf);
  let shape = draw();
  for (const premise of [...premises].sort((one, other) => breadth(other.shape) - breadth(one.shape))) {
    if (!parting || breadth(shape) <= parting.room || breadth(premise.shape) <= NAME_WIDTH) break;
    const standIn = Object.assign(document.createElement("div"), { className: "subtree-name" });
    parting.subtrees.push({ ...premise, standIn });
    premise.shape = standOn(sideBySide([]), standIn, NAME_WIDTH);
    shape = draw();
  }
  return shape;
}

/** Numbers a subtree, and writes its name to the left of its conclusion. */
function titled({ shape, standIn }: Subtree, index: number): Shape {
  const letter = Object.assign(document.createElement("var"), { textContent: "T" });
  standIn.append(letter, Object.assign(document.createElement("sub"), { textContent: index + 1 }));
  standIn.classList.add("math");
  const element = standIn.cloneNode(true) as HTMLElement;
  const right = Math.min(...shape.outline.slice(0, 2).map((extent) => extent.left)) - SIDE_GAP;
  place(shape, { element, left: right - NAME_WIDTH, right, level: 0 }, [0]);
  return shape;
}

function inferred(inference: Element, premises: Shape[], widthOf: Measure): Shape {
  const part = (name: string) => inference.querySelector<HTMLElement>(`:scope > .${name}`);
  const [caption, bar, side, conclusion] = ["caption", "bar", "side", "conclusion"].map(part);

  let shape = sideBySide(premises);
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

function breadth({ outline }: Shape): number {
  const { left, right } = outline.reduce(union);
  return right - left;
}

function isBefore(one: Element, other: Element): boolean {
  return Boolean(one.compareDocumentPosition(other) & Node.DOCUMENT_POSITION_FOLLOWING);
}
