// What a build must hold, and what it must not.

import { readdirSync, readFileSync } from "node:fs";
import { homedir } from "node:os";
import { fileURLToPath } from "node:url";
import { gunzipSync, gzipSync } from "node:zlib";
import { DIST } from "./imitated-host.mjs";
import { expect, test } from "./playground.mjs";

const PROJECT = new URL("../", DIST);

const built = (name) => readFileSync(new URL(name, DIST));
const source = (path) => readFileSync(new URL(path, PROJECT), "utf8");

test("LICENSES.txt has the notices of the packages, the crates, the standard library and the fonts", () => {
  const notices = String(built("LICENSES.txt"));
  const packages = [...Object.keys(JSON.parse(source("www/package.json")).dependencies), "@lezer/common", "style-mod", "w3c-keyname"];
  for (const name of [...packages, "meanwhile", "nom", "yew", "dashu-int", "num-modular", "wasm-bindgen"]) {
    expect(notices).toMatch(new RegExp(`^${name} \\d`, "m"));
  }
  for (const path of ["node_modules/@codemirror/view/LICENSE", "node_modules/lean-qr/LICENSE", "fonts/LICENSE-STIX.txt", "fonts/LICENSE-JetBrains-Mono.txt"]) {
    expect(notices).toContain(source(`www/${path}`).trim());
  }
  expect(notices).toMatch(/Copyright.*Geoffroy Couprie/);
  expect(notices).toContain("Rust Project Developers");
  expect(notices).not.toMatch(/^(esbuild|clap|proptest|serde_derive) \d/m);
});

test("the single file has the same notices in plain text", async ({ page }) => {
  const read = (html) => new DOMParser().parseFromString(html, "text/html").querySelector("pre").textContent;
  expect(await page.evaluate(read, String(built("meanwhile.html")))).toBe(String(built("LICENSES.txt")));
});

test("the page can show the notices with no network", async ({ app, page, context }) => {
  await app.open();
  await context.setOffline(true);
  const shown = await page.evaluate(() => document.body.appendChild(document.createElement("licence-notices")).textContent);
  expect(shown).toBe(String(built("LICENSES.txt")));
});

test("no file holds a path of the builder's", () => {
  for (const name of readdirSync(DIST)) {
    const contents = name.endsWith(".bin") ? gunzipSync(built(name)) : built(name);
    for (const path of [`${homedir()}/`, fileURLToPath(PROJECT), "/registry/src/", "/toolchains/"]) {
      expect(contents.includes(path), `whether ${name} holds ${path}`).toBe(false);
    }
  }
});

// The budget of 1 MB is missed, as `make bench` and docs/performance.md say. This keeps the miss from growing unseen.
test("all that the page can fetch is within 1,152 KB, gzipped", () => {
  const names = readdirSync(DIST).filter((name) => !["meanwhile.html", "LICENSES.txt"].includes(name));
  expect(names.reduce((bytes, name) => bytes + gzipSync(built(name)).length, 0)).toBeLessThanOrEqual(1152 * 1024);
});
