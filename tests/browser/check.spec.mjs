// Check: the verdicts, a counterexample side by side, and the way to it and back.

import { readFileSync } from "node:fs";
import { expect, test, textOf } from "./playground.mjs";

const RIGHT = readFileSync(new URL("../bench/until.rules", import.meta.url), "utf8");
/** Its big step runs the body a second time, and then forgets the loop. */
const WRONG = RIGHT.replace("<loop S until b, s1> -> s2", "<S, s1> -> s2");
/** Each of its laws takes thousands of steps an instance, so there is time to stop it. */
const SLOW = `extends book\n${"law while true do x := x + 1 == while true do x := x + 2\n".repeat(10)}`;
const MINE = "total := n + 1";

const property = (app, name) => app.list("Properties").filter({ hasText: name });

test("a pass says how much was tried, whatever the program is", async ({ app, page }) => {
  await app.open({ code: MINE });
  await expect(page.getByRole("tab", { name: "Check" })).toHaveCount(0);

  await app.open({ code: "while", rules: RIGHT });
  await app.press("Check");
  await app.settle();
  await expect(app.status).toHaveText("Checked: 5 passed.");
  await expect(property(app, "law 1")).toContainText("2,000 instances tried");
  await expect(app.view).toContainText("Every rule was used.");
  await expect(app.view).toContainText("no proof");

  await app.press("Export", "Plain text");
  await expect(page.getByRole("dialog")).toContainText("agreement");
});

test("a counterexample is drawn twice, can be stepped, and gives the program back", async ({ app, page }) => {
  await app.open({ code: MINE, state: "n=4", rules: WRONG, view: "check" });
  await expect(app.status).toHaveText("Checked: 2 refuted, 3 passed.");
  const [small, big] = ["Small steps", "Big steps"].map((name) => page.getByRole("region", { name, exact: true }));
  await expect(small).toContainText("[loop]");
  await expect(big).toContainText("[loop-again]");
  const [left, right] = [await small.boundingBox(), await big.boundingBox()];
  expect(left.y).toBe(right.y);

  await property(app, "law 1").getByRole("button", { name: "Derivations" }).click();
  await expect(page.getByRole("region", { name: "Right side", exact: true })).toContainText("while");

  await small.getByRole("button", { name: "Open in Steps" }).click();
  await app.settle();
  expect(await textOf(app.program)).toMatch(/^loop /);
  await app.press("Step");
  await expect(app.status).toContainText("Step 1");

  await app.program.click();
  await app.keys("ControlOrMeta+z");
  await expect(app.program).toHaveText(MINE);
  await expect(app.start("n")).toHaveValue("4");
});

test("it can be stopped, and then goes on", async ({ app, page }) => {
  await app.open({ code: MINE, rules: SLOW });
  await app.press("Check");
  await expect(property(app, "agreement")).toContainText("passed");
  await app.press("Stop");
  await app.settle();
  await expect(app.status).toContainText("Stopped.");
  const tests = async () => Number((await app.status.textContent()).replace(/\D/g, ""));
  const before = await tests();
  await expect(page.getByRole("progressbar", { name: "law 10" })).toBeVisible();

  await app.press("Check");
  await expect(app.status).not.toContainText("Stopped.");
  await expect.poll(tests).toBeGreaterThan(before);
});
