// Bundles and minifies the TypeScript and the styles, in memory.

import { basename } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { minify } from "terser";

/** `compiled` says where Trunk has left each module that src/compiled.d.ts declares. */
export async function bundleSources(compiled) {
  const bundle = async (entry, options) => {
    const { outputFiles } = await build({
      absWorkingDir: fileURLToPath(new URL(".", import.meta.url)),
      entryPoints: [entry],
      bundle: true,
      minify: true,
      target: "es2022",
      write: false,
      // wasm-bindgen lists the glue once for each thing that it takes from it.
      logOverride: { "duplicate-object-key": "silent" },
      alias: { ...compiled, "meanwhile-glue": "./src/glue.ts" },
      ...options,
    });
    return outputFiles;
  };

  const [styles] = await bundle("styles/page.css");
  const [unpacker] = await bundle("src/single-file.ts");
  // wasm-bindgen reads its own address only to find a module that it has not been given.
  const [worker] = await bundle("src/worker.ts", { define: { "import.meta.url": '""' } });
  const outputs = await bundle("src/main.ts", {
    format: "esm",
    outdir: ".",
    entryNames: "[name]-[hash]",
    assetNames: "[name]-[hash]",
    loader: { ".wasm": "file", ".woff2": "file" },
    // The worker's script travels inside the page's, so that starting a worker needs no network.
    define: { WORKER_SCRIPT: JSON.stringify(worker.text) },
  });

  const main = outputs.find(({ path }) => path.endsWith(".js"));
  const assets = outputs.filter((output) => output !== main);
  // Terser finds a few per cent that esbuild leaves.
  const { code } = await minify(main.text, { module: true, ecma: 2022, compress: { passes: 2 } });
  return {
    styles: styles.text,
    unpacker: unpacker.text,
    main: { name: basename(main.path), text: code },
    assets: new Map(assets.map(({ path, contents }) => [basename(path), contents])),
  };
}
