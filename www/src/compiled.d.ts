// What bundle.js supplies.

declare module "compiled:app" {
  export default function instantiate(options: { module_or_path: BufferSource }): Promise<unknown>;
  export function initSync(options: { module: BufferSource }): unknown;
  export function startPage(): void;
  // These two throw a string if they cannot read what they are given.
  export function answer(question: unknown): Uint8Array;
  export function runJob(job: unknown): unknown;
}

declare module "compiled:app.wasm" {
  const name: string;
  export default name;
}

declare module "*.woff2" {
  const name: string;
  export default name;
}

declare const WORKER_SCRIPT: string;
declare const ARCHIVE_NAME: string;
declare const ARCHIVE_HASH: string;
/** The name and the size of each file, in their order in the archive. */
declare const ARCHIVE_FILES: [string, number][];
