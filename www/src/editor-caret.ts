// Keeps the browser's caret where CodeMirror believes it to be.

import { type EditorView, ViewPlugin } from "@codemirror/view";

/**
 * To draw or clear a mark, CodeMirror may take the text under the caret out of the line and put it back.
 * The caret then drops to a place between the line's children. As more of them are put in, Chromium moves
 * the place that `getSelection` reports, but not the one where it types. CodeMirror sees only the first,
 * which is right, and so leaves it. Setting the selection to what it reports makes the two agree.
 */
export const steadyCaret = ViewPlugin.define(() => ({ docViewUpdate: restateSelection }));

function restateSelection(view: EditorView): void {
  const selection = getSelection();
  if (!selection || document.activeElement !== view.contentDOM) return;
  const { anchorNode, anchorOffset, focusNode, focusOffset } = selection;
  // A selection that is still in its text was not moved, and setting it could disturb an input method.
  if (!anchorNode || !focusNode || (anchorNode instanceof Text && focusNode instanceof Text)) return;
  selection.setBaseAndExtent(anchorNode, anchorOffset, focusNode, focusOffset);
}
