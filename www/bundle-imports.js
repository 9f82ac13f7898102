// wasm-bindgen ends the name of each import with a hash, which no packing can shrink.

import { readFile, writeFile } from "node:fs/promises";

const IMPORT_NAME = /__wbg_\w+_[0-9a-f]{16}/g;

/** Numbers the imports instead, alike in the module and in its JavaScript. */
export async function shortenImports(paths) {
  const numbers = new Map();
  const rename = (name) => {
    if (!numbers.has(name)) numbers.set(name, numbers.size);
    // The length stays, since a module records it. The padding compresses to almost nothing.
    return `$${numbers.get(name)}`.padEnd(name.length, "_");
  };
  for (const path of paths) {
    // Latin-1 has one character for each byte, so all else is written back as it was.
    await writeFile(path, (await readFile(path, "latin1")).replace(IMPORT_NAME, rename), "latin1");
  }
}
