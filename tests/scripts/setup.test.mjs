// When set-up may use apt-get. Every command that could change the system is a stand-in that only records its call.

import { doesNotMatch, match, notEqual } from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { fileURLToPath } from "node:url";

const HARMLESS = ["bash", "dirname", "env", "grep", "mktemp", "rm", "sed", "tee"];
const REFUSED = "echo 'error: connection refused' >&2; exit 1";

/** Runs a script on a system that has no WebAssembly target and no z3. It stops where apt-get or cargo would install. */
function run(script, { system = "debian", user = 0, rustup = REFUSED }) {
  const folder = mkdtempSync(join(tmpdir(), "meanwhile-"));
  try {
    for (const name of HARMLESS) {
      symlinkSync(spawnSync("sh", ["-c", `command -v ${name}`], { encoding: "utf8" }).stdout.trim(), join(folder, name));
    }
    const standIns = { rustup, rustc: "echo none", cargo: "exit 1", id: `echo ${user}`, sudo: "exit 1", "apt-get": '[ "$1" = update ]' };
    for (const [name, body] of Object.entries(standIns)) {
      writeFileSync(join(folder, name), `#!/bin/sh\necho "${name} $*" >>"$HOME/calls"\n${body}\n`, { mode: 0o755 });
    }
    writeFileSync(join(folder, "calls"), "");
    writeFileSync(join(folder, "os-release"), `ID=${system}\nID_LIKE=debian\n`);
    const env = { PATH: folder, HOME: folder, OS_RELEASE_FILE: join(folder, "os-release") };
    const { status, stderr } = spawnSync(fileURLToPath(new URL(`../../scripts/${script}`, import.meta.url)), { env, encoding: "utf8" });
    return { status, stderr, calls: readFileSync(join(folder, "calls"), "utf8") };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

for (const [title, script, machine, advice] of [
  ["rustup's download times out", "setup", { rustup: "echo 'error: operation timed out' >&2; exit 1" }, /try again/],
  ["rustup fails on another system", "setup", { system: "ubuntu" }, /rustup target add/],
  ["rustup fails for someone who is not root", "setup", { user: 1000 }, /scripts\/setup-debian-rust/],
  ["Debian's Rust is asked for on another system", "setup-debian-rust", { system: "ubuntu" }, /Debian only/],
  ["z3 is missing on another system", "setup-z3", { system: "ubuntu" }, /package manager: z3/],
]) {
  test(`nothing is installed as root when ${title}`, () => {
    const { status, stderr, calls } = run(script, machine);
    doesNotMatch(calls, /^(apt-get|sudo)/m);
    match(stderr, advice);
    notEqual(status, 0);
  });
}

test("set-up goes on without apt-get once rustup has the target", () => {
  const { calls } = run("setup", { rustup: "exit 0" });
  match(calls, /^cargo install/m);
  doesNotMatch(calls, /^(apt-get|sudo)/m);
});

test("root on Debian gets Debian's compiler when rustup is refused", () => {
  match(run("setup", {}).calls, /^apt-get .*install .*rustc-web/m);
});
