import { expect, FACTORIAL, TABS, test } from "./playground.mjs";

const PROVED = "{x = 1} while x < 3 invariant x <= 3 do x := x + 1 {x = 3}";

const typeSize = (page) => page.evaluate(() => parseFloat(getComputedStyle(document.documentElement).fontSize));
const isFullScreen = (page) => page.evaluate(() => document.fullscreenElement !== null);

test("one key gives the whole screen, large type and few menus, and leaving it ends Present", async ({ app, page }) => {
  await app.open();
  const before = await typeSize(page);
  await app.keys("f");
  await expect(app.button("Present")).toHaveAttribute("aria-pressed", "true");
  await expect.poll(() => isFullScreen(page)).toBe(true);
  expect(await typeSize(page)).toBeGreaterThan(before * 1.3);
  await expect(app.button("File")).toBeHidden();
  await expect(app.button("Examples")).toBeVisible();
  await expect(page.getByRole("combobox", { name: "Rules" })).toBeVisible();
  await expect(page.getByRole("checkbox", { name: "Practice" })).toBeVisible();
  await page.evaluate(() => document.exitFullscreen());
  await expect(app.button("File")).toBeVisible();
});

test("where full screen is refused Present fills the window, and Esc ends it", async ({ app, page }) => {
  await page.addInitScript(() => delete Element.prototype.requestFullscreen);
  await app.open();
  await app.press("Present");
  await expect(app.button("File")).toBeHidden();
  await app.keys("Escape");
  await expect(app.button("File")).toBeVisible();
});

test("a clicker steps every view, even from the editor", async ({ app, page }) => {
  await app.open({ code: PROVED, state: "x=1", other: "x := 3; y := 1; y := 2", present: "on" });
  for (const tab of TABS) {
    await app.openTab(tab);
    await app.press("Reset");
    await app.settle();
    await app.program.click();
    await app.keys("PageDown", "PageDown", "PageUp");
    await expect(page.getByRole("slider"), tab).toHaveValue("1");
  }
});

test("the current step stays in sight", async ({ app }) => {
  await app.open({ code: FACTORIAL, state: "x=9", step: 20 });
  await app.press("Present");
  await expect(app.rows.last()).toBeInViewport({ ratio: 0.99 });
  await app.keys("PageDown");
  await expect(app.rows).toHaveCount(22);
  await expect(app.rows.last()).toBeInViewport({ ratio: 0.99 });
});

test("a tree fits the screen on request, and zooming keeps its folds", async ({ app }) => {
  await app.open({ code: FACTORIAL, state: "x=4", view: "tree", step: "end", names: "off", present: "on" });
  const frame = app.view.getByRole("group", { name: "Derivation tree" });
  const overflow = () => frame.evaluate((it) => it.scrollWidth - it.clientWidth + it.scrollHeight - it.clientHeight);
  await app.press("Zoom to fit");
  await expect.poll(overflow).toBe(0);
  await frame.getByRole("button", { expanded: true }).first().click();
  const folded = frame.getByRole("button", { expanded: false });
  await expect(folded).toHaveCount(1);
  await app.press("Zoom in", "Zoom out", "Present");
  await expect(folded).toHaveCount(1);
});

test("the room gets a QR code of a link that does not present", async ({ app, page }) => {
  await app.open({ code: FACTORIAL, present: "on" });
  await app.press("Share");
  await expect(page.getByRole("img", { name: "QR code" })).toBeInViewport({ ratio: 1 });
  const link = await app.clipboard();
  await page.goto("about:blank");
  await page.goto(link);
  await expect(app.button("Present")).toHaveAttribute("aria-pressed", "false");
});
