import { expect, FACTORIAL, TABS, test } from "./playground.mjs";

const HANDLED = "begin x := 1; raise out; x := 2 handle out: y := 3 end";

test("Tree grows rule by rule, folds, and draws a subtree as the root", async ({ app }) => {
  await app.open({ code: FACTORIAL, state: "x=3", view: "tree" });
  const bars = app.view.locator(".bar");
  await expect(bars).toHaveCount(0);
  await app.press("Step");
  await expect(bars).toHaveCount(1);
  await app.press("Run");
  await expect(bars).toHaveCount(11);

  const root = app.view.locator(".is-root").getByRole("button");
  await root.click();
  await expect(bars).toHaveCount(0);
  await root.click();
  await expect(bars).toHaveCount(11);

  await app.button("Draw as the root").first().click();
  await expect(bars).toHaveCount(3);
  await app.press("Return to the larger tree");
  await expect(bars).toHaveCount(11);
});

test("a long loop folds to a count of iterations, and the tree fits on request", async ({ app }) => {
  await app.open({ code: FACTORIAL, state: "x=30", view: "tree", step: "end" });
  const caption = app.view.getByRole("button", { name: /× \d+ iterations/ });
  const before = await caption.textContent();
  await caption.click();
  await expect(caption).not.toHaveText(before);

  const frame = app.view.getByRole("group", { name: "Derivation tree" });
  const overflow = () => frame.evaluate((it) => it.scrollWidth - it.clientWidth);
  await app.press("Zoom in", "Zoom in");
  expect(await overflow()).toBeGreaterThan(0);
  await app.press("Zoom to fit");
  expect(await overflow()).toBe(0);
});

test("no two parts of a tree overlap, under any rule set", async ({ app }) => {
  for (const rules of ["book", "labelled", "fine", "skip-final"]) {
    await app.open({ code: FACTORIAL, state: "x=3", view: "tree", step: "end", rules });
    await expect(app.status).toContainText("Terminated");
    const treeParts = app.view.locator(".conclusion, .side, .caption");
    expect(await treeParts.count()).toBeGreaterThan(5);
    const overlaps = await treeParts.evaluateAll((parts) => {
      const boxes = parts.map((part) => part.getBoundingClientRect());
      const meet = (a, b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
      return boxes.filter((box, index) => boxes.slice(0, index).some((other) => meet(box, other))).length;
    });
    expect(overlaps).toBe(0);
  }
});

test("Run puts every view at its end, and Step moves only its own", async ({ app }) => {
  await app.open({ code: FACTORIAL, state: "x=3" });
  await app.press("Step");
  await app.openTab("Tree");
  await expect(app.button("Back")).toBeDisabled();
  await app.press("Run");
  await expect(app.status).toContainText("Terminated");
  await app.openTab("Machine");
  await expect(app.status).toContainText("Terminated");
});

test("Meaning's table fills in as n rises", async ({ app, page }) => {
  await app.open({ code: "while ¬(x = 0) do x := x - 1", state: "x=3", view: "meaning" });
  await expect(page.getByRole("region", { name: "Equations" })).toContainText("FIX");
  const table = page.getByRole("table", { name: "Approximations" });
  const lastColumn = table.locator("td:last-child:not(.is-undefined)");
  for (const defined of [1, 2, 3]) {
    await app.press("Step");
    await expect(lastColumn).toHaveCount(defined);
  }
  const second = await table.getByRole("rowheader").nth(1).textContent();
  await app.press("Higher values");
  await expect(table.getByRole("rowheader").first()).toHaveText(second);
});

test("direct style refuses exceptions, and continuation style shows their handlers", async ({ app, page }) => {
  await app.open({ code: HANDLED, view: "meaning" });
  await app.press("Switch to continuation style");
  await expect(app.button("Continuation style")).toHaveAttribute("aria-pressed", "true");
  await app.press("Step");
  await expect(page.getByRole("region", { name: "Handlers in force" })).toContainText("out");
  await app.press("Run");
  await expect(app.now("y")).toHaveText("3");
  await app.press("Direct style");
  await expect(app.status).toContainText("Cannot run");
});

test("each rule set takes its own steps", async ({ app }) => {
  await app.open({ code: "while x > 0 do x := x - 1", state: "x=1", names: "off" });
  for (const [rules, second] of [
    ["Labelled", "[wh1]"],
    ["Fine", "od"],
    ["Skip-final", "⟨x := x"],
    ["Book", "[while]"],
  ]) {
    await app.choose("Rules", rules);
    await app.press("Step");
    await expect(app.rows.nth(1)).toContainText(second);
  }
});

test("the Rules panel lights up the rule in use", async ({ app, page }) => {
  await app.open({ code: "x := 7", step: 1 });
  await page.getByRole("checkbox", { name: "Show rules" }).check();
  const panel = page.getByRole("region", { name: "Rules" });
  await expect(panel).toContainText("[while]");
  await expect(panel.locator("[aria-current]")).toContainText(/\[ass\].*a is 7/);
});

test("the options make unset variables stuck and calls by name", async ({ app }) => {
  await app.open({ code: "y := (fun a -> 1) z" });
  await app.press("Switch to the fine rules", "Options");
  await app.choose("Unset variables", "are stuck");
  await app.page.keyboard.press("Escape");
  await app.press("Run");
  await expect(app.status).toContainText(/stuck/i);
  await app.press("Options");
  await app.choose("Functions are called", "by name");
  await app.page.keyboard.press("Escape");
  await app.press("Run");
  await expect(app.now("y")).toHaveText("1");
});

test("in Machine, source and code light each other up", async ({ app }) => {
  await app.open({ code: "y := 5; x := y + 7", view: "machine" });
  const code = app.list("Machine code");
  await code.filter({ hasText: "ADD" }).hover();
  await expect(app.program.locator(".pointed")).toHaveText("y + 7");
  await app.program.getByText("5").hover();
  await expect(code.and(app.page.locator(".is-pointed"))).toHaveText([/PUSH-5/]);
  await app.press("Step", "Step", "Back");
  await expect(app.list("Computation sequence")).toHaveCount(2);
});

test("the arrow keys go along the machine's code, and light up its source", async ({ app, page }) => {
  await app.open({ code: "y := 5; x := y + 7", view: "machine" });
  await app.tabTo(page.locator(".listing"));
  await app.keys("ArrowDown");
  await expect(app.program.locator(".pointed")).toHaveText("5");
  await app.keys("ArrowDown", "ArrowDown", "ArrowUp");
  await expect(app.program.locator(".pointed")).toHaveText("y := 5");
});

test("the Rules panel cuts off no rule", async ({ app, page }) => {
  await app.open({ code: "let z = 1 in while x > 0 do x := x - z", rules: "fine" });
  await page.getByRole("checkbox", { name: "Show rules" }).check();
  for (const tab of ["Steps", "Tree"]) {
    await app.openTab(tab);
    const figures = page.locator(".rules-panel .figure");
    await expect(figures.first()).toBeVisible();
    expect(await figures.evaluateAll((all) => all.filter((it) => it.scrollWidth > it.clientWidth + 1).length)).toBe(0);
  }
});

test("Meaning keeps its closed form in sight", async ({ app, page }) => {
  await app.open({ code: FACTORIAL, state: "x=3", view: "meaning", step: 3 });
  await expect(page.getByRole("region", { name: "Closed form" })).toBeInViewport({ ratio: 0.99 });
});

test("at its end, Meaning shows the table's headings, the run's own cell and the result", async ({ app, page }) => {
  await page.setViewportSize({ width: 1280, height: 720 });
  await app.open({ code: FACTORIAL, state: "x=3", view: "meaning", step: "end" });
  const table = page.getByRole("table", { name: "Approximations" });
  await expect(table.getByRole("columnheader").last()).toBeInViewport({ ratio: 0.99 });
  await expect(page.getByRole("region", { name: "Result" })).toBeInViewport({ ratio: 0.99 });
  const cell = table.locator(".is-own td").last();
  await expect(cell).toHaveText("s[x ↦ 1, y ↦ 6]");
  await expect(cell).toBeInViewport({ ratio: 0.99 });
  // Earlier columns are dropped whole, so none slides under another.
  expect(await table.evaluate((it) => it.parentElement.scrollWidth - it.parentElement.clientWidth)).toBe(0);
});

test("Machine runs one's own code, and says why it is stuck", async ({ app, page }) => {
  await app.open({ code: "x := 1", view: "machine" });
  await app.press("My own code");
  const own = page.getByRole("textbox", { name: "AM code" });
  await expect(own).toHaveValue("PUSH-1:STORE-x");
  await own.fill("PUSH-1:WHAT");
  await expect(app.view).toContainText("of your AM code");
  await own.fill("PUSH-1:ADD");
  await app.press("Run");
  await expect(app.status).toContainText(/stuck.*ADD/i);
  await app.press("Compiled code");
  await app.openTab("Steps");
  await app.openTab("Machine");
  await app.press("My own code");
  await expect(own).toHaveValue("PUSH-1:ADD");
});

test("Syntax links its tree to the source, and substitutes into the chosen expression", async ({ app, page }) => {
  await app.open({ code: "z := 1; z := x + y * 2", state: "x=1, y=2", view: "syntax" });
  const sum = page.getByRole("group", { name: "Syntax tree" }).getByRole("button", { name: "+" });
  await sum.click();
  await expect(app.program.locator(".pointed")).toHaveText("x + y * 2");
  await expect(page.getByRole("region", { name: "Free variables" })).toContainText("{x, y}");
  await page.getByRole("textbox", { name: "Variable", exact: true }).fill("y");
  await page.getByRole("textbox", { name: "Replacement" }).fill("x + 4");
  await expect(page.getByRole("region", { name: "Substitution", exact: true })).toContainText("(x + 4)");
  const sides = page.getByRole("region", { name: "Substitution lemma" }).locator(".calculation");
  await expect(sides).toHaveText([/= 11$/, /= 11$/]);
});

test("the reduction graph of a sum of sums is a diamond", async ({ app, page }) => {
  await app.open({ code: "skip", view: "syntax", expression: "(1+2)+(3+4)" });
  const graph = page.getByRole("group", { name: "Reduction graph" });
  await expect(graph.locator(".term")).toHaveCount(5);
  await expect(graph.locator(".layer").nth(1).locator(".term")).toHaveCount(2);
  await expect(graph.locator(".is-value")).toHaveText("10");
  await expect(graph.locator("path[data-from]:not([d])")).toHaveCount(0);
});

test("on a phone, the current row comes out from behind the controls", async ({ app, page }) => {
  await page.setViewportSize({ width: 375, height: 667 });
  await app.open({ code: FACTORIAL, state: "x=3" });
  await app.press("Run");
  await expect(app.status).toContainText("Terminated");
  const [row, controls] = await Promise.all([app.rows.last().boundingBox(), app.button("Step").boundingBox()]);
  expect(row.y).toBeGreaterThan(0);
  expect(row.y + row.height).toBeLessThan(controls.y);
});

test("on a phone, a long run in Compare scrolls above its legend", async ({ app, page }) => {
  await page.setViewportSize({ width: 375, height: 667 });
  await app.open({ code: FACTORIAL, other: "y := 1", view: "compare" });
  const row = await app.view.locator(".sequence").first().boundingBox();
  const legend = await app.view.locator(".legend").first().boundingBox();
  expect(row.y + row.height).toBeLessThanOrEqual(legend.y);
});

test("no view is wider than a phone", async ({ app, page }) => {
  await page.setViewportSize({ width: 375, height: 667 });
  await app.open({ code: FACTORIAL, state: "x=3" });
  await app.press("Run");
  await expect(app.status).toContainText("Terminated");
  for (const tab of TABS) {
    await app.openTab(tab);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(375);
  }
});
