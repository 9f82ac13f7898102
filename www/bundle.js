// Turns what Trunk has compiled into the site, and into the page in one file. Every file that
// index.html loads is named by its content, so no cache can pair a new page with an old worker.

import { readFile, rm, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { shortenImports } from "./bundle-imports.js";
import { hostedPage, singleFilePage } from "./bundle-pages.js";
import { bundleSources } from "./bundle-sources.js";

const site = process.env.TRUNK_STAGING_DIR;
const readOwn = (path) => readFile(new URL(path, import.meta.url), "utf8");

const compiled = {
  "compiled:app": join(site, "app.js"),
  "compiled:app.wasm": join(site, "app_bg.wasm"),
  "compiled:worker": join(site, "worker.js"),
  "compiled:worker.wasm": join(site, "worker_bg.wasm"),
};
await shortenImports(Object.values(compiled));

// The fonts' licences ask to travel with them.
const licences = new Map();
for (const name of ["LICENSE-STIX.txt", "LICENSE-JetBrains-Mono.txt"]) {
  licences.set(name, await readOwn(`fonts/${name}`));
}

const parts = {
  ...(await bundleSources(compiled)),
  template: await readFile(join(site, "index.html"), "utf8"),
  icon: await readOwn("icon.svg"),
  licences,
};
const files = [
  ["index.html", hostedPage(parts)],
  ["meanwhile.html", singleFilePage(parts)],
  [parts.main.name, parts.main.text],
  ...parts.assets,
  ...licences,
];
await Promise.all(files.map(([name, contents]) => writeFile(join(site, name), contents)));
await Promise.all(Object.values(compiled).map((path) => rm(path)));
