// Undo that leads from one document to another. The page keeps each document, under the id of its visit.

import { invertedEffects } from "@codemirror/commands";
import { StateEffect, type Transaction } from "@codemirror/state";

/** Goes with the change of text by which another document is opened. */
export const changeVisit = StateEffect.define<{ from: number; to: number }>();

export const undoableVisits = invertedEffects.of((transaction) => {
  const change = visitChangeOf(transaction);
  return change ? [changeVisit.of({ from: change.to, to: change.from })] : [];
});

export function visitChangeOf(transaction: Transaction): { from: number; to: number } | undefined {
  return transaction.effects.find((effect) => effect.is(changeVisit))?.value;
}
