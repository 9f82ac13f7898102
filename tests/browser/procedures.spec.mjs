// Blocks and procedures: the scopes, the calls in progress, and deep recursion.

import { expect, test } from "./playground.mjs";
import { faultsInSight } from "./sight.mjs";

const calls = (page) => page.locator(".locals tr");

test("the three scopes give 5, 10 and 6, side by side once the run has ended", async ({ app, page }) => {
  await app.open();
  await expect(page.getByRole("combobox", { name: "Scope" })).toHaveCount(0);
  await app.press("Examples", "Three scopes, three results");
  const results = page.getByRole("group", { name: "Result by scope" }).getByRole("button");
  await app.settle();
  await expect(results).toHaveCount(0);
  await app.press("Run");
  await expect(results).toHaveText([/^static.* 5/, /^mixed.* 10/, /^dynamic.* 6/]);
  await results.last().click();
  await expect(app.now("y")).toHaveText("6");
  await expect(page.getByRole("combobox", { name: "Scope" })).toHaveValue("dynamic");
  await app.choose("Scope", "mixed");
  await app.openTab("Tree");
  await app.press("Run");
  await expect(app.now("y")).toHaveText("10");
});

test("the table shows which x a procedure's body means", async ({ app, page }) => {
  const code = "begin var x := 1; proc p is (skip; y := x); begin var x := 2; call p end end";
  for (const [scope, value] of [["static", "1"], ["dynamic", "2"]]) {
    await app.open({ code, scope });
    while ((await calls(page).filter({ hasText: "call p" }).count()) === 0) {
      await expect(app.button("Step")).toHaveAttribute("aria-disabled", "false");
      await app.keys("ArrowRight");
      await app.settle();
    }
    await expect(page.locator(".local")).toHaveCount(2);
    await expect(page.locator(".local:not(.is-hidden)")).toHaveText(new RegExp(`^x ↦ (.* ↦ )?${value}$`));
  }
});

test("recursion 100,000 deep runs, and is shown at its deepest", async ({ app, page }) => {
  test.slow();
  const code = "proc down(n; r) is\n  if n > 0 then (call down(n - 1; r); r := r + 2) else\n    r := 1;\ncall down(100000; y)";
  await app.open({ code, breakpoints: "3" });
  await app.press("Run");
  await app.settle();
  await expect(app.status).toContainText("Paused at a breakpoint");
  await expect(calls(page).filter({ hasText: /99,9\d\d more calls/ })).toHaveCount(1);
  await expect(calls(page).last()).toContainText(/n ↦ (.* ↦ )?0/);
  expect(await page.evaluate(faultsInSight)).toEqual([]);
  await app.press("Continue");
  await app.settle();
  await expect(app.now("y")).toHaveText("200001");
  await app.openTab("Tree");
  await expect(app.now("y")).toHaveText("200001");
  await expect(app.alert).toHaveCount(0);
});

test("an endless recursion ends in a message that names it", async ({ app }) => {
  test.slow();
  for (const view of ["steps", "tree"]) {
    await app.open({ code: "proc up(n; r) is (call up(n + 1; r); r := r + 1);\ncall up(0; y)", view });
    await app.press("Run");
    await app.settle();
    await expect(app.status).toContainText("past the limit on recursion");
    await expect(app.alert).toHaveCount(0);
  }
});
