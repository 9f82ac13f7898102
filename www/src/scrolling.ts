// Keeps what matters in sight, in the panes that scroll.

const MARGIN = 12;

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

/** Scrolls `pane` to the last element that matches, now and whenever the pane shrinks. */
export function keepInSight(pane: HTMLElement, selector: string): void {
  if (!watched.has(pane)) observer.observe(pane, { box: "border-box" });
  watched.set(pane, { selector, width: pane.offsetWidth, height: pane.offsetHeight });
  scrollToLast(pane, selector);
}

export function scrollToLast(pane: HTMLElement, selector: string): void {
  const element = [...pane.querySelectorAll(selector)].at(-1);
  if (element) reveal(element, pane);
}

/**
 * Scrolls each pane around `element`, out to `outermost`, just far enough to show it, its start above all.
 * Unlike `scrollIntoView`, it never moves a page that this one is embedded in.
 */
export function reveal(element: Element, outermost: Element): void {
  // What stands below an element may be wanted with it, as far as there is room.
  const context = parseFloat(getComputedStyle(element).scrollMarginBottom) || 0;
  for (let pane = element.parentElement; pane && outermost.contains(pane); pane = pane.parentElement) {
    if (pane.scrollHeight <= pane.clientHeight && pane.scrollWidth <= pane.clientWidth) continue;
    const frame = pane.getBoundingClientRect();
    const box = element.getBoundingClientRect();
    // Headings may be pinned over the top of the pane.
    const covered = parseFloat(getComputedStyle(pane).scrollPaddingTop) || 0;
    pane.scrollTop += shortfall(box.top - frame.top - covered, box.height + context, pane.clientHeight - covered);
    pane.scrollLeft += shortfall(box.left - frame.left, box.width, pane.clientWidth);
  }
}

function shortfall(start: number, length: number, room: number): number {
  const margin = Math.max(0, Math.min(MARGIN, (room - length) / 2));
  return Math.min(start - margin, Math.max(0, start + length + margin - room));
}

/** Those of the elements whose middle no pane has scrolled away or folded. */
export function inSight<E extends Element>(elements: Iterable<E>): E[] {
  const clipping = new Map<Element, DOMRect[]>();
  const framesAround = ({ parentElement: parent }: Element): DOMRect[] => {
    if (!parent) return [];
    let frames = clipping.get(parent);
    if (!frames) {
      const clips = getComputedStyle(parent).overflowY !== "visible";
      frames = clips ? [...framesAround(parent), parent.getBoundingClientRect()] : framesAround(parent);
      clipping.set(parent, frames);
    }
    return frames;
  };
  return [...elements].filter((element) => {
    const { left, top, width, height } = element.getBoundingClientRect();
    const [x, y] = [left + width / 2, top + height / 2];
    return width > 0 && framesAround(element).every((it) => it.left <= x && x <= it.right && it.top <= y && y <= it.bottom);
  });
}
