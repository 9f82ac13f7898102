// Colours and marks in the editor. The Rust side decides where they go, in UTF-16 units.

import { StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, ViewPlugin, type ViewUpdate, WidgetType } from "@codemirror/view";

export interface Mark {
  from: number;
  to: number;
  class: string;
  title?: string;
}

/** `from, to, class` for each token in turn, where the class is an index of `TOKEN_CLASSES`. */
export type Lexer = (text: string) => Uint32Array;

const TOKEN_CLASSES = ["keyword", "name", "number", "operator", "bracket", "comment", "label", "invalid"];
const TOKEN_MARKS = TOKEN_CLASSES.map((name) => Decoration.mark({ class: `token-${name}` }));

/** Lexes the whole text, since a comment may open anywhere, and colours the part in view. */
export function colours(lexer: Lexer) {
  class Colours {
    tokens: Uint32Array;
    decorations: DecorationSet;

    constructor(view: EditorView) {
      this.tokens = lexer(view.state.doc.toString());
      this.decorations = this.inView(view);
    }

    update(update: ViewUpdate) {
      if (update.docChanged) this.tokens = lexer(update.state.doc.toString());
      if (update.docChanged || update.viewportChanged) this.decorations = this.inView(update.view);
    }

    inView({ visibleRanges }: EditorView): DecorationSet {
      const ranges = [];
      for (let index = 0; index < this.tokens.length; index += 3) {
        const [from, to] = [this.tokens[index]!, this.tokens[index + 1]!];
        if (from < to && visibleRanges.some((range) => from < range.to && to > range.from)) {
          ranges.push(TOKEN_MARKS[this.tokens[index + 2]!]!.range(from, to));
        }
      }
      return Decoration.set(ranges, true);
    }
  }
  return ViewPlugin.fromClass(Colours, { decorations: (plugin) => plugin.decorations });
}

export const setMarks = StateEffect.define<Mark[]>();

/** An edit clears the marks, because they were about the text before it. */
export const marks = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(current, transaction) {
    const given = transaction.effects.findLast((effect) => effect.is(setMarks));
    if (!given) return transaction.newDoc.eq(transaction.startState.doc) ? current : Decoration.none;
    const inRange = (given.value as Mark[]).filter(({ to }) => to <= transaction.newDoc.length);
    return Decoration.set(inRange.map(decorate), true);
  },
  // Outermost, so that a highlight is one unbroken band rather than a patch behind each token.
  provide: (field) => EditorView.outerDecorations.from(field),
});

function decorate({ from, to, class: name, title }: Mark) {
  if (from >= to) return Decoration.widget({ widget: new Gap(name), side: 1 }).range(to);
  return Decoration.mark({ class: name, attributes: title ? { title } : {} }).range(from, to);
}

/** Marks the place where something is missing. */
class Gap extends WidgetType {
  constructor(private readonly name: string) {
    super();
  }

  eq(other: Gap) {
    return other.name === this.name;
  }

  toDOM() {
    return Object.assign(document.createElement("span"), { className: `${this.name} gap` });
  }
}
