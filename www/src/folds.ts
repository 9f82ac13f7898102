// The parts of a view that fold away: when the reader says so, or when the main thing needs their room.

import { recall, remember } from "./layout-memory";

/** `Folding::Always` in src/web/widgets/fold.rs. */
const STARTS_CLOSED = "0";
/** `Folding::Last`. */
const YIELDS_LAST = "3";

/** Those that have closed by themselves. They stay so, or they would come and go from step to step. */
const yielded = new Set<string>();

export function forgetYielding(): void {
  yielded.clear();
}

export function showFolds(scene: Element): void {
  for (const fold of foldsOf(scene)) {
    const isOpen = choiceOf(fold) ?? (fold.dataset.turn !== STARTS_CLOSED && !yielded.has(nameOf(fold)));
    fold.firstElementChild?.setAttribute("aria-expanded", String(isOpen));
  }
}

/** The open folds of which the reader has said nothing, with the first to give way first. */
export function foldsThatMayYield(scene: Element): HTMLElement[] {
  const turn = (fold: HTMLElement) => Number(fold.dataset.turn);
  return foldsOf(scene)
    .filter((fold) => isOpen(fold) && choiceOf(fold) === undefined)
    .sort((one, other) => turn(one) - turn(other));
}

export function yieldsLast(fold: HTMLElement): boolean {
  return fold.dataset.turn === YIELDS_LAST;
}

export function setYielded(fold: HTMLElement, hasYielded: boolean): void {
  if (hasYielded) yielded.add(nameOf(fold));
  else yielded.delete(nameOf(fold));
}

export function toggleFold(fold: HTMLElement): void {
  remember(`${nameOf(fold)}-open`, !isOpen(fold));
}

const foldsOf = (scene: Element) => [...scene.querySelectorAll<HTMLElement>(".fold")];
const nameOf = (fold: HTMLElement) => fold.dataset.fold ?? "";
const isOpen = (fold: HTMLElement) => fold.firstElementChild?.getAttribute("aria-expanded") === "true";

function choiceOf(fold: HTMLElement): boolean | undefined {
  const choice = recall(`${nameOf(fold)}-open`);
  return typeof choice === "boolean" ? choice : undefined;
}
