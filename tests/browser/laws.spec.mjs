import { expect, test, textOf } from "./playground.mjs";

const verdict = (app) => app.page.getByRole("region", { name: "Verdict" });
const second = (app) => app.page.getByRole("textbox", { name: "Compare with" });

/** Each text on the way is answered before the next key, so every half-typed law is seen. */
async function typeKeyByKey(app, field, text) {
  await field.click();
  await app.keys("ControlOrMeta+a", "Backspace");
  for (const key of text) {
    await app.page.keyboard.type(key);
    await app.settle();
  }
  expect(await textOf(field)).toBe(text);
}

test("a law is typed, proved, broken, and its instance opened", async ({ app, page }) => {
  await app.open({ code: "skip" });
  await typeKeyByKey(app, app.program, "while b do S");
  await expect(app.view).toContainText("Letters are only for Compare");
  await app.press("Switch to Compare");
  await app.settle();
  await expect(app.list("Problems")).toHaveCount(0);

  await typeKeyByKey(app, second(app), "if b then (S; while b do S)");
  await expect(verdict(app)).toContainText("Proved: the two are equivalent for all");
  await expect(app.list("Pairs of the bisimulation")).toContainText(["both run S, which leaves (2)", "both end"]);
  await expect(app.list("Problems")).toHaveCount(0);

  await typeKeyByKey(app, second(app), "while b do (S; S)");
  await expect(verdict(app)).toContainText("Refuted");
  await expect(app.list("Instance")).toHaveText(["S is x := x + 1", "b is x < 2"]);
  await expect(app.list("First program").last()).toContainText("x ↦ 2");
  await expect(app.list("Second program").last()).toContainText("x ↦ 3");

  await app.press("Open in Steps");
  await expect(app.program).toHaveText("while x < 2 do x := x + 1");
  await expect(app.start("x")).toHaveValue("1");
  await page.goBack();
  await expect(app.program).toHaveText("while b do S");
  await expect(app.list("Instance")).toHaveCount(2);
});

test("Format lays out a program with letters", async ({ app }) => {
  await app.open({ code: "while not b1 S;S'", other: "S", view: "compare" });
  await app.press("Format");
  await expect.poll(() => textOf(app.program)).toBe("while ¬b1 do\n  S;\nS'\n");
});
