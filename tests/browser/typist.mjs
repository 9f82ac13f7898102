// Someone who types key by key, with slips and second thoughts, beside a plain buffer that gets the same keys.

import { expect, textOf } from "./playground.mjs";

/** Choices that follow from the seed alone. */
export class Dice {
  constructor(seed) {
    this.state = seed;
  }

  /** A whole number from 0 up to, but not including, `limit`. */
  below(limit) {
    this.state = (Math.imul(this.state, 1664525) + 1013904223) >>> 0;
    return Math.floor((this.state / 2 ** 32) * limit);
  }

  pick(choices) {
    return choices[this.below(choices.length)];
  }
}

/** Some names start like the words that outdent a line. */
const NAMES = ["x", "y", "fib", "odd", "é"];

export function expression(dice) {
  const operand = () => dice.pick([...NAMES, "1", "2", "10"]);
  return dice.pick([operand, () => `${operand()} ${dice.pick("+-*")} ${operand()}`, () => `(${operand()} + 1) * 2`])();
}

/** Its loops end, and many of its prefixes are programs, so that marks come and go as it is typed. */
export function program(dice, length) {
  const assignment = () => `${dice.pick(NAMES)} := ${expression(dice)}`;
  const statement = () =>
    dice.pick([
      assignment,
      assignment,
      () => "skip",
      () => `if ${dice.pick(NAMES)} ≤ 1 then ${assignment()} else skip`,
      () => `while n > 0 do (${assignment()}; n := n - 1)`,
      () => `(* do *) ${assignment()}`,
    ])();
  let text = `${dice.pick(NAMES)} := ${dice.below(10)}`;
  while (text.length < length) text += `; ${statement()}`;
  return text;
}

const unindented = (text) => text.replace(/^ +/gm, "");

class Buffer {
  before = "";
  after = "";

  get text() {
    return this.before + this.after;
  }

  press(key) {
    const { before, after } = this;
    const betweenBrackets = ["()", "[]", "{}"].includes(before.slice(-1) + after.slice(0, 1));
    [this.before, this.after] = {
      Backspace: [before.slice(0, -1), after],
      Delete: [before, after.slice(1)],
      ArrowLeft: [before.slice(0, -1), before.slice(-1) + after],
      ArrowRight: [before + after.slice(0, 1), after.slice(1)],
      "Control+End": [before + after, ""],
      Enter: [`${before}\n`, betweenBrackets ? `\n${after}` : after],
    }[key] ?? [before + key, after];
  }

  /** Takes over a text that differs only in the spaces that start its lines. */
  reindent(text) {
    const lines = text.split("\n");
    const count = this.before.split("\n").length;
    const place = Math.max(0, lines[count - 1].length - this.after.split("\n")[0].length);
    this.before = [...lines.slice(0, count - 1), lines[count - 1].slice(0, place)].join("\n");
    this.after = text.slice(this.before.length);
  }
}

export class Typist {
  /** `indents` says that the field chooses the leading spaces itself, and `hasLines` that Enter breaks a line. */
  constructor(app, field, dice, { indents = false, hasLines = indents } = {}) {
    Object.assign(this, { app, field, dice, hasLines, keyboard: app.page.keyboard });
    this.essence = indents ? unindented : (text) => text;
  }

  /** Empties the field and types `text`, with some of its spaces as Enter. Gives what the field then holds. */
  async retype(text) {
    this.buffer = new Buffer();
    this.earlier = [this.essence(await textOf(this.field)), ""];
    await this.field.click();
    await this.app.keys("ControlOrMeta+a", "Backspace");
    for (const letter of text) {
      await this.press(letter === " " && this.hasLines && this.dice.below(5) === 0 ? "Enter" : letter);
      if (this.dice.below(8) === 0) await this.dice.pick([this.slip, this.goBack, this.undo]).call(this);
    }
    await this.app.settle();
    await this.check();
    await expect(this.field).toBeFocused();
    return this.buffer.text;
  }

  async press(...keys) {
    for (const key of keys) {
      // People stop to think at the end of a statement, and that is when its mark is drawn.
      if (key === ";") await this.app.settle();
      await (key.length === 1 ? this.keyboard.type(key) : this.keyboard.press(key));
      this.buffer.press(key);
      this.earlier.push(this.essence(this.buffer.text));
      if (this.dice.below(2) === 0 || key === ";") await this.app.settle();
    }
  }

  async check() {
    const expected = this.essence(this.buffer.text);
    await expect.poll(async () => this.essence(await textOf(this.field))).toBe(expected);
    this.buffer.reindent(await textOf(this.field));
  }

  async slip() {
    await this.press(this.dice.pick(";;)(x1-@"), "Backspace");
  }

  /** Goes back a little, makes a slip there and mends it. */
  async goBack() {
    await this.check();
    const distance = Math.min(1 + this.dice.below(5), this.buffer.before.length);
    await this.press(...Array(distance).fill("ArrowLeft"), this.dice.pick(";)x1"));
    await this.check();
    await this.press(...this.dice.pick([["Backspace"], ["ArrowLeft", "Delete"]]), "ArrowRight", "Control+End");
    await this.check();
  }

  /** How much one undo takes back depends on the pace of typing, so any earlier text will do. */
  async undo() {
    await this.app.keys("ControlOrMeta+z");
    await this.app.settle();
    expect(this.earlier).toContain(this.essence(await textOf(this.field)));
    await this.app.keys("ControlOrMeta+Shift+Z", "Control+End");
    await this.check();
  }
}
