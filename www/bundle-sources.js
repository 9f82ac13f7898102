// Bundles and minifies the TypeScript and the styles, in memory.

import { fileURLToPath } from "node:url";
import { build } from "esbuild";

const absWorkingDir = fileURLToPath(new URL(".", import.meta.url));

/** @type {(entry: string, options?: import("esbuild").BuildOptions) => Promise<string>} */
async function bundle(entry, options) {
  const { outputFiles } = await build({
    absWorkingDir,
    entryPoints: [entry],
    bundle: true,
    minify: true,
    target: "es2022",
    // wasm-bindgen lists the glue once for each thing that it takes from it.
    logOverride: { "duplicate-object-key": "silent" },
    ...options,
    write: false,
  });
  return outputFiles.map(({ text }) => text.trim()).join("");
}

/** @param {Record<string, string | boolean>} constants */
const definitions = (constants) =>
  Object.fromEntries(Object.entries(constants).map(([name, value]) => [name, JSON.stringify(value)]));

/**
 * For the oldest browsers that docs/hosting.md names, esbuild adds prefixes and undoes nesting.
 * @param {string} entry
 */
export const bundleStyles = (entry) => bundle(entry, { target: ["chrome117", "firefox121", "safari16.4"] });

/**
 * An old browser must be able to read the loader, to be told that it is old. The result is one line with
 * no space around it, so its hash survives a host that trims lines or changes their endings.
 * @param {Record<string, string | boolean>} constants
 */
export function bundleLoader(constants) {
  return bundle("src/load.ts", { target: "es2017", define: definitions(constants) });
}

/**
 * @param {string} bindingsPath The JavaScript that wasm-bindgen has written for the module.
 * @param {string} licences
 */
export async function bundleMain(bindingsPath, licences) {
  const alias = { "compiled:app": bindingsPath };
  // wasm-bindgen reads its own address only to find a module that it has not been given.
  const noAddress = { "import.meta.url": "" };
  const worker = await bundle("src/worker.ts", { alias, plugins: [await emptyGlue()], define: definitions(noAddress) });
  const styles = await bundleStyles("styles/page.css");
  return bundle("src/main.ts", {
    loader: { ".woff2": "binary" },
    alias: { ...alias, "meanwhile-glue": "./src/glue.ts" },
    define: definitions({ ...noAddress, WORKER_SCRIPT: worker, PAGE_STYLES: styles, LICENCE_NOTICES: licences }),
  });
}

/**
 * A worker never calls the glue, but the module cannot start unless each of its names is a function.
 * @returns {Promise<import("esbuild").Plugin>}
 */
async function emptyGlue() {
  const { metafile } = await build({ absWorkingDir, entryPoints: ["src/glue.ts"], format: "esm", metafile: true, write: false });
  const names = Object.values(metafile.outputs).flatMap((output) => output.exports);
  const contents = names.map((name) => `export function ${name}() {}`).join("\n");
  return {
    name: "empty glue",
    setup(bundler) {
      bundler.onResolve({ filter: /^meanwhile-glue$/ }, ({ path }) => ({ path, namespace: "empty" }));
      bundler.onLoad({ filter: /./, namespace: "empty" }, () => ({ contents }));
    },
  };
}
