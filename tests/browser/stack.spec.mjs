// Chromium optimises code that has run for a while, and the optimised code needs more stack.

import { launchOptions } from "./chromium.mjs";
import { CASES } from "./limit-cases.mjs";
import { expect, test } from "./playground.mjs";

test.use({ launchOptions: launchOptions("--js-flags=--no-liftoff") });

test("the deepest programs fit the stack once the engine is optimised", async ({ app, page }) => {
  await app.open();
  const deepest = CASES.filter((it) => / levels /.test(it.title));
  expect(deepest.length).toBeGreaterThan(20);
  for (const { title, code, rules, limit, outcome = "terminated" } of deepest) {
    const report = await page.evaluate((job) => window.meanwhile.run(job), { code, rules });
    expect.soft(report.error?.message ?? report.outcome, title).toContain(limit ?? outcome);
  }
});
