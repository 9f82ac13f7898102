import { test } from "./playground.mjs";

const DEFAULT_SEED = "2024";

/** The same on every run, unless MEANWHILE_SEED gives another. A test that fails shows it. */
export function seed() {
  const text = process.env.MEANWHILE_SEED ?? DEFAULT_SEED;
  if (!/^\d+$/.test(text)) throw new Error(`MEANWHILE_SEED is \`${text}\`, not a natural number`);
  console.log(`MEANWHILE_SEED=${text} in "${test.info().title}"`);
  return Number(BigInt.asUintN(32, BigInt(text)));
}
