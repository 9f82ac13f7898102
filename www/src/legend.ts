// Keeps a legend to the names that are in sight.

import { inSight } from "./scrolling";

/** The letters of a rule's schema are not the legend's names, even where they look the same. */
const NAMES = "abbr:not(.figure *, .rules-panel .definitions li > :first-child *)";

/** The entry that says what a name stands for. Each run of Compare has a legend of its own. */
export function entryFor(name: HTMLElement): HTMLElement | undefined {
  const legend = name.matches(NAMES) && name.closest(".shown-run, .stage")?.querySelector(".legend");
  return legend ? entriesOf(legend).get(keyOf(name)) : undefined;
}

export function keepToNamesInSight(legend: HTMLElement): void {
  const entries = entriesOf(legend);
  const scope = legend.closest(".shown-run, .stage") ?? legend;
  const uses = [...scope.querySelectorAll<HTMLElement>(NAMES)].filter((name) => !legend.contains(name));
  for (const name of uses) offerDefinition(name, entries.has(keyOf(name)));

  // A set also visits what is added to it on the way: the names that a statement's entry brings in.
  const wanted = new Set(inSight(uses.filter((name) => entries.has(keyOf(name)))).map(keyOf));
  for (const key of wanted) {
    const entry = entries.get(key);
    if (entry && !entry.querySelector(".whole")) namesIn(entry).forEach((name) => wanted.add(keyOf(name)));
  }
  for (const [key, entry] of entries) {
    entry.toggleAttribute("data-unseen", !wanted.has(key));
    // A state is an update of the one before it only while that one is in sight too.
    const isAdrift = namesIn(entry).some((name) => entries.has(keyOf(name)) && !wanted.has(keyOf(name)));
    entry.toggleAttribute("data-whole", isAdrift);
  }
}

export function namesIn(entry: Element): HTMLElement[] {
  return [...entry.querySelectorAll<HTMLElement>(".value abbr")];
}

/** Tab stops only at the names of the current step, and a button speaks for those inside it. */
function offerDefinition(name: HTMLElement, isDefined: boolean): void {
  name.toggleAttribute("data-defined", isDefined);
  if (!isDefined || name.closest("button")) name.removeAttribute("tabindex");
  else name.tabIndex = name.closest(".row[aria-current], .is-current") ? 0 : -1;
}

function entriesOf(legend: Element): Map<string, HTMLElement> {
  const entries = [...legend.querySelectorAll<HTMLElement>("[data-defines]")];
  return new Map(entries.map((entry) => [entry.dataset.defines ?? "", entry]));
}

const keyOf = (name: HTMLElement) => name.dataset.name ?? "";
