// What someone who looks at the page would find wrong with it. `faultsInSight` runs in the page.

/** Gives a sentence for each fault. `leastType` is in pixels, and subscripts and superscripts are exempt. */
export async function faultsInSight({ leastType = 0 } = {}) {
  // Panes that have changed their size are arranged before the next paint.
  for (let frames = 0; frames < 2; frames++) await new Promise(requestAnimationFrame);

  const all = (selector) => [...document.querySelectorAll(selector)];
  const quote = (node) => `“${node.textContent.trim().slice(0, 40)}”`;
  const meet = (a, b) => ({
    left: Math.max(a.left, b.left),
    right: Math.min(a.right, b.right),
    top: Math.max(a.top, b.top),
    bottom: Math.min(a.bottom, b.bottom),
  });
  const NOWHERE = { left: 0, right: 0, top: 0, bottom: 0 };

  const windows = new Map();
  /** The part of the screen in which the content of an element can show. */
  function windowOf(element) {
    if (!element) return { left: 0, top: 0, right: innerWidth, bottom: innerHeight };
    if (!windows.has(element)) {
      const { overflow, clipPath, opacity, visibility } = getComputedStyle(element);
      let own = windowOf(element.parentElement);
      if (overflow !== "visible") own = meet(own, element.getBoundingClientRect());
      windows.set(element, clipPath !== "none" || opacity === "0" || visibility === "hidden" ? NOWHERE : own);
    }
    return windows.get(element);
  }

  function isWhollyInSight(element, box = element.getBoundingClientRect()) {
    const shown = meet(box, windowOf(element.parentElement));
    const isWhole = box.width > 0 && shown.right - shown.left > box.width - 1.5 && shown.bottom - shown.top > box.height - 1.5;
    const isUncovered = (y) => !document.elementFromPoint(box.left + box.width / 2, y)?.closest("header, footer, thead");
    return isWhole && (element.closest("thead") || [box.top + 2, box.bottom - 2].every(isUncovered));
  }

  /** Each line of each text, as the band that its small letters fill. */
  function linesOfText() {
    const lines = [];
    const texts = document.createTreeWalker(document.querySelector(".page"), NodeFilter.SHOW_TEXT);
    for (let node; (node = texts.nextNode()); ) {
      const element = node.parentElement;
      if (!node.data.trim()) continue;
      const drawing = element.closest(".drawing");
      const scale = drawing ? drawing.getBoundingClientRect().width / drawing.offsetWidth : 1;
      const size = parseFloat(getComputedStyle(element).fontSize) * scale;
      const range = new Range();
      range.selectNodeContents(node);
      for (const { left, right, top, bottom } of range.getClientRects()) {
        const middle = (top + bottom) / 2;
        const box = meet({ left, right, top: middle - 0.3 * size, bottom: middle + 0.3 * size }, windowOf(element));
        if (box.right > box.left && box.bottom > box.top) lines.push({ node, element, size, box });
      }
    }
    return lines;
  }

  const faults = [];
  const lines = linesOfText();
  if (lines.length === 0) faults.push("no text is in sight");
  const isScript = ({ element }) => element.closest("sub, sup");
  const pinned = ({ element }) => element.closest("thead, .practice .actions, .menu .panel");
  lines.forEach((line, index) => {
    for (const other of lines.slice(0, index)) {
      const { left, right, top, bottom } = meet(line.box, other.box);
      // What is pinned is opaque, and hides what scrolls under it.
      if (right - left > 2 && bottom - top > 1 && pinned(line) === pinned(other)) {
        faults.push(`${quote(line.element)} is printed over ${quote(other.element)}`);
      }
    }
    if (line.size < leastType && !isScript(line)) faults.push(`${quote(line.element)} is ${line.size.toFixed(1)} px`);
  });
  for (const field of all("select, input:not([type]), textarea").filter((it) => it.offsetWidth > 0)) {
    if (parseFloat(getComputedStyle(field).fontSize) < leastType) faults.push(`the field ${field.ariaLabel} is too small`);
  }

  const firstFound = (...selectors) => selectors.map(all).find((found) => found.length > 0) ?? [];
  const subjects = firstFound(
    ".row[aria-current]",
    ".conditions > [aria-current]",
    ".verdict",
    ".outcomes li:first-child",
    ".conclusion.is-current",
    ".conclusion.is-root",
    ".approximations tr:nth-last-child(1 of :has(> .is-new:last-child)), .result",
    ".approximations :is(thead th:last-child, .is-own)",
    ".is-about-orders .term.is-next",
    ".is-about-orders .term.is-value",
    ".syntax-tree .is-next",
    ".syntax-tree > ul > li > .node",
    ".calculation:first-child > .left, .refusal",
  );
  if (subjects.length === 0) faults.push("the view shows no step");
  for (const subject of [...subjects, ...all(".stack li:first-child"), ...all(".variables .changed").slice(-1), ...all(".output li:last-child")]) {
    const isPutAway = subject.closest(".variables")?.offsetHeight === 0;
    if (!isPutAway && !isWhollyInSight(subject)) faults.push(`${quote(subject)} is not wholly in sight`);
  }
  const next = document.querySelector(".editor .next");
  if (next && !isWhollyInSight(next, next.getClientRects()[0])) faults.push(`${quote(next)} is out of the editor’s sight`);

  for (const pane of all("html, .scene, .sequence, .view, .rules-panel, .legend ul, .table-frame, .is-main.frame")) {
    if (pane.scrollWidth > pane.clientWidth + 1) faults.push(`${pane.className || "the page"} is cut off at the side`);
  }
  if (document.documentElement.scrollHeight > innerHeight + 1) faults.push("the page is higher than the screen");
  return [...new Set(faults)];
}
