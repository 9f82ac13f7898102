// What passes between load.ts and main.ts, which are bundled apart.

export type Run = (options: unknown) => Promise<object>;

export interface Main {
  start(): Promise<void>;
  run: Run;
}

interface Handover {
  /** It is compiled once, for the page and all its workers. */
  module: Promise<WebAssembly.Module>;
  provide(main: Main): void;
}

const KEY = Symbol.for("meanwhile.handover");

export function handOver(handover: Handover): void {
  Reflect.set(window, KEY, handover);
}

export const handedOver = (): Handover => Reflect.get(window, KEY);

/** What `meanwhile.run` gives for a call that does not reach the engine. */
export function refusal(message: string): object {
  return { error: { message, line: 1, column: 1 } };
}
