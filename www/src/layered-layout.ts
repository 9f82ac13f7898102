// Places a graph whose nodes have been given rows, after Sugiyama: few crossings first, and then short edges.

/** A node, or the place where a long edge passes a row. */
export interface Point {
  row: number;
  width: number;
  /** Its middle. */
  x: number;
  above: Point[];
  below: Point[];
}

const SWEEPS = 8;
const RELAXATIONS = 200;
/** How much harder a long edge pulls on its own bends than any other edge does. It keeps them straight. */
const STIFFNESS = 6;

export const point = (row: number, width: number): Point => ({ row, width, x: 0, above: [], below: [] });

/** The points of an edge that goes down, with a new one in each row between its ends. */
export function join(upper: Point, lower: Point): Point[] {
  const points = [upper];
  for (let row = upper.row + 1, last = upper; row <= lower.row; row++) {
    const next = row === lower.row ? lower : point(row, 0);
    last.below.push(next);
    next.above.push(last);
    points.push((last = next));
  }
  return points;
}

/** All that is below `start`, row by row. Where crossings do not decide, a first option is on the left. */
export function inRows(start: Point): Point[][] {
  const rows: Point[][] = [];
  for (let row = [start]; row.length > 0; row = [...new Set(row.flatMap((it) => it.below))]) rows.push(row);
  const copy = () => rows.map((row) => [...row]);
  rows.forEach(numberFromLeft);
  let [best, fewest] = [copy(), crossings(rows)];
  for (let sweep = 0; sweep < SWEEPS && fewest > 0; sweep++) {
    const isDownward = sweep % 2 === 0;
    for (const row of isDownward ? rows : [...rows].reverse()) {
      const pull = (it: Point) => meanOf(isDownward ? it.above : it.below) ?? it.x;
      numberFromLeft(row.sort((one, other) => pull(one) - pull(other)));
    }
    rows.forEach(swapWhileBetter);
    if (crossings(rows) < fewest) [best, fewest] = [copy(), crossings(rows)];
  }
  return best;
}

export function leastWidth(rows: Point[][], gap: number): number {
  return Math.max(...rows.map((row) => row.reduce((sum, it) => sum + it.width + gap, -gap)));
}

/** Moves each point towards those that it is joined to, within `room`. Gives the width that they then take. */
export function place(rows: Point[][], gap: number, room: number): number {
  const points = rows.flat();
  const reach = Math.max(room, leastWidth(rows, gap)) / 2;
  for (const it of points) it.x = 0;
  for (let round = 0; round < RELAXATIONS; round++) {
    for (const row of round % 2 === 0 ? rows : [...rows].reverse()) relax(row, gap, reach);
  }
  const left = Math.min(...points.map((it) => it.x - it.width / 2));
  for (const it of points) it.x -= left;
  return Math.max(...points.map((it) => it.x + it.width / 2));
}

/** The least squares, in the row's order: neighbours that would overlap are pooled, and move as one. */
function relax(row: Point[], gap: number, reach: number): void {
  const pools: { members: Point[]; weight: number; pull: number }[] = [];
  // Where each middle would be if the row were packed from 0.
  const packed = new Map<Point, number>();
  let width = -gap;
  for (const it of row) {
    const offset = width + gap + it.width / 2;
    packed.set(it, offset);
    width = offset + it.width / 2;
    // A faint pull to the middle keeps the figure upright.
    const pool = { members: [it], weight: 0.02, pull: -0.02 * offset };
    for (const other of [...it.above, ...it.below]) {
      const weight = it.width + other.width === 0 ? STIFFNESS : 1;
      pool.weight += weight;
      pool.pull += weight * (other.x - offset);
    }
    for (let last; (last = pools.at(-1)) && last.pull / last.weight > pool.pull / pool.weight; pools.pop()) {
      pool.members.push(...last.members);
      pool.weight += last.weight;
      pool.pull += last.pull;
    }
    pools.push(pool);
  }
  for (const { members, weight, pull } of pools) {
    const shift = Math.max(-reach, Math.min(reach - width, pull / weight));
    for (const it of members) it.x = shift + (packed.get(it) ?? 0);
  }
}

function swapWhileBetter(row: Point[]): void {
  for (let index = 1; index < row.length; index++) {
    const [left, right] = row.slice(index - 1) as [Point, Point];
    const cost = (one: Point, other: Point) => inversions(one.above, other.above) + inversions(one.below, other.below);
    if (cost(right, left) >= cost(left, right)) continue;
    row.splice(index - 1, 2, right, left);
    numberFromLeft(row);
    index = Math.max(0, index - 2);
  }
}

function crossings(rows: Point[][]): number {
  let count = 0;
  for (const row of rows) {
    for (const left of row) {
      for (const right of row) if (left.x < right.x) count += inversions(left.below, right.below);
    }
  }
  return count;
}

/** How many edges to `lefts` cross those to `rights`, if the first come from further left. */
function inversions(lefts: Point[], rights: Point[]): number {
  return lefts.reduce((count, left) => count + rights.filter((right) => right.x < left.x).length, 0);
}

function numberFromLeft(row: Point[]): void {
  row.forEach((it, index) => (it.x = index - row.length / 2));
}

function meanOf(points: Point[]): number | undefined {
  return points.length > 0 ? points.reduce((sum, it) => sum + it.x, 0) / points.length : undefined;
}
