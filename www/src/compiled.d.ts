// What bundle.js supplies.

declare module "compiled:app" {
  export default function start(options: { module_or_path: Promise<ArrayBuffer> }): Promise<unknown>;
}

declare module "compiled:worker" {
  export function initSync(options: { module: ArrayBuffer }): unknown;
  /** Throws a string if the request is malformed. */
  export function answer(request: unknown): unknown;
}

declare module "compiled:*.wasm" {
  const address: string;
  export default address;
}

declare const WORKER_SCRIPT: string;

declare module "*.woff2" {
  const address: string;
  export default address;
}
