// Moving about in a finished run of a hundred million steps, beside the same in a run of a hundred.

import { grouped, median, milliseconds, repeat, underMilliseconds } from "./figures.mjs";
import { expectStatus, open, openTab, press, visit } from "./visit.mjs";
import { sumOfSteps } from "./workloads.mjs";

const TABS = ["Tree", "Machine", "Steps"];
const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;
/** A delay under this is commonly taken to feel like none. */
const AT_ONCE_MILLISECONDS = 100;
const MOST_NODES = 10_000;

export async function* travel(bench) {
  const steps = 1e8 * bench.scale;
  const short = await visit(bench, (page) => explore(page, 100, bench.rounds));
  const long = await visit(bench, (page) => explore(page, steps, bench.rounds));
  yield { what: `Run, ${grouped(steps)} steps, until the five semantics agree`, figure: milliseconds(long.run) };
  for (const tab of TABS) {
    const beside = (write, pick) => `${write(pick(long[tab]))} (100 steps: ${write(pick(short[tab]))})`;
    const timed = (what, pick, most = 50) => ({
      what: `${tab}: ${what}`,
      figure: beside(milliseconds, pick),
      ...underMilliseconds(most, pick(long[tab])),
    });
    yield timed("opening at the end", (it) => it.opening, AT_ONCE_MILLISECONDS);
    yield timed("Step", (it) => median(it.steps));
    yield timed("Back", (it) => median(it.backs));
    yield timed("a jump", (it) => median(it.jumps));
    yield timed("the slowest jump", (it) => Math.max(...it.jumps));
    yield timed("from the first row to the last", (it) => it.toEnd);
    yield {
      what: `${tab}: most DOM nodes`,
      figure: beside(grouped, (it) => it.nodes),
      target: `under ${grouped(MOST_NODES)}`,
      isMet: long[tab].nodes < MOST_NODES,
    };
  }
}

async function explore(page, steps, rounds) {
  await open(page, { code: sumOfSteps(steps), steps: Number.MAX_SAFE_INTEGER });
  const figures = { run: await press(page, "Run") };
  await expectStatus(page, "agree");
  for (const tab of TABS) figures[tab] = await exploreTab(page, tab, rounds);
  return figures;
}

async function exploreTab(page, tab, rounds) {
  const opening = await openTab(page, tab);
  await expectStatus(page, "Terminated");
  const length = Number(await page.getByRole("slider").getAttribute("max"));
  const [steps, backs, nodes] = [[], [], [await countNodes(page)]];
  // Multiples of the golden ratio spread evenly, and fall in with no spacing of checkpoints.
  const jumps = await repeat(3 * rounds, async (index) => {
    const jump = await seek(page, Math.floor((((index + 1) * GOLDEN_RATIO) % 1) * length));
    steps.push(await press(page, "Step"));
    backs.push(await press(page, "Back"));
    nodes.push(await countNodes(page));
    return jump;
  });
  await seek(page, 0);
  const toEnd = await seek(page, length);
  await expectStatus(page, "Terminated");
  if (tab !== "Tree") await expectLastRowInSight(page, length);
  await press(page, "Run");
  return { opening, steps, backs, jumps, toEnd, nodes: Math.max(...nodes) };
}

function seek(page, step) {
  return page.getByRole("slider").evaluate((slider, step) => {
    slider.value = step;
    return window.stopwatch.time(() => slider.dispatchEvent(new InputEvent("input", { bubbles: true })));
  }, step);
}

function countNodes(page) {
  return page.getByRole("tabpanel").evaluate((view) => {
    const walker = document.createTreeWalker(view);
    let count = 0;
    while (walker.nextNode()) count++;
    return count;
  });
}

async function expectLastRowInSight(page, length) {
  const row = page.locator(".row[aria-current=step]");
  const [box, view] = [await row.boundingBox(), await page.getByRole("tabpanel").boundingBox()];
  const isInSight = box.y >= view.y && box.y < view.y + view.height;
  if (!isInSight || !(await row.textContent()).startsWith(grouped(length))) throw new Error("No last row in sight.");
}
