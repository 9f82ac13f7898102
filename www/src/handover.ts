// What passes between load.ts and the script that it unpacks, which are bundled apart.

export type Run = (options: unknown) => Promise<object>;

interface Handover {
  /** The module and the fonts, by the names that importing them gives. */
  files: Map<string, Uint8Array<ArrayBuffer>>;
  provideRun(run: Run): void;
}

const KEY = Symbol.for("meanwhile.handover");

export function handOver(handover: Handover): void {
  Reflect.set(window, KEY, handover);
}

export const handedOver = (): Handover => Reflect.get(window, KEY);

export function fileBytes(name: string): Uint8Array<ArrayBuffer> {
  const bytes = handedOver().files.get(name);
  if (!bytes) throw new Error(`${name} is missing`);
  return bytes;
}

/** What `meanwhile.run` gives for a call that does not reach the engine. */
export function refusal(message: string): object {
  return { error: { message, line: 1, column: 1 } };
}
