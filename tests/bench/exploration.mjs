// `explore` on three threads that count: its speed and its memory, for 10⁴ configurations and for 10⁵.

import { equal } from "node:assert";
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { buildCommandLine } from "./command-line.mjs";
import { grouped, median, milliseconds, repeat, times } from "./figures.mjs";

const MOST_TIMES = 15;
const TIME = "/usr/bin/time";
const THREADS = ["a", "b", "c"].map((name) => `(while true do ${name} := ${name} + 1)`).join(" par ");

export async function* exploration({ scale, rounds }) {
  const command = [buildCommandLine(), "explore", "-", "--state", "a=0,b=0,c=0", "--json", "--configurations"];
  const counts = [1, 1e4 * scale, 1e5 * scale];
  // What a process takes to start and to visit one configuration is taken off, or it would flatter the ratio.
  const samples = await repeat(rounds, () => {
    const [start, ...others] = counts.map((count) => measure(command, count));
    return others.map(({ time, bytes }) => ({ time: time - start.time, bytes: bytes - start.bytes }));
  });
  for (const [index, count] of counts.slice(1).entries()) {
    const [time, bytes] = ["time", "bytes"].map((figure) => median(samples.map((pair) => pair[index][figure])));
    const memory = Number.isNaN(bytes) ? `\`${TIME}\` is not installed` : `${grouped(bytes / count)} bytes each`;
    yield {
      what: `exploring ${grouped(count)} configurations`,
      figure: `${milliseconds(time)}, ${grouped((1000 * count) / time)} a second; ${memory}`,
    };
  }
  const ratio = median(samples.map(([fewer, more]) => more.time / fewer.time));
  yield {
    what: "ten times as many configurations",
    figure: `${times(ratio)} the time`,
    target: `at most ${MOST_TIMES} ×`,
    isMet: ratio <= MOST_TIMES,
  };
}

/** The time of a whole process, and its peak of resident memory. */
function measure(command, count) {
  const isMac = process.platform === "darwin";
  const [program, ...flags] = [...(existsSync(TIME) ? [TIME, isMac ? "-l" : "-v"] : []), ...command, String(count)];
  const start = performance.now();
  const { stdout, stderr } = spawnSync(program, flags, { input: THREADS, encoding: "utf8" });
  const time = performance.now() - start;
  equal(JSON.parse(stdout).visited, count);
  const peak = Number(/^.*maximum resident set size.*$/im.exec(stderr)?.[0].replace(/\D/g, ""));
  return { time, bytes: isMac ? peak : 1024 * peak };
}
