// Turns what Trunk has compiled into the site, and into the page in one file. All that index.html
// loads is one archive, named by its content, so no cache can pair a new page with an old worker.

import { readFile, rm, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { archiveOf } from "./bundle-archive.js";
import { shortenImports } from "./bundle-imports.js";
import { hostedPage, singleFilePage } from "./bundle-pages.js";
import { bundleLoader, bundleMain, bundleStyles } from "./bundle-sources.js";

const site = process.env.TRUNK_STAGING_DIR;
const readOwn = (path) => readFile(new URL(path, import.meta.url), "utf8");

const compiled = {
  "compiled:app": join(site, "app.js"),
  "compiled:app.wasm": join(site, "app_bg.wasm"),
};
await shortenImports(Object.values(compiled));

// The fonts' licences ask to travel with them.
const licences = new Map();
for (const name of ["LICENSE-STIX.txt", "LICENSE-JetBrains-Mono.txt"]) {
  licences.set(name, await readOwn(`fonts/${name}`));
}

const { script, imported } = await bundleMain(compiled);
const texts = Object.entries({ "main.js": script, "page.css": await bundleStyles() });
const archive = archiveOf(new Map([...texts.map(([name, text]) => [name, Buffer.from(text)]), ...imported]));
const parts = {
  script,
  archive,
  loader: await bundleLoader(archive),
  template: await readFile(join(site, "index.html"), "utf8"),
  icon: await readOwn("icon.svg"),
  licences,
};
const files = [
  ["index.html", hostedPage(parts)],
  ["meanwhile.html", singleFilePage(parts)],
  [archive.name, archive.bytes],
  ...licences,
];
await Promise.all(files.map(([name, contents]) => writeFile(join(site, name), contents)));
await Promise.all(Object.values(compiled).map((path) => rm(path)));
