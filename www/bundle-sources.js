// Bundles and minifies the TypeScript and the styles, in memory.

import { basename } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { minify } from "terser";

const absWorkingDir = fileURLToPath(new URL(".", import.meta.url));

async function bundle(entry, options) {
  const { outputFiles } = await build({
    absWorkingDir,
    entryPoints: [entry],
    bundle: true,
    minify: true,
    target: "es2022",
    write: false,
    // wasm-bindgen lists the glue once for each thing that it takes from it.
    logOverride: { "duplicate-object-key": "silent" },
    ...options,
  });
  return outputFiles;
}

export async function bundleStyles() {
  const [styles] = await bundle("styles/page.css");
  return styles.text;
}

export async function bundleLoader(archive) {
  const define = {
    ARCHIVE_NAME: JSON.stringify(archive.name),
    ARCHIVE_HASH: JSON.stringify(archive.hash),
    ARCHIVE_FILES: JSON.stringify(archive.listing),
  };
  const [loader] = await bundle("src/load.ts", { define });
  return loader.text;
}

/** The page's script and the files that it imports. `compiled` says where Trunk has left its two. */
export async function bundleMain(compiled) {
  // wasm-bindgen reads its own address only to find a module that it has not been given.
  const define = { "import.meta.url": '""' };
  const [worker] = await bundle("src/worker.ts", { alias: compiled, plugins: [await emptyGlue()], define });
  const outputs = await bundle("src/main.ts", {
    format: "esm",
    outdir: ".",
    assetNames: "[name]",
    loader: { ".wasm": "file", ".woff2": "file" },
    alias: { ...compiled, "meanwhile-glue": "./src/glue.ts" },
    define: { ...define, WORKER_SCRIPT: JSON.stringify(worker.text) },
  });

  const main = outputs.find(({ path }) => path.endsWith(".js"));
  const imported = outputs.filter((output) => output !== main);
  // Terser finds a few per cent that esbuild leaves.
  const { code } = await minify(main.text, { module: true, ecma: 2022, compress: { passes: 2 } });
  return { script: code, imported: imported.map(({ path, contents }) => [`./${basename(path)}`, contents]) };
}

/** A worker never calls the glue, but the module cannot start unless each of its names is a function. */
async function emptyGlue() {
  const options = { absWorkingDir, entryPoints: ["src/glue.ts"], format: "esm", metafile: true, write: false };
  const [{ exports }] = Object.values((await build(options)).metafile.outputs);
  const contents = exports.map((name) => `export function ${name}() {}`).join("\n");
  return {
    name: "empty glue",
    setup(bundler) {
      bundler.onResolve({ filter: /^meanwhile-glue$/ }, ({ path }) => ({ path, namespace: "empty" }));
      bundler.onLoad({ filter: /./, namespace: "empty" }, () => ({ contents }));
    },
  };
}
