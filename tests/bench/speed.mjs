// Each semantics against the baseline.

import { deepStrictEqual } from "node:assert";
import { installBaseline } from "./baseline.mjs";
import { median, milliseconds, repeat, times } from "./figures.mjs";
import { visit } from "./visit.mjs";
import { collatz, countingSum, factorial, primes } from "./workloads.mjs";

const TARGETS = { small: 2, big: 2, denotational: 2, continuation: 2, machine: 1.5 };
const WARM_UP_ROUNDS = 2;

export async function* speed(bench) {
  const workloads = [
    { title: "counting sum", code: countingSum(2_000_000 * bench.scale) },
    { title: "Collatz", code: collatz(10_000 * bench.scale) },
    { title: "primes", code: primes(60_000 * bench.scale) },
    { title: "5000!", code: factorial(5000), hasLargeIntegers: true },
  ];
  for (const workload of workloads) {
    // A new page for each, or large integers in one workload would slow the baseline's code for the next.
    yield* await visit(bench, (page) => compare(page, workload, bench.rounds), prepare);
  }
}

const prepare = (page) => page.addInitScript(installBaseline);

async function compare(page, { title, code, hasLargeIntegers }, rounds) {
  const rows = [];
  for (const [semantics, target] of Object.entries(TARGETS)) {
    const pairs = (await repeat(WARM_UP_ROUNDS + 2 * rounds + 1, () => runBoth(page, code, semantics))).slice(WARM_UP_ROUNDS);
    const [engine, baseline] = ["engine", "baseline"].map((side) => median(pairs.map((pair) => pair[side])));
    // Pair by pair, since a shared machine may change its pace between one pair and the next.
    const ratio = median(pairs.map((pair) => pair.baseline / pair.engine));
    rows.push({
      what: `${title}, ${semantics}`,
      figure: `${times(ratio)} the baseline's speed (${milliseconds(engine)} against ${milliseconds(baseline)})`,
      ...(hasLargeIntegers ? {} : { target: `${target} ×`, isMet: ratio >= target }),
    });
  }
  return rows;
}

async function runBoth(page, code, semantics) {
  const baseline = await page.evaluate((code) => window.baseline(code), code);
  const engine = await page.evaluate((job) => window.stopwatch.run(job), { code, semantics });
  deepStrictEqual(engine.state, baseline.state);
  return { engine: engine.time, baseline: baseline.time };
}
