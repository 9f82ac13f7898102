// Shares out the room of a view: its main thing comes first, and the subject of the current step is in sight.

import { foldsThatMayYield, forgetYielding, setYielded, showFolds, toggleFold, yieldsLast } from "./folds";
import { keepToNamesInSight } from "./legend";
import { hideNameTip } from "./name-tip";
import { reveal } from "./scrolling";
import { dropColumnsThatDoNotFit } from "./table-columns";
import { refitZoom } from "./zoom";

/** What a step is about, in each view. They are brought into sight in this order, so the later ones win. */
const SUBJECTS = [
  ".verdict",
  ".conditions > [aria-current]",
  ".stack li:first-child",
  ".fork",
  ".row[aria-current]",
  ".is-main.frame:not(:has(.is-current)) .is-root",
  ".is-main.frame .is-current",
  ".is-about-tree .syntax-tree:not(:has(.is-next)) > ul > li > .node",
  ".is-about-tree .node.is-next",
  ".is-about-orders .reductions .canvas",
  ".is-about-orders .term.is-next",
  ".is-about-substitution .workbench",
  ".approximations tbody tr:first-child",
  ".approximations tr.is-own",
  ".approximations tr:has(> .is-new:last-child)",
  ".result",
  ".near-misses li:last-child",
];

/** A main thing that is too long to show whole gets this much of the scene. */
const USUAL_SHARE = 0.6;
/** It makes do with this much rather than lose what it cannot be read without, such as its legend. */
const LEAST_SHARE = 0.38;
/** A legend and the rows above it change each other's room, and agree after a round or two. */
const MOST_ROUNDS = 4;

let observed: HTMLElement | undefined;

/** `startsAfresh` opens the folds that have given way to an earlier step. */
export function arrangeScene(scene: HTMLElement, hasMoved: boolean, startsAfresh: boolean): void {
  if (scene !== observed) observer.observe((observed = scene), { box: "border-box" });
  hideNameTip();
  if (startsAfresh) forgetYielding();
  arrange(scene, hasMoved ? scene.parentElement : null);
}

/** The subject is brought into sight in the panes out to `outermost`, if there is one. */
function arrange(scene: HTMLElement, outermost: Element | null): void {
  const mains = [...scene.querySelectorAll<HTMLElement>(".is-main")];
  const room = () => mains.reduce((sum, main) => sum + main.clientHeight, -overflowOf(scene));
  settle(scene, outermost);
  for (const fold of foldsThatMayYield(scene)) {
    if (overflowOf(scene) <= 1 && mains.every((main) => hasRoom(main, scene, fold))) continue;
    const before = room();
    setYielded(fold, true);
    settle(scene, outermost);
    // One that stands beside the main thing takes none of its height.
    if (room() > before) continue;
    setYielded(fold, false);
    settle(scene, outermost);
  }
  for (const pane of [scene, ...scene.querySelectorAll(".fold-body, .legend ul")]) {
    // The keyboard can scroll only what can take the focus.
    if (overflowOf(pane) > 1) pane.setAttribute("tabindex", "0");
    else pane.removeAttribute("tabindex");
  }
}

function hasRoom(main: HTMLElement, scene: HTMLElement, beside: HTMLElement): boolean {
  if (overflowOf(main) <= 1) return true;
  // A table is short, and is wanted whole.
  const usual = main.matches(".table-frame") ? 1 : USUAL_SHARE;
  const current = [...main.querySelectorAll<HTMLElement>(".row[aria-current], .fork")];
  const needed = current.reduce((sum, part) => sum + part.offsetHeight, 0);
  return main.clientHeight >= Math.max((yieldsLast(beside) ? LEAST_SHARE : usual) * scene.clientHeight, needed);
}

function settle(scene: HTMLElement, outermost: Element | null): void {
  showFolds(scene);
  scene.querySelectorAll<HTMLTableElement>(".approximations table").forEach(dropColumnsThatDoNotFit);
  const legends = legendsOf(scene);
  for (const legend of legends) legend.style.minHeight = "";
  const heights = () => legends.map((legend) => legend.offsetHeight).join();
  for (let round = 0, before; round < MOST_ROUNDS && before !== heights(); round++) {
    before = heights();
    scene.querySelectorAll(".frame").forEach(refitZoom);
    if (outermost) revealSubjects(scene, outermost);
    legends.forEach(keepToNamesInSight);
    if (round > 0) legends.forEach(holdHeight);
  }
  legends.forEach(holdHeight);
  // The latest state is the one that has just changed.
  for (const states of scene.querySelectorAll(".legend ul:last-child")) states.scrollTop = states.scrollHeight;
}

function revealSubjects(scene: HTMLElement, outermost: Element): void {
  for (const selector of SUBJECTS) {
    for (const subject of scene.querySelectorAll(selector)) reveal(subject, outermost);
  }
}

/** A legend that shrank would bring more rows into sight, whose names would make it grow again. */
function holdHeight(legend: HTMLElement): void {
  legend.style.minHeight = `${legend.getBoundingClientRect().height}px`;
}

const legendsOf = (scene: Element) => [...scene.querySelectorAll<HTMLElement>(".legend")];
const overflowOf = (pane: Element) => pane.scrollHeight - pane.clientHeight;

const observer = new ResizeObserver((entries) => {
  for (const { target } of entries) {
    forgetYielding();
    arrange(target as HTMLElement, target);
  }
});

addEventListener("click", ({ target }) => {
  const fold = target instanceof Element ? target.closest(".fold-title")?.parentElement : undefined;
  const scene = fold?.closest<HTMLElement>(".scene");
  if (!fold || !scene) return;
  toggleFold(fold);
  forgetYielding();
  arrange(scene, scene);
  reveal(fold, scene);
});

addEventListener(
  "scroll",
  ({ target }) => {
    const stage = target instanceof Element ? target.closest(".stage") : null;
    for (const legend of stage ? legendsOf(stage) : []) {
      keepToNamesInSight(legend);
      holdHeight(legend);
    }
  },
  { capture: true, passive: true },
);
