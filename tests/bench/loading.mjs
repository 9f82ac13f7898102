// The time from asking for the page until its first step is painted, alone or beside another build.

import { existsSync } from "node:fs";
import { join } from "node:path";
import { median, milliseconds, repeat, times } from "./figures.mjs";
import { serve } from "./server.mjs";
import { visit } from "./visit.mjs";

const LINES = [
  { title: "a fast line", megabits: 100, latency: 10, mustKeepUp: true },
  { title: "a slow line", megabits: 1.6, latency: 150 },
];

export async function* loading(bench) {
  if (bench.beside && !existsSync(join(bench.beside, "index.html"))) throw new Error(`${bench.beside} has no index.html.`);
  const other = bench.beside && (await serve(bench.beside));
  const addresses = other ? [bench.baseURL, other.address] : [bench.baseURL];
  try {
    for (const line of LINES) {
      // The builds take turns, since a shared machine changes its pace. The first round warms the browser.
      const round = () => repeat(addresses.length, (index) => timeToFirstStep({ ...bench, baseURL: addresses[index] }, line));
      const [, ...rounds] = await repeat(2 * bench.rounds + 2, round);
      const [ours, theirs] = addresses.map((_, index) => median(rounds.map((round) => round[index])));
      const what = `the first step on ${line.title} (${line.megabits} Mbit/s, ${line.latency} ms)`;
      if (!other) yield { what, figure: milliseconds(ours) };
      else {
        const figure = `${milliseconds(ours)}, against ${milliseconds(theirs)} for the other build: ${times(ours / theirs)}`;
        yield { what, figure, ...(line.mustKeepUp && { target: "no slower", isMet: ours <= theirs }) };
      }
    }
  } finally {
    if (other) other.stop();
  }
}

function timeToFirstStep(bench, { megabits, latency }) {
  const prepare = async (page) => {
    const session = await page.context().newCDPSession(page);
    const bytesPerSecond = (megabits * 1e6) / 8;
    await session.send("Network.enable");
    await session.send("Network.emulateNetworkConditions", {
      offline: false,
      latency,
      downloadThroughput: bytesPerSecond,
      uploadThroughput: bytesPerSecond,
    });
    await page.addInitScript(stepAtOnce);
  };
  return visit(bench, (page) => page.evaluate(() => window.firstStep), prepare);
}

/** Runs in the page, whose clock starts as it is asked for. */
function stepAtOnce() {
  window.firstStep = (async () => {
    await new Promise((resolve) => addEventListener("DOMContentLoaded", resolve));
    await window.settled();
    const step = [...document.querySelectorAll("button")].find((it) => (it.ariaLabel ?? it.textContent.trim()) === "Step");
    const start = performance.now();
    const time = start + (await window.stopwatch.time(() => step.click()));
    if (document.querySelector("input[aria-label=Position]").value !== "1") throw new Error("No step was taken.");
    return time;
  })();
}
