// Measures the release page in Chromium: node tests/bench/run.mjs [--quick] [--beside FOLDER] [SECTION…] [CASES.jsonl]

import { cpus } from "node:os";
import { parseArgs } from "node:util";
import { launchOptions, playwright } from "../browser/chromium.mjs";
import { check } from "./check.mjs";
import { claims } from "./claims.mjs";
import { download } from "./download.mjs";
import { exploration } from "./exploration.mjs";
import { loading } from "./loading.mjs";
import { memory } from "./memory.mjs";
import { responsiveness } from "./responsiveness.mjs";
import { rules } from "./rules.mjs";
import { scaling } from "./scaling.mjs";
import { serve } from "./server.mjs";
import { speed } from "./speed.mjs";
import { travel } from "./travel.mjs";

const SECTIONS = { speed, rules, check, exploration, travel, memory, scaling, responsiveness, download, loading, claims };

const options = { quick: { type: "boolean" }, beside: { type: "string" } };
const { values, positionals } = parseArgs({ options, allowPositionals: true });
const caseFiles = positionals.filter((word) => word.endsWith(".jsonl"));
const chosen = positionals.filter((word) => !caseFiles.includes(word));
const unknown = chosen.find((name) => !Object.hasOwn(SECTIONS, name));
if (unknown) {
  console.error(`There is no section "${unknown}". Choose from: ${Object.keys(SECTIONS).join(", ")}.`);
  process.exit(2);
}

const server = await serve();
const browser = await playwright.chromium.launch(launchOptions());
// A quick run only shows that the benchmark works.
const size = values.quick ? { scale: 0.01, rounds: 3 } : { scale: 1, rounds: 7 };
const bench = { browser, baseURL: server.address, beside: values.beside, caseFiles, ...size };

try {
  console.log(`Chromium ${browser.version()} on ${cpus()[0].model}, ${cpus().length} cores.`);
  if (values.quick) console.log("A quick run, with a hundredth of the steps.");
  console.log("\n| what | figure | target | met |\n|---|---|---|---|");
  for (const name of chosen.length > 0 ? chosen : Object.keys(SECTIONS)) {
    for await (const { what, figure, target = "", isMet } of SECTIONS[name](bench)) {
      console.log(`| ${what} | ${figure} | ${target} | ${target && (isMet ? "yes" : "**no**")} |`);
    }
  }
} finally {
  await browser.close();
  server.stop();
}
