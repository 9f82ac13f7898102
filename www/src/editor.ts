// CodeMirror, behind the few calls that the page needs.

import { history, historyKeymap, indentLess, indentMore, isolateHistory, standardKeymap } from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { Annotation, Compartment, EditorState } from "@codemirror/state";
import { EditorView, highlightSpecialChars, keymap, lineNumbers, type ViewUpdate } from "@codemirror/view";
import { breakpointMargin, breakpoints, setBreakpoints } from "./editor-breakpoints";
import { steadyCaret } from "./editor-caret";
import { colours, type Lexer, type Mark, marks, setMarks } from "./editor-marks";

/** Marks a change that the page made, and so need not be told of. */
const fromPage = Annotation.define<boolean>();

export class Editor {
  private readonly view: EditorView;
  private readonly readOnly = new Compartment();
  /** The breakpoints as the page knows them. */
  private knownLines = "";

  /** `onPoint` is told the place under the mouse, or that of the cursor when it moves. */
  constructor(
    parent: HTMLElement,
    label: string,
    lexer: Lexer,
    onEdit: (text: string) => void,
    onPoint: (place?: number) => void,
    onBreakpoints?: (lines: Uint32Array) => void,
  ) {
    const reportBreakpoints = () => {
      const lines = this.view.state.field(breakpoints);
      if (lines.join() === this.knownLines) return;
      this.knownLines = lines.join();
      onBreakpoints?.(Uint32Array.from(lines));
    };
    const onUpdate = (update: ViewUpdate) => {
      // Later, since a page that opens another program sets its text first and its breakpoints second.
      if (onBreakpoints) queueMicrotask(reportBreakpoints);
      if (update.transactions.some((transaction) => transaction.annotation(fromPage))) return;
      if (update.docChanged) onEdit(update.state.doc.toString());
      else if (update.selectionSet) onPoint(update.state.selection.main.head);
    };
    this.view = new EditorView({
      parent,
      extensions: [
        onBreakpoints ? breakpointMargin : lineNumbers(),
        this.readOnly.of([]),
        history(),
        bracketMatching(),
        highlightSpecialChars(),
        colours(lexer),
        marks,
        steadyCaret,
        // Tab is left alone, so that the keyboard can leave the editor.
        keymap.of([
          ...standardKeymap,
          ...historyKeymap,
          { key: "Mod-]", run: indentMore },
          { key: "Mod-[", run: indentLess },
        ]),
        EditorView.lineWrapping,
        EditorView.contentAttributes.of({ "aria-label": label, tabindex: "0" }),
        EditorView.updateListener.of(onUpdate),
        EditorView.domEventHandlers({
          mousemove: (event, view) => onPoint(view.posAtCoords(event) ?? undefined),
          mouseleave: () => onPoint(),
          blur: () => onPoint(),
        }),
      ],
    });
  }

  /** Replaces only the stretch that differs, so that the cursor stays put. It can be undone. */
  setText(text: string): void {
    const old = this.view.state.doc.toString();
    if (old === text) return;
    const shorter = Math.min(old.length, text.length);
    let start = 0;
    while (start < shorter && old[start] === text[start]) start++;
    let end = 0;
    while (end < shorter - start && old.at(-1 - end) === text.at(-1 - end)) end++;
    this.view.dispatch({
      changes: { from: start, to: old.length - end, insert: text.slice(start, text.length - end) },
      annotations: [fromPage.of(true), isolateHistory.of("full")],
    });
  }

  setBreakpoints(lines: Uint32Array): void {
    this.knownLines = lines.join();
    this.view.dispatch({ effects: setBreakpoints.of([...lines]) });
  }

  setReadOnly(isReadOnly: boolean): void {
    this.view.dispatch({ effects: this.readOnly.reconfigure(EditorState.readOnly.of(isReadOnly)) });
  }

  setMarks(given: Mark[]): void {
    this.view.dispatch({ effects: setMarks.of(given) });
  }

  /** Scrolls the editor, and never the page, unless someone is typing in it. */
  reveal(place: number): void {
    const { view } = this;
    if (view.hasFocus || place > view.state.doc.length) return;
    const { top, height } = view.lineBlockAt(place);
    const { scrollTop, clientHeight } = view.scrollDOM;
    if (top < scrollTop || top + height + view.defaultLineHeight > scrollTop + clientHeight) {
      view.scrollDOM.scrollTop = top - clientHeight / 3;
    }
  }

  moveCursor(place: number): void {
    this.view.dispatch({ selection: { anchor: Math.min(place, this.view.state.doc.length) }, scrollIntoView: true });
    this.view.focus();
  }

  destroy(): void {
    this.view.destroy();
  }
}
