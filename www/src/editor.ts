// CodeMirror, behind the few calls that the page needs.

import { history, historyKeymap, indentLess, indentMore, isolateHistory, standardKeymap } from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { Annotation, Compartment, EditorState, Transaction } from "@codemirror/state";
import { EditorView, highlightSpecialChars, keymap, lineNumbers, type ViewUpdate } from "@codemirror/view";
import { breakpointMargin, breakpoints, setBreakpoints } from "./editor-breakpoints";
import { steadyCaret } from "./editor-caret";
import { type BodyIndenter, indentation, type Indenter } from "./editor-indentation";
import { colours, type Lexer, type Mark, marks, setMarks } from "./editor-marks";
import { changeVisit, undoableVisits, visitChangeOf } from "./editor-visits";

interface Indentation {
  indenter: Indenter;
  bodyIndenter: BodyIndenter;
  /** The words that go on with a declared statement, such as `until`, with spaces between them. */
  formWords: string;
}

/** A rule file has only colours. */
type Language = { lexer: Lexer } | ({ lexer: Lexer } & Indentation);

interface Listeners {
  onEdit: (text: string) => void;
  /** Is told the place under the mouse, or that of the cursor when it moves. */
  onPoint: (place?: number) => void;
  /** Is told the number of the cursor's line, whoever has moved it. */
  onLine: (line: number) => void;
  /** Undo or redo has led to another document. */
  onReturn: (visit: number) => void;
  /** Without it, the editor has no breakpoints. */
  onBreakpoints?: (lines: Uint32Array) => void;
}

/** Marks a change that the page made, and so need not be told of. */
const fromPage = Annotation.define<boolean>();

export class Editor {
  private readonly view: EditorView;
  private readonly readOnly = new Compartment();
  private readonly language = new Compartment();
  /** The breakpoints as the page knows them. */
  private knownLines = "";
  /** The visit whose text is shown. There is none before the first text. */
  private visit?: number;

  constructor(parent: HTMLElement, label: string, { onEdit, onPoint, onLine, onReturn, onBreakpoints }: Listeners) {
    const reportBreakpoints = () => {
      const lines = this.view.state.field(breakpoints);
      if (lines.join() === this.knownLines) return;
      this.knownLines = lines.join();
      onBreakpoints?.(Uint32Array.from(lines));
    };
    const onUpdate = (update: ViewUpdate) => {
      // Later, since a page that opens another program sets its text first and its breakpoints second.
      if (onBreakpoints) queueMicrotask(reportBreakpoints);
      if (update.docChanged || update.selectionSet) onLine(update.state.doc.lineAt(update.state.selection.main.head).number);
      if (update.transactions.some((transaction) => transaction.annotation(fromPage))) return;
      const visitChange = update.transactions.map(visitChangeOf).find(Boolean);
      if (visitChange) {
        this.visit = visitChange.to;
        // These lines are the other document's, so the page must not hear of them. It will set its own.
        this.knownLines = update.state.field(breakpoints, false)?.join() ?? "";
        onReturn(visitChange.to);
      } else if (update.docChanged) onEdit(update.state.doc.toString());
      else if (update.selectionSet) onPoint(update.state.selection.main.head);
    };
    this.view = new EditorView({
      parent,
      extensions: [
        onBreakpoints ? breakpointMargin : lineNumbers(),
        this.readOnly.of([]),
        history(),
        undoableVisits,
        bracketMatching(),
        highlightSpecialChars(),
        this.language.of([]),
        marks,
        steadyCaret,
        // Tab is left alone, so that the keyboard can leave the editor.
        keymap.of([
          ...standardKeymap,
          ...historyKeymap,
          { key: "Mod-]", run: indentMore },
          { key: "Mod-[", run: indentLess },
          // Many layouts type the brackets with Option.
          { mac: "Mod-Alt-]", run: indentMore },
          { mac: "Mod-Alt-[", run: indentLess },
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

  /** Replaces only the stretch that differs, so that the cursor stays put. All but the first text can be undone. */
  show(text: string, visit: number): void {
    const [old, oldVisit] = [this.view.state.doc.toString(), this.visit];
    if (old === text && oldVisit === visit) return;
    this.visit = visit;
    const shorter = Math.min(old.length, text.length);
    let start = 0;
    while (start < shorter && old[start] === text[start]) start++;
    let end = 0;
    while (end < shorter - start && old.at(-1 - end) === text.at(-1 - end)) end++;
    this.view.dispatch({
      changes: { from: start, to: old.length - end, insert: text.slice(start, text.length - end) },
      effects: oldVisit === undefined || oldVisit === visit ? [] : changeVisit.of({ from: oldVisit, to: visit }),
      annotations: [fromPage.of(true), isolateHistory.of("full"), Transaction.addToHistory.of(oldVisit !== undefined)],
    });
  }

  setLanguage(language: Language): void {
    const indenting = "indenter" in language ? indentation(language.indenter, language.bodyIndenter, language.formWords) : [];
    this.view.dispatch({ effects: this.language.reconfigure([colours(language.lexer), indenting]) });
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
