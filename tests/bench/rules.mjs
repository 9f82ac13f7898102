// Rules from text on the counting sum: in the browser against the baseline, and natively against Maude.

import { ok } from "node:assert";
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { firstInstalled, onPath } from "../browser/executables.mjs";
import { installBaseline } from "./baseline.mjs";
import { buildCommandLine } from "./command-line.mjs";
import { median, repeat, times } from "./figures.mjs";
import { visit } from "./visit.mjs";
import { countingSum } from "./workloads.mjs";

const MOST_TIMES_THE_BASELINE = 20;
const LEAST_TIMES_MAUDE = 10;
const WARM_UP_ROUNDS = 2;

const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));
const sumTo = (last) => String((last * (last + 1)) / 2);
const aRound = (milliseconds, iterations) => `${((1000 * milliseconds) / iterations).toFixed(2)} µs a round`;

export async function* rules(bench) {
  yield await visit(bench, (page) => inTheBrowser(page, bench), (page) => page.addInitScript(installBaseline));
  yield await natively(bench);
}

async function inTheBrowser(page, { scale, rounds }) {
  const iterations = 500_000 * scale;
  const code = countingSum(iterations);
  // No tuned stepper knows `repeat`, so the whole of this program runs by the rule files.
  const job = { code: `repeat skip until true; ${code}`, semantics: "small" };
  const pairs = await repeat(WARM_UP_ROUNDS + 2 * rounds + 1, async () => {
    const baseline = await page.evaluate((code) => window.baseline(code), code);
    const engine = await page.evaluate((job) => window.stopwatch.run(job), job);
    ok([baseline, engine].every(({ state }) => state.s === sumTo(iterations)));
    return { ours: engine.time, theirs: baseline.time };
  });
  const { ours, theirs, ratio } = summary(pairs.slice(WARM_UP_ROUNDS));
  return {
    what: "counting sum, small steps from text",
    figure: `${times(ratio)} the baseline's time (${aRound(ours, iterations)} against ${aRound(theirs, iterations)})`,
    target: `at most ${MOST_TIMES_THE_BASELINE} ×`,
    isMet: ratio <= MOST_TIMES_THE_BASELINE,
  };
}

/** Each side is a whole process, which reads its rules and runs the program. */
async function natively({ scale, rounds }) {
  const iterations = 100_000 * scale;
  const meanwhile = buildCommandLine();
  const timed = (program, flags, input) => {
    const start = performance.now();
    const output = execFileSync(program, flags, { input, encoding: "utf8" });
    const time = performance.now() - start;
    ok(output.includes(sumTo(iterations)), output);
    return time;
  };
  const maude = firstInstalled(onPath("maude"));
  const flags = ["run", "-", "--rules", path("../../www/rules/book.rules")];
  const pairs = await repeat(rounds, () => ({
    ours: timed(meanwhile, flags, countingSum(iterations)),
    theirs: maude && timed(maude, ["-no-banner", path("book.maude")], `rewrite sum(${iterations}) .\nquit\n`),
  }));
  const { ours, theirs, ratio } = summary(pairs);
  const what = "the same on the command line";
  if (!maude) return { what, figure: `${aRound(ours, iterations)}; \`maude\` is not installed` };
  const version = execFileSync(maude, ["--version"], { encoding: "utf8" }).trim();
  return {
    what,
    figure: `${times(1 / ratio)} the speed of Maude ${version} (${aRound(ours, iterations)} against ${aRound(theirs, iterations)})`,
    target: `${LEAST_TIMES_MAUDE} ×`,
    isMet: 1 / ratio > LEAST_TIMES_MAUDE,
  };
}

/** The ratio is taken pair by pair, since a shared machine may change its pace between one pair and the next. */
function summary(pairs) {
  const of = (figure) => median(pairs.map(figure));
  return { ours: of((it) => it.ours), theirs: of((it) => it.theirs), ratio: of((it) => it.ours / it.theirs) };
}
