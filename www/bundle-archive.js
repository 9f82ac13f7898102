// Packs the page's files into one. LZMA makes them a fifth smaller than the gzip that a host would use.

import { createHash } from "node:crypto";
import { compress } from "lzma1";

const STRONGEST = 9;

/** `files` maps names to bytes. src/load.ts is told the `listing`, and takes the archive apart by it. */
export function archiveOf(files) {
  const contents = Buffer.concat([...files.values()]);
  const bytes = Buffer.from(compress(new Uint8Array(contents), STRONGEST));
  const digest = createHash("sha256").update(bytes).digest();
  return {
    name: `page-${digest.toString("hex", 0, 6)}.bin`,
    hash: `sha256-${digest.toString("base64")}`,
    listing: [...files].map(([name, { length }]) => [name, length]),
    bytes,
  };
}
