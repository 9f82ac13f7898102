import { ok } from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { cpSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";

const SAMPLES = ["Makefile", "scripts/setup", "src/link/every-field.txt", "www/examples/factorial.while", "www/fonts/math.woff2"];

const original = (path) => new URL(`../../${path}`, import.meta.url);

test("a checkout with core.autocrlf=true changes no byte", (context) => {
  const folder = mkdtempSync(join(tmpdir(), "meanwhile-"));
  context.after(() => rmSync(folder, { recursive: true }));
  // The environment of a hook would point git at the project's own repository.
  const git = (...words) => execFileSync("git", ["-c", "core.autocrlf=true", ...words], { cwd: folder, env: { PATH: process.env.PATH } });
  for (const path of [".gitattributes", ...SAMPLES]) cpSync(original(path), join(folder, path));
  git("init", "--quiet");
  git("add", ".");
  git("checkout-index", "--all", "--prefix=checkout/");
  for (const path of SAMPLES) ok(readFileSync(join(folder, "checkout", path)).equals(readFileSync(original(path))), path);
});
