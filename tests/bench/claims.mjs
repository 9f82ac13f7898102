// The time from opening a link to a triple, or to a pair of programs, until its verdict is painted.

import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { median, milliseconds, repeat, underMilliseconds } from "./figures.mjs";
import { open, visit } from "./visit.mjs";

const VIEWS = { verify: "proof", equiv: "compare" };

const readSource = (path) => readFileSync(new URL(`../../${path}`, import.meta.url), "utf8");

export async function* claims(bench) {
  const sets = [["the examples", examples()], ...bench.caseFiles.map((path) => [basename(path), cases(path)])];
  for (const [title, set] of sets) {
    const results = await visit(bench, (page) => decideAll(page, set, bench.rounds));
    for (const [view, tab] of [["proof", "Proof"], ["compare", "Compare"]]) {
      const shown = results.filter((it) => it.view === view).sort((a, b) => b.time - a.time);
      if (shown.length === 0) continue;
      const slowest = shown.filter((it, index) => index === 0 || it.time >= 200);
      const named = slowest.map((it) => `${milliseconds(it.time)} (${it.name})`).join(", ");
      yield {
        what: `${tab}: the verdict on ${shown.length} claims of ${title}`,
        figure: `median ${milliseconds(median(shown.map((it) => it.time)))}, slowest ${named}`,
        ...underMilliseconds(200, shown[0].time),
      };
    }
  }
}

async function decideAll(page, set, rounds) {
  const pass = (round) => repeat(set.length, (index) => decide(page, set[index], round));
  // The first pass warms the prover.
  const [, ...passes] = await repeat(1 + rounds, pass);
  return set.map((claim, index) => ({ ...claim, time: median(passes.map((times) => times[index])) }));
}

async function decide(page, { name, code, view, other, verdict = "proved|refuted|unknown" }, round) {
  const time = await open(page, { code: `${code}\n// ${name} ${round}`, view, ...(other && { other }) });
  const shown = await page.getByRole("region", { name: "Verdict" }).textContent();
  if (!new RegExp(`^\\W*(${verdict})`, "i").test(shown)) throw new Error(`${name} should be ${verdict}: ${shown}`);
  return time;
}

/** The second program of a pair is only in the list of examples, so that is read too. */
function examples() {
  const entries = [...readSource("src/examples/proofs.rs").matchAll(/example!\(\s*"(.+?)",\s*".+?",\s*"(.*?)"/g)];
  if (entries.length === 0) throw new Error("No claims were found among the examples.");
  return entries.map(([, name, fields]) => {
    const link = new URLSearchParams(fields.replaceAll("+", "%2B"));
    return { name, code: readSource(`www/examples/${name}.while`), view: link.get("view"), other: link.get("other") };
  });
}

/** A line is `{"id", "command": "verify" or "equiv", "program", "other", "expect": {"verdict"}}`. */
function cases(path) {
  const lines = readFileSync(path, "utf8").split("\n").filter((line) => line.trim());
  return lines
    .map((line) => JSON.parse(line))
    .filter(({ command }) => command in VIEWS)
    .map(({ id, command, program, other, expect }) => {
      const verdict = expect?.verdict && [expect.verdict].flat().join("|");
      return { name: id, code: program, view: VIEWS[command], other, verdict };
    });
}
