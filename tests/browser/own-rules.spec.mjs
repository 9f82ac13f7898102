// Rules of one's own: typing them, running by them, and keeping them.

import { readFileSync } from "node:fs";
import { expect, Playground, test, textOf } from "./playground.mjs";

const TWICE = `extends book

syntax twice S

[twice] The statement runs two times.
<twice S, s> => <S; S, s>

[twice]
<S, s> -> s'   <S, s'> -> s''
---
<twice S, s> -> s''

law twice S == S; S
`;
const PROGRAM = "twice x := x + 2";

const editor = (page) => page.getByRole("textbox", { name: "My rules" });
const typeset = (page) => page.getByRole("region", { name: "Typeset" });

test("the manual's exercise is typed key by key, run, broken, checked, shared and reopened", async ({ app, page, browser }) => {
  const manual = readFileSync(new URL("../../docs/writing-rules.md", import.meta.url), "utf8");
  const blocks = (kind) => manual.split(`\`\`\`${kind}\n`).slice(1).map((rest) => rest.split("```")[0]);
  const [declaration, ...rest] = blocks("rules");
  await app.open();
  await page.getByRole("checkbox", { name: "Show rules" }).check();
  await app.press("Edit these rules");
  await expect(editor(page)).toBeFocused();
  await page.keyboard.type(declaration.replace("extends book\n\n", ""));
  await app.type(blocks("while")[0]);
  await app.start("x").fill("0");
  await expect(app.view).toContainText("There is no rule for loop");

  await editor(page).click();
  await app.keys("ControlOrMeta+End");
  for (const block of rest) await page.keyboard.type(`\n${block}`);
  expect(await textOf(editor(page))).toContain(rest.at(-1));
  await expect(typeset(page).getByRole("listitem")).toHaveText([/^\[loop\]/, /^\[looptt\]/, /^\[loopff\]/, /^Law 1/]);
  await app.settle();
  await app.press("Run");
  await expect(app.now("y")).toHaveText("3");
  await expect(app.status).toContainText("Your small and big steps agree");

  // The last condition loses its prime, and so looks at the old state.
  await editor(page).locator(".cm-line", { hasText: "= ff" }).click();
  await app.keys("End", ...Array(5).fill("ArrowLeft"), "Backspace");
  await expect(editor(page)).toContainText("if B[[b]]s = ff");
  await app.press("Check");
  await expect(app.status).toContainText(/Checked: \d refuted/);
  const counterexample = await app.list("Properties").filter({ hasText: "agreement" }).locator("dl").textContent();
  expect(counterexample).toMatch(/loop .* until .* end/);

  await app.press("Share");
  const link = await app.clipboard();
  expect(link).toContain("#v2=");
  const other = await browser.newPage();
  await other.goto(link);
  const reader = new Playground(other);
  await expect(reader.status).toContainText(/Checked: \d refuted/);
  await expect(reader.list("Properties").filter({ hasText: "agreement" }).locator("dl")).toHaveText(counterexample);
  await expect(typeset(other)).toContainText("[loop]");
  await other.close();
});

test("a copy of a built-in rule is edited, with its mistake marked on the way", async ({ app, page }) => {
  await app.open({ code: "x := 5", rules: "labelled" });
  await page.getByRole("checkbox", { name: "Show rules" }).check();
  await app.press("Edit a copy of [ass]");
  await expect(editor(page)).toBeFocused();
  expect(await textOf(editor(page))).toMatch(/^extends labelled\n\n\[ass\].*\n<x := a, s> => s\[x \|-> A\[\[a\]\]s\]\n$/);

  await app.keys("ArrowLeft", "ArrowLeft");
  await page.keyboard.type(" + ");
  await expect(page.getByRole("list", { name: "Problems" })).toContainText("Error in line 4");
  await expect(typeset(page)).toContainText("[ass] cannot be read yet.");
  await page.keyboard.type("1");
  await expect(typeset(page)).toContainText("σ + 1]");
  await app.settle();
  await app.press("Run");
  await expect(app.now("x")).toHaveText("6");

  await app.openTab("Meaning");
  await expect(app.view).toContainText("This view follows the built-in rules, not yours.");
  await expect(app.now("x")).toHaveText("5");
});

test("the program's colours follow the declared statements", async ({ app, page }) => {
  await app.open({ code: PROGRAM, rules: TWICE });
  await expect(app.program.locator(".token-keyword")).toHaveText(["twice"]);
  await expect(editor(page).locator(".token-label").first()).toHaveText("extends");
  await app.choose("Rules", "Book");
  await expect(app.program.locator(".token-keyword")).toHaveCount(0);
});

test("rules survive a reload, also while they are set aside, in a draft that an earlier page leaves alone", async ({ app, page }) => {
  await app.open({ code: PROGRAM, rules: TWICE });
  await app.type("twice y := y + 3");
  await app.settle();
  const versions = () => page.evaluate(() => Object.keys(localStorage).filter((key) => key.includes("draft")).map((key) => JSON.parse(localStorage[key]).version));
  await expect.poll(versions).toEqual([2]);
  await app.press("Set my rules aside");
  await expect(editor(page)).toHaveCount(0);
  await expect.poll(versions).toEqual([1]);
  await page.reload();
  await app.choose("Rules", "My own");
  await expect.poll(() => textOf(editor(page))).toBe(TWICE);
  await app.settle();
  await app.press("Run");
  await expect(app.now("y")).toHaveText("6");
});

test("rules open from a file, save to one, and export as LaTeX", async ({ app, page }) => {
  await app.open({ code: PROGRAM });
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), app.press("File", "Open…")]);
  await chooser.setFiles({ name: "week4.rules", mimeType: "text/plain", buffer: Buffer.from(TWICE.replaceAll("\n", "\r\n")) });
  await expect(typeset(page)).toContainText("Law 1");
  await expect(app.program).toHaveText(PROGRAM);
  const saved = await app.download("File", "Save my rules");
  expect([saved.name, String(saved.bytes)]).toEqual(["week4.rules", TWICE]);
  await app.keys("Escape");
  const latex = await app.download("Export", "My rules as a LaTeX document", "Save");
  expect(latex.name).toBe("rules.tex");
  expect(String(latex.bytes)).toMatch(/The statement runs two times[^]*\\infer2[^]*\\equiv/);
});

test("a read-only embed runs by its rules, and a script can give rules too", async ({ app, page }) => {
  await app.open({ code: PROGRAM, rules: TWICE, embed: "on", readonly: "on", view: "tree", step: "end" });
  await expect(app.view).toContainText("[twice]");
  await editor(page).click();
  await page.keyboard.type("x");
  expect(await textOf(editor(page))).toBe(TWICE);

  const run = (rules) => page.evaluate((job) => window.meanwhile.run(job), { code: PROGRAM, rules });
  expect((await run(TWICE)).state).toEqual({ x: "4" });
  expect((await run(`${TWICE}\n[half]`)).error).toMatchObject({ line: 15, message: expect.stringContaining("In the rules") });
});

test("on a phone the rules are folded away until they are asked for", async ({ app, page }) => {
  await page.setViewportSize({ width: 375, height: 667 });
  await app.open({ code: PROGRAM, rules: TWICE });
  await expect(editor(page)).toBeHidden();
  await app.press("My rules");
  await expect(editor(page)).toBeVisible();
  await expect(typeset(page)).toBeInViewport();
});
