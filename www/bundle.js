// Turns what Trunk has compiled into the site. Every file but index.html is named by its content,
// so no cache can pair a new page with an old worker.

import { copyFile, readFile, rm, writeFile } from "node:fs/promises";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

const www = fileURLToPath(new URL(".", import.meta.url));
const site = process.env.TRUNK_STAGING_DIR;

const compiled = {
  "compiled:app": join(site, "app.js"),
  "compiled:app.wasm": join(site, "app_bg.wasm"),
  "compiled:worker": join(site, "worker.js"),
  "compiled:worker.wasm": join(site, "worker_bg.wasm"),
};

const shared = {
  absWorkingDir: www,
  bundle: true,
  minify: true,
  target: "es2022",
  // wasm-bindgen lists the glue once for each thing that it takes from it.
  logOverride: { "duplicate-object-key": "silent" },
  alias: { ...compiled, "meanwhile-glue": "./src/glue.ts" },
};

// The worker's script travels inside the page's, so that starting a worker needs no network.
const worker = await build({
  ...shared,
  entryPoints: ["src/worker.ts"],
  format: "iife",
  write: false,
  // wasm-bindgen reads this only to find a module that it has not been given.
  define: { "import.meta.url": '""' },
});

const page = await build({
  ...shared,
  entryPoints: ["src/main.ts", "styles/page.css", "icon.svg"],
  format: "esm",
  outdir: site,
  entryNames: "[name]-[hash]",
  assetNames: "[name]-[hash]",
  loader: { ".wasm": "file", ".woff2": "file", ".svg": "copy" },
  define: { WORKER_SCRIPT: JSON.stringify(worker.outputFiles[0].text) },
  metafile: true,
});

let html = await readFile(join(site, "index.html"), "utf8");
// Trunk leaves its own link behind when it is told to inject no script.
html = html.replace(/<link data-trunk[^>]*>\s*/g, "");
for (const output of Object.keys(page.metafile.outputs).map((path) => basename(path))) {
  html = html.replace(`"${output.replace(/-\w+\./, ".")}"`, `"${output}"`);
}
await writeFile(join(site, "index.html"), html);

// The fonts' licence asks to travel with them.
const licences = ["fonts/LICENSE-STIX.txt", "fonts/LICENSE-JetBrains-Mono.txt"];
await Promise.all(licences.map((path) => copyFile(join(www, path), join(site, basename(path)))));
await Promise.all(Object.values(compiled).map((path) => rm(path)));
