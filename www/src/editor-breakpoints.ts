// Breakpoints in the editor's margin. They stay with their statements as the text is edited.

import { type Extension, RangeSet, StateEffect, StateField, type Transaction } from "@codemirror/state";
import { EditorView, gutterLineClass, GutterMarker, keymap, lineNumbers } from "@codemirror/view";

const WORDS = /[\p{L}\p{N}_]+/gu;

export const setBreakpoints = StateEffect.define<number[]>();

/** Line numbers, in order. */
export const breakpoints = StateField.define<number[]>({
  create: () => [],
  update(lines, transaction) {
    const given: number[] | undefined = transaction.effects.findLast((effect) => effect.is(setBreakpoints))?.value;
    if (!given && !transaction.docChanged) return lines;
    const moved = given ?? lines.flatMap((line) => follow(line, transaction) ?? []);
    return [...new Set(moved)].filter((line) => line <= transaction.newDoc.lines).sort((one, other) => one - other);
  },
});

const marker = new (class extends GutterMarker {
  elementClass = "breakpoint";
})();

export const breakpointMargin: Extension = [
  breakpoints,
  gutterLineClass.compute([breakpoints], (state) =>
    RangeSet.of(state.field(breakpoints).map((line) => marker.range(state.doc.line(line).from))),
  ),
  lineNumbers({ domEventHandlers: { mousedown: (view, line) => toggle(view, line.from) } }),
  keymap.of(["F9", "Mod-b"].map((key) => ({ key, run: (view) => toggle(view, view.state.selection.main.head) }))),
];

function toggle(view: EditorView, place: number): boolean {
  const { number } = view.state.doc.lineAt(place);
  const lines = view.state.field(breakpoints);
  const isSet = lines.includes(number);
  view.dispatch({
    effects: [
      setBreakpoints.of(isSet ? lines.filter((line) => line !== number) : [...lines, number]),
      EditorView.announce.of(`Breakpoint ${isSet ? "removed from" : "set on"} line ${number}.`),
    ],
  });
  return true;
}

/** The line that this one has become, unless it is gone. */
function follow(number: number, { startState: { doc }, changes, newDoc }: Transaction): number | undefined {
  const line = doc.line(number);
  const start = line.to - line.text.trimStart().length;
  let place: number | undefined = changes.mapPos(start, 1);
  changes.iterChanges((from, to, newFrom, _, inserted) => {
    if (start < from || start >= to) return;
    const offset = sameWord(doc.sliceString(from, to), start - from, inserted.toString());
    if (offset !== undefined) place = newFrom + offset;
    else if (to > line.to || (to === line.to && from < line.from)) place = undefined;
  });
  return place === undefined ? undefined : newDoc.lineAt(place).number;
}

/** Format replaces many lines at once, but keeps their words in order: the third `x` stays the third. */
function sameWord(before: string, offset: number, after: string): number | undefined {
  const words = [...before.matchAll(WORDS)];
  const word = words.find(({ index }) => index >= offset);
  if (!word) return undefined;
  const isSame = ([text]: RegExpExecArray) => text.toLowerCase() === word[0].toLowerCase();
  return [...after.matchAll(WORDS)].filter(isSame)[words.filter(isSame).indexOf(word)]?.index;
}
