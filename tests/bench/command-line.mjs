// The command line, built for release.

import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";

const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));

/** Gives the path of the program. */
export function buildCommandLine() {
  execFileSync("cargo", ["build", "--quiet", "--locked", "--release", "--bin", "meanwhile"], { cwd: path("../..") });
  return path("../../target/release/meanwhile");
}
