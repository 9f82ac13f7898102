// Keeps what matters in sight, in the panes that scroll.

const MARGIN = 14;
/** Enough for the name of a rule beside a conclusion. */
const SIDE_MARGIN = 70;

const watched = new WeakMap<Element, { selector: string; width: number; height: number }>();

// A change of width wraps the lines anew, and a loss of height hides the last. Both would lose the place.
const observer = new ResizeObserver((entries) => {
  for (const { target } of entries) {
    const pane = target as HTMLElement;
    const watch = watched.get(pane);
    if (!pane.isConnected) observer.unobserve(pane);
    else if (!watch) continue;
    else if (watch.width !== pane.offsetWidth || watch.height > pane.offsetHeight) keepInSight(pane, watch.selector);
    else watch.height = pane.offsetHeight;
  }
});

/**
 * Scrolls `pane` just far enough to show the last element that matches, its start above all.
 * Unlike `scrollIntoView`, it never moves the page itself.
 */
export function keepInSight(pane: HTMLElement, selector: string): void {
  if (!watched.has(pane)) observer.observe(pane, { box: "border-box" });
  watched.set(pane, { selector, width: pane.offsetWidth, height: pane.offsetHeight });
  const element = [...pane.querySelectorAll(selector)].at(-1);
  if (!element) return;
  const frame = pane.getBoundingClientRect();
  const box = element.getBoundingClientRect();
  pane.scrollTop += shortfall(box.top - frame.top, box.bottom - frame.top, pane.clientHeight, MARGIN);
  pane.scrollLeft += shortfall(box.left - frame.left, box.right - frame.left, pane.clientWidth, SIDE_MARGIN);
}

/** On a phone the view is under the program, and may be behind the controls. Elsewhere nothing scrolls. */
export function bringOnScreen(view: HTMLElement): void {
  const controls = document.querySelector("footer")?.getBoundingClientRect().top ?? innerHeight;
  // What is under the current row, such as an exercise, must not push that off the top.
  const row = view.querySelector(".scene:has(+ .practice) .row[aria-current]")?.getBoundingClientRect().top ?? Infinity;
  scrollBy(0, Math.max(0, Math.min(view.getBoundingClientRect().bottom - controls, row - MARGIN)));
}

function shortfall(start: number, end: number, room: number, margin: number): number {
  return Math.min(start - margin, Math.max(0, end + margin - room));
}
