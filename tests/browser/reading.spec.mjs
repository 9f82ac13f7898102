// How formulas and trees are set, and how their names are explained.

import { expect, FACTORIAL, TABS, test } from "./playground.mjs";
import { faultsInSight } from "./sight.mjs";

const PHONE = { width: 375, height: 667 };

const entries = (page) => page.getByRole("region", { name: "Legend" }).getByRole("listitem");

test("a first visit says what the page is, until the first step", async ({ app, page }) => {
  await app.open();
  await expect(page.getByText(/what a While program means.*Press Step/)).toBeInViewport();
  await app.press("Step");
  await expect(page.getByText("Press Step")).toHaveCount(0);
  await page.goto("about:blank");
  await app.open({ code: "skip" });
  await expect(page.getByText("Press Step")).toHaveCount(0);
});

test("the legend defines the names in sight, and writes the earliest state whole", async ({ app, page }) => {
  await app.open({ code: FACTORIAL, state: "x=9", step: 24, present: "on" });
  const states = entries(page).filter({ hasText: /^s/ });
  await expect(states.last()).toHaveText("s12 = s11[y ↦ 60480]", { useInnerText: true });
  await expect(states.first()).toHaveText(/^s[1-9]\d* = \[x ↦ \d, y ↦ \d+\]$/, { useInnerText: true });
  await page.locator(".sequence").evaluate((pane) => (pane.scrollTop = 0));
  await expect(states.first()).toHaveText("s0 = [x ↦ 9]", { useInnerText: true });
  await expect(states.filter({ hasText: /^s12/ })).toHaveCount(0);
  await expect(app.rows.first()).toBeInViewport();
});

test("the legend leaves out names that only a closed fold uses, and folds itself", async ({ app, page }) => {
  await app.open({ code: FACTORIAL, state: "x=3", view: "machine" });
  const loop = entries(page).filter({ hasText: "while" });
  await expect(entries(page).first()).toBeVisible();
  await expect(loop).toHaveCount(0);
  await app.press("Translation");
  await expect(loop).toHaveCount(1);
  await app.press("where");
  await expect(entries(page)).toHaveCount(0);
});

test("pointing at a name, or focusing it, shows what it stands for", async ({ app, page }) => {
  await app.open({ code: FACTORIAL, state: "x=3", step: 5 });
  const tip = page.getByRole("tooltip");
  await app.rows.first().getByText("W").hover();
  await expect(tip).toHaveText(/^W = while ¬\(x = 1\) do BB = y := y ∗ x; x := x − 1$/);
  await page.mouse.move(0, 0);
  await expect(tip).toHaveCount(0);
  await app.tabTo(app.rows.last().locator("abbr").last());
  await expect(tip).toHaveText("s3 = s2[x ↦ 2] = [x ↦ 2, y ↦ 3]");
  await app.keys("Escape");
  await expect(tip).toHaveCount(0);

  await app.openTab("Tree");
  await app.press("Run");
  await app.settle();
  await app.tabTo(app.view.locator(".is-root").getByRole("button"));
  await expect(tip).toContainText("s5 = s4[x ↦ 1] = [x ↦ 1, y ↦ 6]");
});

test("the letters of a rule are not taken for the legend's names", async ({ app, page }) => {
  await app.open({ code: FACTORIAL, state: "x=3", view: "machine", step: 3 });
  await page.getByRole("checkbox", { name: "Show rules" }).check();
  await page.locator(".figure [data-name=c1]").first().hover();
  await expect(page.getByRole("tooltip")).toHaveCount(0);
  await app.list("Computation sequence").last().locator("[data-name=c1]").first().hover();
  await expect(page.getByRole("tooltip")).toContainText("EQ");
});

test("a click on a row goes to its step", async ({ app, page }) => {
  for (const [fields, list] of [
    [{}, "Derivation sequence"],
    [{ view: "machine" }, "Computation sequence"],
    [{ view: "meaning", style: "continuation" }, "Rewriting of the meaning"],
  ]) {
    await app.open({ code: FACTORIAL, state: "x=3", step: 4, ...fields });
    await app.list(list).nth(3).click();
    await expect(page.getByRole("slider")).toHaveValue("3");
    await app.button("Go to row 1").press("Enter");
    await expect(app.list(list)).toHaveCount(2);
  }
});

test("the two rows of a configuration that comes back point to each other", async ({ app }) => {
  await app.open({ code: "x := 1; while true do x := 1", step: "end" });
  await expect(app.rows.filter({ hasText: "the same as" })).toHaveText([/^1.*step 4/, /^4.*step 1/]);
});

test("Machine draws its stack, top first", async ({ app }) => {
  await app.open({ code: "z := x - y", state: "x=7,y=2", view: "machine" });
  const stack = app.list("Stack, top first");
  for (const values of [["empty"], ["2"], ["7", "2"], ["5"], ["empty"]]) {
    await expect(stack).toHaveText(values);
    await app.keys("ArrowRight");
  }
  await app.open({ code: "skip", view: "machine", am: Array(11).fill("PUSH-1").join(":"), step: "end" });
  await expect(stack.last()).toHaveText("3 more");
});

test("no line breaks inside an assignment, a test or an instruction", async ({ app, page }) => {
  for (const width of [340, 375, 420, 460]) {
    await page.setViewportSize({ width, height: 667 });
    for (const view of ["steps", "machine"]) {
      await app.open({ code: FACTORIAL, state: "x=3", names: "off", step: 6, view });
      const lines = await page.locator(".configuration").evaluateAll((rows) =>
        rows.flatMap((row) => {
          const lines = [""];
          const texts = document.createTreeWalker(row, NodeFilter.SHOW_TEXT);
          for (let node, right = 0; (node = texts.nextNode()); ) {
            for (const { 0: character, index } of node.data.matchAll(/\S/gu)) {
              const range = new Range();
              range.setStart(node, index);
              range.setEnd(node, index + character.length);
              const box = range.getBoundingClientRect();
              if (box.right < right - 10) lines.push("");
              lines[lines.length - 1] += character;
              right = box.right;
            }
          }
          return lines.slice(0, -1);
        }),
      );
      expect(lines.length).toBeGreaterThan(3);
      expect(lines.filter((line) => !/([;,:]|¬\(x=1\)|\)\))$/.test(line))).toEqual([]);
    }
  }
});

test("a half-built rule has a place for the premise that is to come", async ({ app, page }) => {
  await app.open({ code: "x := 1; y := 2", view: "tree", step: 1 });
  await expect(page.getByTitle("still to come")).toHaveCount(1);
  await app.press("Step");
  await expect(page.getByTitle("still to come")).toHaveCount(0);
  await expect(app.view.locator(".conclusion")).toHaveCount(3);
});

test("a wide tree is set as named subtrees, or as an outline, and whole on request", async ({ app, page }) => {
  await app.open({ code: FACTORIAL, state: "x=4", view: "tree", step: "end", present: "on" });
  const names = page.locator(".subtree-name");
  await expect(names.filter({ hasText: "T1" })).toHaveCount(2);
  expect(await page.evaluate(faultsInSight, { leastType: 18 })).toEqual([]);
  await app.press("Zoom to fit");
  await expect(names).toHaveCount(0);
  await app.press("Zoom to fit");
  await expect(names.filter({ hasText: "T1" })).toHaveCount(2);

  await page.setViewportSize(PHONE);
  await expect(page.locator(".derivation")).toHaveAttribute("data-outline");
  expect(await page.evaluate(faultsInSight, { leastType: 12 })).toEqual([]);
});

test("the clicker follows the run through the diamond", async ({ app, page }) => {
  await app.open({ code: "x := (1 + 2) + (3 + 4)", view: "syntax", rules: "fine", present: "on" });
  for (const term of [/1 \+ 2.*3 \+ 4/, /^3 \+ \(3 \+ 4\)$/, "3 + 7", "10"]) {
    await expect(page.locator(".term.is-next")).toHaveText(term);
    await expect(page.getByRole("group", { name: "Reduction graph" })).toBeInViewport({ ratio: 0.99 });
    await app.keys("PageDown");
  }
});

test("in Present, Meaning shows its functional, its table and its closed form together", async ({ app, page }) => {
  await app.open({ code: FACTORIAL, state: "x=3", view: "meaning", step: 3, present: "on" });
  for (const [role, name] of [["region", "Functional"], ["table", "Approximations"], ["region", "Closed form"]]) {
    await expect(page.getByRole(role, { name })).toBeInViewport({ ratio: 0.99 });
  }
});

test("a browser that translates the page is kept away from code", async ({ app, page }) => {
  await app.open({ code: `{x = 3} ${FACTORIAL} {true}`, state: "x=3", other: "skip", step: 3 });
  await page.getByRole("checkbox", { name: "Show rules" }).check();
  for (const tab of TABS) {
    await app.openTab(tab);
    const code = page.locator("var, code, .math b, .instruction, .cm-line");
    expect(await code.count(), tab).toBeGreaterThan(1);
    expect(await code.evaluateAll((all) => all.filter((it) => it.translate).map((it) => it.outerHTML)), tab).toEqual([]);
  }
});
