// The time to parse and run a program at the limit of 1 MB, against one a tenth as long.

import { median, milliseconds, repeat, times } from "./figures.mjs";
import { visit } from "./visit.mjs";
import { numbered } from "./workloads.mjs";

/** Leaves room for what stands around the pieces. */
const LONGEST = 2 ** 20 - 100;
const SEMANTICS = ["small", "big", "denotational", "continuation", "machine"];
const ROUNDS = 3;

const name = (index) => `v${String(index).padStart(6, "0")}`;
const fill = (bytes, piece) => numbered(Math.floor(bytes / piece(0).length), piece).join("");

const SHAPES = {
  assignments: (bytes) => fill(bytes, () => "x := x + 1;\n"),
  "distinct variables": (bytes) => fill(bytes, (index) => `${name(index + 1)} := ${name(index)} + 1;\n`),
  "one sum": (bytes) => `x := 0${fill(bytes, () => " + 1")}`,
  "loops and choices": (bytes) => fill(bytes, () => "i := 0; while i < 2 do if i = 0 then i := 1 else i := 2;\n"),
  "nests of 100 levels": (bytes) => fill(bytes, () => `${"if x < 1 then (".repeat(100)}y := 1${")".repeat(100)};\n`),
  comments: (bytes) => fill(bytes, () => "// A line that says nothing.\nskip; /* Nor does this. */\n"),
};

export async function* scaling(bench) {
  for (const [title, write] of Object.entries(SHAPES)) {
    const codes = [write(LONGEST / 10), write(LONGEST)];
    const results = await visit(bench, (page) =>
      repeat(SEMANTICS.length, (index) => compare(page, codes, SEMANTICS[index])),
    );
    const worst = results.reduce((worst, result) => (result.ratio > worst.ratio ? result : worst));
    const account = (it) => `${times(it.ratio)} in ${it.semantics} (${milliseconds(it.short)} to ${milliseconds(it.long)})`;
    yield {
      what: `0.1 MB to 1 MB of ${title}`,
      figure: account(results[0]) + (worst === results[0] ? ", the worst" : `; at worst ${account(worst)}`),
      target: "at most 15 ×",
      isMet: worst.ratio <= 15,
    };
  }
}

async function compare(page, codes, semantics) {
  const time = (code) => page.evaluate(async (job) => (await window.stopwatch.run(job)).time, { code, semantics });
  const [, ...pairs] = await repeat(1 + ROUNDS, async () => {
    // Untimed, so that the short program does not pay for freeing the long one.
    await time("skip");
    return [await time(codes[0]), await time(codes[1])];
  });
  const [short, long] = [0, 1].map((side) => median(pairs.map((pair) => pair[side])));
  return { semantics, short, long, ratio: long / short };
}
