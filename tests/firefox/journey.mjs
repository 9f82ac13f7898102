// The main journey, in Firefox. It leaves a screenshot of each tab in test-results/firefox/.

import { equal, match } from "node:assert/strict";
import { mkdirSync } from "node:fs";
import { after, test } from "node:test";
import { fileURLToPath } from "node:url";
import { DIST, serve } from "../bench/server.mjs";
import { ENDLESS, FACTORIAL, NO_BUDGET } from "../browser/playground.mjs";
import { launchFirefox, visit } from "./firefox.mjs";

const SCREENSHOTS = fileURLToPath(new URL("../../test-results/firefox/", import.meta.url));
const CLAIM = `{x = n ∧ n > 0}
y := 1;
while ¬(x = 1)
  invariant x > 0 ∧ y * x! = n!
do (
  y := y * x;
  x := x - 1
)
{y = n!}`;

const STATUS = "[role=status]";
const VIEW = "[role=tabpanel]";
const PROGRAM = "[aria-label=Program]";
const VARIABLE = "[aria-label=Variables] tr";
const LAST_ROW = ".row:last-child .number";

const browser = await launchFirefox();
const server = await serve();
after(() => browser.close().finally(server.stop));

function link(fields) {
  const fragment = Object.entries(fields).map(([name, value]) => `${name}=${encodeURIComponent(value)}`);
  return `${server.address}#${fragment.join("&")}`;
}

const journey = (title, address, use) => test(title, () => visit(browser, address, use));

async function stepAndRunFactorial(app) {
  await app.type("Program", FACTORIAL);
  equal(await app.text(PROGRAM), FACTORIAL);
  await app.settle();
  await app.type("Starting value of x", "4");
  await app.press("Step", "Step");
  await app.expect(LAST_ROW, /^2$/);
  await app.press("Back");
  await app.expect(LAST_ROW, /^1$/);
  await app.press("Run");
  await app.expect(STATUS, /Terminated.*agree/);
  await app.expect(VARIABLE, /^y24$/);
}

journey("a typed program steps, goes back, runs, and survives a reload", server.address, async (app) => {
  await stepAndRunFactorial(app);
  await app.page.reload();
  await app.settle();
  equal(await app.text(PROGRAM), FACTORIAL);
});

journey("Stop halts an endless loop", link({ code: ENDLESS, steps: NO_BUDGET }), async (app) => {
  await app.press("Run");
  await app.expect(VIEW, /so far/);
  await app.press("Stop");
  await app.expect(STATUS, /Stopped/);
  await app.expect(VARIABLE, /^x[1-9]\d*$/);
});

journey("one click mends an error", server.address, async (app) => {
  await app.type("Program", "x := 1\ny := 2");
  await app.expect("[aria-label=Problems]", /; is missing/);
  await (await app.page.$$("[aria-label=Problems] button")).at(-1).click();
  await app.pressWithControl("Enter");
  await app.expect(VARIABLE, /^y2$/);
});

journey("every tab shows its view", link({ code: CLAIM, state: "x=3", other: "y := 1", step: "end" }), async (app) => {
  mkdirSync(SCREENSHOTS, { recursive: true });
  await app.press("Run");
  const tabs = { Steps: /\[while\]/, Tree: /\[ass\]/, Meaning: /FIX/, Machine: /LOOP/, Proof: /Proved/, Compare: /Refuted/, Syntax: /FV/ };
  for (const [tab, words] of Object.entries(tabs)) {
    await app.press(tab);
    await app.settle();
    await app.expect(VIEW, words);
    await app.page.screenshot({ path: `${SCREENSHOTS}${tab}.png` });
  }
});

journey("a shared link opens the same view and step", link({ code: FACTORIAL, state: "x=3", view: "tree" }), async (app) => {
  await app.press("Step", "Step", "Step", "Share");
  await app.expect("[role=alert]", /Link copied/);
  await app.settle();
  const [address, shown] = [await app.page.evaluate(() => location.href), await app.text(VIEW)];
  match(address, /#v1=/);
  await visit(browser, address, async (student) => equal(await student.text(VIEW), shown));
});

journey("the page in one file works from disk", new URL("meanwhile.html", DIST).href, stepAndRunFactorial);
