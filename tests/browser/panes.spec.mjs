// Resizing, hiding and folding.

import { expect, FACTORIAL, test } from "./playground.mjs";
import { faultsInSight } from "./sight.mjs";

const divider = (page, pane) => page.getByRole("separator", { name: `Size of the ${pane}` });
const widthOf = async (locator) => (await locator.boundingBox()).width;

const LONG = Array.from({ length: 40 }, (_, line) => `${"abcdefgh"[line % 8]} := ${line}`).join(";\n");

test("the program's pane is resized by dragging, and a reload keeps its size", async ({ app, page }) => {
  await app.open({ code: FACTORIAL });
  const usual = await widthOf(page.locator(".source"));
  await page.mouse.move(usual, 200);
  await page.mouse.down();
  await page.mouse.move(640, 220, { steps: 4 });
  await page.mouse.up();
  expect(await widthOf(page.locator(".source"))).toBeCloseTo(640, -1);
  await page.reload();
  await expect(divider(page, "program")).toHaveAttribute("aria-valuenow", "50");
  await page.mouse.dblclick(640, 200);
  expect(await widthOf(page.locator(".source"))).toBe(usual);
});

test("the arrow keys on a divider resize its pane, and take no step", async ({ app, page }) => {
  await app.open({ code: FACTORIAL });
  await page.getByRole("checkbox", { name: "Show rules" }).check();
  for (const [pane, key] of [["variables", "ArrowUp"], ["side panel", "ArrowLeft"], ["program", "ArrowRight"]]) {
    const size = async () => Number(await divider(page, pane).getAttribute("aria-valuenow"));
    await app.tabTo(divider(page, pane));
    const before = await size();
    await app.keys(key, key);
    expect(await size(), pane).toBeGreaterThan(before + 4);
  }
  await expect(app.rows).toHaveCount(1);
});

test("panes are hidden by mouse and by keyboard, and stay so", async ({ app, page }) => {
  await app.open({ code: FACTORIAL });
  const variables = page.getByRole("table", { name: "Variables" });
  await divider(page, "variables").press("Enter");
  await expect(variables).toBeHidden();
  await app.press("Hide the program");
  await page.getByRole("checkbox", { name: "Show rules" }).check();
  await page.reload();
  await app.settle();
  await expect(app.program).toBeHidden();
  await expect(page.getByRole("region", { name: "Rules" })).toBeVisible();
  await app.press("Show the program");
  await expect(app.program).toBeVisible();
  await expect(variables).toBeHidden();
  await app.press("Show the variables");
  await expect(variables).toBeVisible();
});

test("an embedded page can be rearranged, and neither reads nor writes storage", async ({ app, page }) => {
  await app.open({ code: FACTORIAL });
  await app.press("Hide the variables");
  const stored = await page.evaluate(() => ({ ...localStorage }));
  await page.goto("about:blank");
  await app.open({ code: FACTORIAL, embed: "on" });
  await expect(app.button("Hide the variables")).toBeVisible();
  await app.press("Hide the program");
  await expect(app.program).toBeHidden();
  expect(await page.evaluate(() => ({ ...localStorage }))).toEqual(stored);
});

test("a damaged record of the layout is ignored", async ({ app, page }) => {
  await app.open({ code: FACTORIAL });
  for (const record of ["{", "null", '{"program-width": 1e9, "program-hidden": "yes", "where-open": 0}']) {
    await page.evaluate((record) => localStorage.setItem("meanwhile.layout", record), record);
    await page.reload();
    await expect(app.program).toBeVisible();
    await expect(app.rows.first()).toBeInViewport();
  }
});

test("equations give way to the rows, unless the reader has opened them", async ({ app, page }) => {
  await app.open({ code: FACTORIAL, state: "x=9", view: "meaning", style: "continuation", present: "on" });
  await expect(app.button("Equations")).toHaveAttribute("aria-expanded", "true");
  await app.press("Run");
  await expect(app.button("Equations")).toHaveAttribute("aria-expanded", "false");
  await app.press("Equations", "Back");
  await page.reload();
  await app.settle();
  await expect(app.button("Equations")).toHaveAttribute("aria-expanded", "true");
  expect(await page.evaluate(faultsInSight)).toEqual([]);
});

test("a long program shows many lines, and all of eight variables, in Present too", async ({ app, page }) => {
  for (const [present, lines] of [["off", 14], ["on", 12]]) {
    await app.open({ code: LONG, step: 32, present });
    for (const name of "abcdefgh") await expect(app.now(name)).toBeInViewport({ ratio: 0.95 });
    const [editor, line] = await Promise.all([".editor", ".cm-line"].map((it) => page.locator(it).first().boundingBox()));
    expect(editor.height / line.height).toBeGreaterThan(lines);
    expect(await page.evaluate(faultsInSight)).toEqual([]);
  }
  await app.open({ code: LONG, view: "syntax" });
  await expect(page.locator(".syntax-tree .node").first()).toBeInViewport({ ratio: 0.99 });
});

// Present takes the whole screen, and such a window cannot be resized. So each size has a test of its own.
for (const [width, height, present] of [[1280, 720, "on"], [375, 667, "off"]]) {
  test(`the variable that has changed comes into sight, ${width} wide`, async ({ app, page }) => {
    const code = Array.from({ length: 30 }, (_, index) => `v${index + 10} := ${index}`).join(";\n");
    await page.setViewportSize({ width, height });
    await app.open({ code, step: 27, present });
    await app.keys("PageDown");
    await expect(app.now("v37").locator("mark")).toBeInViewport({ ratio: 0.9 });
  });
}

for (const [width, present, menus] of [
  [1280, "on", ["Examples", "Share", "Help"]],
  [375, "on", ["Examples", "Share", "Help"]],
  [375, "off", ["Examples", "File", "Export", "Options", "Share", "Help"]],
]) {
  test(`every menu opens within the screen, ${width} wide with Present ${present}`, async ({ app, page }) => {
    await page.setViewportSize({ width, height: 720 });
    await app.open({ code: FACTORIAL, present });
    for (const name of menus) {
      await app.press(name);
      await expect(page.getByRole("group", { name }), name).toBeInViewport({ ratio: 1 });
      await app.press(name);
    }
  });
}

test.describe("on a touch screen", () => {
  test.use({ hasTouch: true, isMobile: true });

  test("no field has type so small that iOS would zoom in on it", async ({ app, page }) => {
    for (const [width, height, fields] of [[640, 480, { embed: "on" }], [667, 375, { practice: "on" }], [375, 667, { view: "syntax" }]]) {
      await page.setViewportSize({ width, height });
      await app.open({ code: FACTORIAL, ...fields });
      const sizes = await page
        .locator("input:not([type]), textarea, select, [contenteditable]")
        .evaluateAll((all) => all.map((field) => parseFloat(getComputedStyle(field).fontSize)));
      expect(sizes.length).toBeGreaterThan(0);
      expect(Math.min(...sizes)).toBeGreaterThanOrEqual(16);
    }
  });

  test("a tap on a name shows what it stands for, and stays at the step", async ({ app, page }) => {
    await page.setViewportSize({ width: 375, height: 667 });
    await app.open({ code: FACTORIAL, state: "x=3", step: 3 });
    await app.rows.nth(1).getByText("W", { exact: true }).tap();
    await expect(page.getByRole("tooltip")).toContainText("while");
    await expect(app.rows).toHaveCount(4);
  });
});
