// How long Check takes on a file with one loop and one law, in the page and on the command line.

import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { buildCommandLine } from "./command-line.mjs";
import { median, milliseconds, repeat, underMilliseconds } from "./figures.mjs";
import { expectStatus, open, openTab, visit } from "./visit.mjs";

const RULES = readFileSync(new URL("until.rules", import.meta.url), "utf8");
const MOST_MILLISECONDS = 3000;

export async function* check(bench) {
  // Each round is a first visit, since a worker remembers what it has found.
  const inThePage = await repeat(bench.rounds, () =>
    visit(bench, async (page) => {
      await open(page, { code: "skip", rules: RULES });
      const time = await openTab(page, "Check");
      await expectStatus(page, "Checked: 5 passed");
      return time;
    }),
  );
  const time = median(inThePage);
  yield { what: "Check of loop-until in the page", figure: milliseconds(time), ...underMilliseconds(MOST_MILLISECONDS, time) };

  const program = buildCommandLine();
  const asProcesses = await repeat(bench.rounds, () => {
    const start = performance.now();
    execFileSync(program, ["check", "-"], { input: RULES });
    return performance.now() - start;
  });
  yield { what: "Check of loop-until on the command line", figure: milliseconds(median(asProcesses)) };
}
