// What comes from the rule files: a declared statement, and the Rules panel.

import { expect, test } from "./playground.mjs";

const REPEAT = "y := 1;\nrepeat\ny := y * x;\nx := x - 1\nuntil x = 0";
const panel = (page) => page.getByRole("region", { name: "Rules" });

test("`repeat` is typed, stepped and drawn, and a semantics that lacks it offers one that has it", async ({ app, page }) => {
  await app.open({ code: "skip", state: "x=4" });
  await page.getByRole("checkbox", { name: "Show rules" }).check();
  await expect(panel(page)).toContainText("[while]");
  await expect(panel(page)).not.toContainText("repeat");

  await app.type(REPEAT);
  await expect(panel(page)).toContainText("[repeat]");
  await app.press("Step", "Step");
  // The first step has two rules in use, and a locator that finds two fails without waiting.
  await app.settle();
  await expect(panel(page).locator("[aria-current]")).toContainText("The body runs once");
  await app.press("Run");
  await expect(app.now("y")).toHaveText("24");
  await expect(app.status).toContainText("continuation and machine semantics agree.");

  await app.openTab("Tree");
  await expect(app.view).toContainText("[repeatff]");
  await app.openTab("Machine");
  await expect(app.view).toContainText("LOOP");
  await app.type("havoc x");
  await expect(app.view).toContainText("The machine semantics has no rules for havoc x.");
});

test("a long run by the rules alone can be stopped, and stepped from there", async ({ app, page }) => {
  await app.open({ code: "repeat x := x + 1 until x = 0", steps: Number.MAX_SAFE_INTEGER });
  await app.press("Run");
  await expect(page.getByText("so far")).toBeVisible();
  await app.press("Stop");
  await app.settle();
  const before = Number(await app.now("x").textContent());
  expect(before).toBeGreaterThan(0);
  await app.press("Step", "Step", "Step");
  await expect(app.now("x")).toHaveText(String(before + 1));
});
