// How the reader has sized, hidden and folded the panes. docs/page.md describes the stored form.

const KEY = "meanwhile.layout";

type Choices = Record<string, unknown>;

/** Stands in for storage that is blocked, and for that of an embedded page, which touches none. */
let choices: Choices | undefined;

export function recall(name: string): unknown {
  choices ??= stored();
  return choices[name];
}

/** `undefined` forgets the choice. */
export function remember(name: string, value: number | boolean | undefined): void {
  choices = { ...choices, [name]: value };
  try {
    storage()?.setItem(KEY, JSON.stringify({ ...stored(), [name]: value }));
  } catch {
    // The choice still holds until the page is closed.
  }
}

function stored(): Choices {
  try {
    return { ...JSON.parse(storage()?.getItem(KEY) ?? "{}") };
  } catch {
    return {};
  }
}

function storage(): Storage | undefined {
  return document.querySelector(".is-embedded") ? undefined : localStorage;
}
