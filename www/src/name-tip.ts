// Shows what a name such as W or s₃ stands for, while it is pointed at or has the focus.

import { entryFor, namesIn } from "./legend";

const MOST_ENTRIES = 5;
const GAP = 6;

const tip = Object.assign(document.createElement("ul"), { id: "name-tip", className: "definitions" });
tip.setAttribute("role", "tooltip");

let owner: Element | undefined;

export function hideNameTip(): void {
  owner?.removeAttribute("aria-describedby");
  owner = undefined;
  tip.remove();
}

function show(element: Element, names: HTMLElement[]): void {
  hideNameTip();
  const entries = new Set(names.flatMap((name) => entryFor(name) ?? []));
  // A statement's entry may use further names. A state's is also written out whole, and needs none.
  for (const entry of entries) {
    if (entry.querySelector(".whole")) continue;
    for (const inner of namesIn(entry).flatMap((name) => entryFor(name) ?? [])) entries.add(inner);
  }
  if (entries.size === 0) return;

  tip.replaceChildren(...[...entries].slice(0, MOST_ENTRIES).map((entry) => entry.cloneNode(true)));
  document.body.append(tip);
  owner = element;
  owner.setAttribute("aria-describedby", tip.id);

  const box = element.getBoundingClientRect();
  const { clientWidth, clientHeight } = document.documentElement;
  tip.style.left = "0";
  const { offsetWidth: width, offsetHeight: height } = tip;
  const hasRoomBelow = box.bottom + GAP + height <= clientHeight;
  tip.style.left = `${Math.max(GAP, Math.min(box.left, clientWidth - width - GAP))}px`;
  tip.style.top = `${hasRoomBelow ? box.bottom + GAP : Math.max(0, box.top - GAP - height)}px`;
}

const nameAt = ({ target }: Event) => (target instanceof Element ? target.closest<HTMLElement>("abbr") : null);

addEventListener("pointerover", (event) => {
  const name = nameAt(event);
  if (name) show(name, [name]);
  else hideNameTip();
});

addEventListener("focusin", (event) => {
  const { target } = event;
  const name = nameAt(event);
  if (name) show(name, [name]);
  else if (target instanceof Element && target.matches("button:focus-visible")) show(target, [...target.querySelectorAll("abbr")]);
});

addEventListener("focusout", ({ target }) => target === owner && hideNameTip());
addEventListener("keydown", ({ key }) => key === "Escape" && hideNameTip());
addEventListener("wheel", hideNameTip, { passive: true });

// A finger cannot point without tapping, so its tap on a name must not also go to that row.
let isTouch = false;
addEventListener("pointerdown", ({ pointerType }) => (isTouch = pointerType === "touch"));
addEventListener("click", (event) => isTouch && nameAt(event)?.hasAttribute("tabindex") && event.stopPropagation(), true);
