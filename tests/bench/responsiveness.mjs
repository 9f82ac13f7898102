// Whether the main thread stays free: while typing in a long program, and during Run.

import { grouped, median, milliseconds, repeat, underMilliseconds } from "./figures.mjs";
import { expectStatus, open, visit } from "./visit.mjs";
import { numbered, sumOfSteps } from "./workloads.mjs";

const THOUSAND_LINES = numbered(
  200,
  (index) => `i := ${index % 7};\nwhile 0 < i do (\n  v${index % 20} := v${index % 20} + i * 2;\n  i := i - 1\n);`,
).join("\n");

export async function* responsiveness(bench) {
  const keystrokes = await visit(bench, (page) => typeDigits(page, 3 * bench.rounds));
  const row = (what, time) => ({ what, figure: milliseconds(time), ...underMilliseconds(50, time) });
  const letters = keystrokes.map((it) => it.letter);
  yield row("a keystroke in 1,000 lines, until painted", median(letters));
  yield row("the slowest such keystroke", Math.max(...letters));
  yield { what: "a keystroke, until the view has followed", figure: milliseconds(median(keystrokes.map((it) => it.view))) };

  const steps = 1e8 * bench.scale;
  for (const [title, code] of [[`${grouped(steps)} steps`, sumOfSteps(steps)], ["1,000 lines", THOUSAND_LINES]]) {
    const longest = await visit(bench, (page) => longestTaskOfRun(bench.browser, page, code));
    yield row(`the longest main-thread task during Run, ${title}`, longest);
  }
}

async function typeDigits(page, count) {
  await open(page, { code: `${THOUSAND_LINES} x := 1` });
  const program = page.getByRole("textbox", { name: "Program" });
  await program.focus();
  await page.keyboard.press("ControlOrMeta+End");
  const keystrokes = await repeat(count, async () => {
    await page.evaluate(timeNextKeystroke);
    await page.keyboard.press("7");
    return page.evaluate(() => window.keystroke);
  });
  await program.getByText(`1${"7".repeat(count)}`).waitFor();
  return keystrokes;
}

function timeNextKeystroke() {
  const next = (type) => new Promise((resolve) => addEventListener(type, resolve, { once: true, capture: true }));
  window.keystroke = Promise.all([next("keydown"), next("input")]).then(async ([{ timeStamp }]) => {
    const elapsed = () => performance.now() - timeStamp;
    const [letter, view] = await Promise.all([
      window.stopwatch.painted().then(elapsed),
      window.stopwatch.time(() => {}).then(elapsed),
    ]);
    return { letter, view };
  });
}

/** From a trace, because the page's own observers see no task shorter than 50 ms. */
async function longestTaskOfRun(browser, page, code) {
  await open(page, { code, steps: Number.MAX_SAFE_INTEGER });
  const run = await page.getByRole("button", { name: "Run", exact: true }).elementHandle();
  await browser.startTracing(page, { categories: ["disabled-by-default-devtools.timeline", "blink.user_timing"] });
  await run.evaluate((button) => {
    performance.mark("Run pressed");
    return window.stopwatch.time(() => button.click());
  });
  const { traceEvents } = JSON.parse(await browser.stopTracing());
  await expectStatus(page, "Terminated");
  const { pid, tid } = traceEvents.find((event) => event.name === "Run pressed");
  const tasks = traceEvents.filter((event) => event.name === "RunTask" && event.pid === pid && event.tid === tid);
  return tasks.map((task) => task.dur ?? 0).reduce((a, b) => Math.max(a, b)) / 1000;
}
