// The main journey, which is the same in every browser. Each part starts as a first visit.

import { deepEqual, match } from "node:assert/strict";
import { DIST } from "../browser/imitated-host.mjs";
import { ENDLESS, NO_BUDGET } from "../browser/playground.mjs";

const FACTORIAL = `y := 1;
while not (x = 1) do (
y := y * x;
x := x - 1
)`;
const CLAIM = `{x = n ∧ n > 0}
y := 1;
while ¬(x = 1)
  invariant x > 0 ∧ y * x! = n!
do (
  y := y * x;
  x := x - 1
)
{y = n!}`;

const STATUS = "[role=status]";
const VIEW = "[role=tabpanel]";
const CURRENT = "[role=tabpanel] [aria-current]";
const CURRENT_ROW = '[aria-label="Derivation sequence"] [aria-current]';

const valueOf = (name) => `[aria-label=Variables] tr:has([aria-label="Starting value of ${name}"]) td:last-child`;

function fragment(fields) {
  return `#${Object.entries(fields).map(([name, value]) => `${name}=${encodeURIComponent(value)}`).join("&")}`;
}

/** The editor chooses the indentation, so that is left out. */
async function expectProgram(visitor, code) {
  const lines = await visitor.texts("[aria-label=Program] .cm-line");
  deepEqual(lines.map((line) => line.trimStart()), code.split("\n"));
}

async function typeProgram(visitor, code) {
  await visitor.type("Program", code);
  await expectProgram(visitor, code);
}

async function typeStepAndRun(visitor) {
  await typeProgram(visitor, "x := 1; y := 2");
  await visitor.press("Run");
  await visitor.expect(valueOf("y"), /^2$/);

  await typeProgram(visitor, FACTORIAL);
  await visitor.type("Starting value of x", "4");
  await visitor.press("Reset", "Step", "Step");
  await visitor.expect(CURRENT_ROW, /^2/);
  await visitor.press("Back");
  await visitor.expect(CURRENT_ROW, /^1/);
  await visitor.expect(valueOf("y"), /^1$/);
  await visitor.press("Run");
  await visitor.expect(STATUS, /Terminated.*agree/);
  await visitor.expect(valueOf("y"), /^24$/);
}

/** Each part is given a visitor, the page's address, and a function that says where a picture is kept. */
export const JOURNEY = {
  async "a typed program steps, runs, is drawn as a tree and as code, and is shared"(visitor, address) {
    await visitor.open(address);
    await typeStepAndRun(visitor);
    await visitor.reload();
    await expectProgram(visitor, FACTORIAL);

    await visitor.press("Tree", "Run");
    await visitor.expect(VIEW, /\[while/);
    await visitor.press("Machine", "Reset", "Step", "Step", "Step");
    await visitor.expect(VIEW, /LOOP/);
    const shown = await visitor.texts(CURRENT);

    await visitor.press("Share");
    const link = await visitor.page.evaluate(() => location.href);
    match(link, /#v1=/);
    await visitor.page.evaluate(() => [localStorage, sessionStorage].forEach((storage) => storage.clear()));
    await visitor.open(link);
    await visitor.settle();
    await expectProgram(visitor, FACTORIAL);
    await visitor.expect("[role=tab][aria-selected=true]", /Machine/);
    match(shown.join(), /FETCH|PUSH/);
    deepEqual(await visitor.texts(CURRENT), shown);
  },

  async "Stop halts an endless loop"(visitor, address) {
    await visitor.open(address + fragment({ code: ENDLESS, steps: NO_BUDGET }));
    await visitor.settle();
    await visitor.click("button", "Run");
    await visitor.expect(VIEW, /so far/);
    await visitor.press("Stop");
    await visitor.expect(STATUS, /Stopped/);
    await visitor.expect(valueOf("x"), /^[1-9]\d*$/);
  },

  async "one click mends an error"(visitor, address) {
    await visitor.open(address);
    await typeProgram(visitor, "skip; x := 1\ny := 2");
    await visitor.expect("[aria-label=Problems]", /; is missing/);
    await visitor.click("[aria-label=Problems] button");
    await visitor.settle();
    await visitor.pressWithControl("Enter");
    await visitor.expect(valueOf("y"), /^2$/);
  },

  async "every tab shows its view"(visitor, address, picturePath) {
    await visitor.open(address + fragment({ code: CLAIM, state: "x=3", other: "y := 1", step: "end" }));
    await visitor.press("Run");
    const tabs = { Steps: /\[while/, Tree: /→[^]*\[while/, Meaning: /FIX/, Machine: /LOOP/, Proof: /Proved/, Compare: /Refuted/, Syntax: /FV/ };
    for (const [tab, words] of Object.entries(tabs)) {
      await visitor.press(tab);
      await visitor.expect(VIEW, words);
      await visitor.takePicture(picturePath(`${tab}.png`));
    }
  },

  async "rules of one's own are typed, run and checked, and bad ones end in a message"(visitor, address, picturePath) {
    await visitor.open(address + fragment({ code: "twice x := x + 1", rules: "extends book", step: "end" }));
    await visitor.type("My rules", "extends book\nsyntax twice S\n[a]\n<twice S, s> => <S; S, s>\nlaw twice S == S");
    await visitor.press("Run");
    await visitor.expect(valueOf("x"), /^2$/);
    await visitor.press("Check");
    await visitor.expect(STATUS, /1 refuted/);
    await visitor.takePicture(picturePath("Check.png"));

    await visitor.type("My rules", "extends book\nsyntax twice S\n[a]\n<twice S, s> => <twice twice S, s>");
    await visitor.press("Steps", "Run");
    await visitor.expect(STATUS, /levels/);
  },

  async "the deepest tree that can be built by hand is drawn"(visitor, address) {
    const work = `${"while-tt(skip,".repeat(79)}?${")".repeat(79)}`;
    await visitor.open(address + fragment({ code: "while true do skip", view: "tree", work }));
    await visitor.expect(STATUS, /79 goals right/);
  },

  async "index.html on disk leads to the single file, which works"(visitor) {
    await visitor.open(new URL("index.html", DIST).href);
    await visitor.follow("meanwhile.html");
    await visitor.expect(VIEW, /./);
    await visitor.arrive();
    await typeStepAndRun(visitor);
  },
};
