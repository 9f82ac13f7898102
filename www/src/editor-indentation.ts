// Indentation as one types. The Rust side decides the columns.

import { indentOnInput, indentService } from "@codemirror/language";
import { type ChangeSpec, EditorState, type Extension, type Transaction } from "@codemirror/state";

/** Given the texts before and after a line break: the column of the next line, unless it is to stay as it is. */
export type Indenter = (before: string, after: string) => number | undefined;

/** Given the texts before and after the end of a closing word: `place, column` for each line that must move. */
export type BodyIndenter = (before: string, after: string) => Uint32Array;

/** A line moves out as soon as it holds one of these words, and back in if that proves to be a name: `fib`, `done :=`. */
function outdented(formWords: string): RegExp {
  const closers = "fi od done end endif endw endwh endwhile";
  const words = `then else do in handle ${closers} ${formWords}`.trim().split(" ").join("|");
  return new RegExp(String.raw`^\s*(?:[)\]}]|(?:${words})(?:\S| ?:=)?)$`, "iu");
}

const CLOSING_WORD = /^\s*(?:fi|od|done|end(?:if|w|wh|while)?)\s*$/i;

export function indentation(indenter: Indenter, bodyIndenter: BodyIndenter, formWords: string): Extension {
  const languageData = [{ indentOnInput: outdented(formWords) }];
  return [
    indentService.of((context, place) => {
      // Enter between two brackets sends the second to a line of its own, and then the context hides it.
      const emptyLine = context.textAfterPos(place) === "" ? "\n" : "";
      return indenter(context.state.sliceDoc(0, place), emptyLine + context.state.sliceDoc(place)) ?? null;
    }),
    EditorState.languageData.of(() => languageData),
    indentOnInput(),
    EditorState.transactionFilter.of((transaction) => {
      const changes = indentClosedBody(transaction, bodyIndenter);
      return changes.length > 0 ? [transaction, { changes, sequential: true }] : transaction;
    }),
  ];
}

/** Waits for the `;` or the Enter after the closing word, since until then `od` may be the start of `odd`. */
function indentClosedBody(transaction: Transaction, bodyIndenter: BodyIndenter): ChangeSpec[] {
  if (!transaction.isUserEvent("input") || transaction.isUserEvent("input.paste")) return [];
  const { startState, newDoc } = transaction;
  const place = startState.selection.main.from;
  const typed = startState.sliceDoc(startState.doc.lineAt(place).from, place);
  if (!CLOSING_WORD.test(typed) || !/^[;\n]/.test(newDoc.sliceString(place, place + 1))) return [];

  const moves = bodyIndenter(newDoc.sliceString(0, place), newDoc.sliceString(place));
  const changes = [];
  for (let index = 0; index < moves.length; index += 2) {
    const line = newDoc.lineAt(moves[index]!);
    const textStart = line.to - line.text.trimStart().length;
    changes.push({ from: line.from, to: textStart, insert: " ".repeat(moves[index + 1]!) });
  }
  return changes;
}
