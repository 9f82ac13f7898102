const MARGIN = 28;

/**
 * Scrolls `pane` just far enough to show the last element that matches, its start above all.
 * Unlike `scrollIntoView`, it never moves the page itself.
 */
export function keepInSight(pane: HTMLElement, selector: string): void {
  const element = [...pane.querySelectorAll(selector)].at(-1);
  if (!element) return;
  const frame = pane.getBoundingClientRect();
  const box = element.getBoundingClientRect();
  pane.scrollTop += shortfall(box.top - frame.top, box.bottom - frame.top, pane.clientHeight);
  pane.scrollLeft += shortfall(box.left - frame.left, box.right - frame.left, pane.clientWidth);
}

function shortfall(start: number, end: number, room: number): number {
  return Math.min(start - MARGIN, Math.max(0, end + MARGIN - room));
}
