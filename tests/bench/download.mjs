// How much a first visit fetches from a host that gzips.

import { readdirSync, readFileSync, statSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { grouped } from "./figures.mjs";
import { DIST } from "./server.mjs";
import { expectStatus, press, visit } from "./visit.mjs";

const MOST_KILOBYTES = 1024;
/** The page in one file and the licences are served, but the page never asks for them. */
const NEVER_FETCHED = /^meanwhile\.html$|^LICENSE/;

const kilobytes = (file) => gzipSync(readFileSync(new URL(file, DIST)), { level: 9 }).length / 1024;
const total = (files) => files.reduce((sum, file) => sum + kilobytes(file), 0);

export async function* download(bench) {
  const fetched = new Set();
  const record = (request) => {
    if (request.url().startsWith(bench.baseURL)) fetched.add(new URL(request.url()).pathname.slice(1) || "index.html");
  };
  const firstRun = async (page) => {
    await press(page, "Run");
    await expectStatus(page, "Terminated");
    return [...fetched];
  };
  const files = await visit(bench, firstRun, (page) => page.context().on("request", record));
  yield {
    what: "all that is fetched up to the first finished run, gzipped",
    figure: `${grouped(total(files) * 1024)} bytes, or ${grouped(total(files))} KB, in ${files.length} files`,
    target: `at most ${MOST_KILOBYTES} KB`,
    isMet: total(files) <= MOST_KILOBYTES,
  };
  const all = readdirSync(DIST, { recursive: true }).filter(
    (file) => !NEVER_FETCHED.test(file) && statSync(new URL(file, DIST)).isFile(),
  );
  yield { what: "all that the page can ever fetch, gzipped", figure: `${grouped(total(all))} KB in ${all.length} files` };
}
