// Turns what Trunk has compiled into the site, and into the page in one file. All that index.html
// loads is named by its content, so no cache can pair a new page with an old module.

import { createHash } from "node:crypto";
import { readFile, rm, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { gzipAsync } from "@gfx/zopfli";
import { licenceNotices } from "./bundle-licences.js";
import { hostedPage, singleFilePage } from "./bundle-pages.js";
import { bundleLoader, bundleMain, bundleStyles } from "./bundle-sources.js";

const site = process.env.TRUNK_STAGING_DIR;
if (!site) throw new Error("TRUNK_STAGING_DIR must name the folder with app.js, app_bg.wasm and index.html.");
const bindingsPath = join(site, "app.js");
const modulePath = join(site, "app_bg.wasm");

/** @type {(stem: string, extension: string, contents: Buffer) => import("./bundle-pages.js").File} */
function namedByContent(stem, extension, contents) {
  return { name: `${stem}-${createHash("sha256").update(contents).digest("hex").slice(0, 12)}.${extension}`, contents };
}

/**
 * Zopfli writes ordinary gzip, about a twentieth smaller than zlib does.
 * The name does not end in .gz, because some hosts have the browser unpack such a file and others do not.
 * @param {string} stem
 * @param {string | Buffer} contents
 */
async function packed(stem, contents) {
  return namedByContent(stem, "bin", Buffer.from(await gzipAsync(Buffer.from(contents), { numiterations: 5, blocksplittingmax: 0 })));
}

const licences = licenceNotices();
const script = await bundleMain(bindingsPath, licences);
const files = {
  module: await packed("module", await readFile(modulePath)),
  script: await packed("script", script),
  startUpStyles: namedByContent("start-up", "css", Buffer.from(await bundleStyles("start-up.css"))),
};
const parts = {
  template: await readFile(join(site, "index.html"), "utf8"),
  icon: await readFile(new URL("icon.svg", import.meta.url), "utf8"),
  script,
  files,
  licences,
};
const names = { MODULE_FILE: files.module.name, SCRIPT_FILE: files.script.name };
const outputs = [
  ...Object.values(files),
  { name: "index.html", contents: hostedPage(parts, await bundleLoader({ ...names, IS_SINGLE_FILE: false })) },
  { name: "meanwhile.html", contents: singleFilePage(parts, await bundleLoader({ ...names, IS_SINGLE_FILE: true })) },
  { name: "LICENSES.txt", contents: licences },
];
await Promise.all(outputs.map(({ name, contents }) => writeFile(join(site, name), contents)));
await Promise.all([rm(bindingsPath), rm(modulePath)]);
