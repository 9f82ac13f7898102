// What bundle.js supplies.

declare module "compiled:app" {
  export default function instantiate(options: { module_or_path: WebAssembly.Module }): Promise<unknown>;
  export function initSync(options: { module: WebAssembly.Module }): unknown;
  export function startPage(): void;
  // These two throw a string if they cannot read what they are given.
  export function answer(question: unknown): Uint8Array;
  export function runJob(job: unknown): unknown;
}

declare module "*.woff2" {
  const bytes: Uint8Array<ArrayBuffer>;
  export default bytes;
}

// For main.ts.
declare const WORKER_SCRIPT: string;
declare const PAGE_STYLES: string;
declare const LICENCE_NOTICES: string;

// For load.ts.
declare const MODULE_FILE: string;
declare const SCRIPT_FILE: string;
declare const IS_SINGLE_FILE: boolean;
