import { expect, FACTORIAL, TABS, test, textOf } from "./playground.mjs";
import { seed } from "./seed.mjs";
import { Dice, expression, program, Typist } from "./typist.mjs";

/** What the page has made of the typing, as its only draft tells. */
async function expectSaved(page, field, text) {
  const read = (field) => JSON.parse(Object.values(localStorage)[0] ?? "{}")[field] ?? "";
  await expect.poll(() => page.evaluate(read, field)).toBe(text);
}

async function typeSlowly(app, text) {
  for (const letter of text) {
    await app.page.keyboard.type(letter);
    await app.settle();
  }
}

test("what is typed at the end of a mark goes after it", async ({ app }) => {
  await app.open();
  for (const [tab, text] of [
    ["Steps", "x := 1; y := 2"],
    ["Tree", "x := 1; y := 2"],
    ["Steps", "skip;skip)+@;(x"],
    ["Syntax", "x:=(1)+y;z:="],
  ]) {
    await app.openTab(tab);
    await app.program.click();
    await app.keys("ControlOrMeta+a", "Backspace");
    await typeSlowly(app, text);
    expect(await textOf(app.program)).toBe(text);
  }
});

test("an input method composes at the end of a mark, while marks come and go", async ({ app, page, context }) => {
  const session = await context.newCDPSession(page);
  const compose = async (stages, text) => {
    for (const stage of stages) {
      await session.send("Input.imeSetComposition", { text: stage, selectionStart: stage.length, selectionEnd: stage.length });
      await app.settle();
    }
    await session.send("Input.insertText", { text });
    await app.settle();
  };
  await app.open();
  await app.type("x := ");
  await compose(["´"], "é");
  await compose([";"], ";");
  await compose(["k", "か", "かz", "かず"], "数");
  await typeSlowly(app, " := 1");
  await compose([" ", " +", " + y", " + y;"], " + y;");
  await compose(["s", "sk", "ski", "skip"], "skip");
  await typeSlowly(app, "; z := 2");
  expect(await textOf(app.program)).toBe("x := é;数 := 1 + y;skip; z := 2");
  await expectSaved(page, "code", "x := é;数 := 1 + y;skip; z := 2");
});

for (const [index, tabs] of [TABS.slice(0, 3), TABS.slice(3)].entries()) {
  test(`the editor holds what is typed in ${tabs.join(", ")}`, async ({ app, page }) => {
    test.slow();
    const dice = new Dice(seed() + 1000 * index);
    const typist = new Typist(app, app.program, dice, { indents: true });
    await app.open({ code: "skip", other: "x := 1" });
    for (const tab of tabs) {
      await app.openTab(tab);
      for (const length of [10, 45]) {
        const text = program(dice, length);
        await expectSaved(page, "code", await typist.retype(tab === "Proof" ? `{x = 1} ${text} {x > 0}` : text));
      }
    }
  });
}

test("every other field holds what is typed", async ({ app, page }) => {
  test.slow();
  const dice = new Dice(seed() + 2000);
  const box = (name) => page.getByRole("textbox", { name, exact: true });
  const retype = (field, text, options) => new Typist(app, field, dice, options).retype(text);
  await app.open({ code: FACTORIAL, state: "x==", view: "compare" });
  await expectSaved(page, "other", await retype(box("Compare with"), program(dice, 40), { indents: true }));
  await app.openTab("Steps");
  await expectSaved(page, "state", await retype(box("Starting state"), "x = 3, y = -12, z = z0"));
  for (const value of ["-1007", "y0'", "007", "4"]) await retype(app.start("y"), value);
  await retype(app.start("z"), "-25");
  await expectSaved(page, "state", "x=3, y=4, z=-25");

  await app.openTab("Syntax");
  await expectSaved(page, "expression", await retype(box("Expression"), `${expression(dice)} + x * y`));
  await expectSaved(page, "variable", await retype(box("Variable"), "fib"));
  await expectSaved(page, "replacement", await retype(box("Replacement"), `${expression(dice)} - 1`));

  await app.openTab("Machine");
  await app.press("My own code");
  await expectSaved(page, "am", await retype(box("AM code"), "PUSH-1 : FETCH-x : ADD : STORE-x", { hasLines: true }));
  await app.press("Compiled code");
  await page.getByRole("checkbox", { name: "Practice" }).check();
  await retype(box("Code"), "STORE-y : NOOP");
  await retype(box("Stack"), "1 : tt");

  await app.openTab("Steps");
  await retype(box("Statement"), "while ¬(x = 1) do B");
  await retype(box("State"), "s0[y -> 1]");
});
