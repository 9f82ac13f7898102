// Gathers the licence notices of all that the page ships, from the packages themselves.

import { execFileSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

/**
 * @typedef {{ title: string, texts: string[] }} Work Something that is shipped, with the notices that it asks for.
 * @typedef {{ name: string, text: string }} LicenceFile
 */

const PROJECT = fileURLToPath(new URL("..", import.meta.url));
const TARGET = "wasm32-unknown-unknown";
const RULE = "=".repeat(72);

/** @param {string[]} path */
const read = (...path) => readFileSync(join(...path), "utf8");

/** @type {(command: string, ...words: string[]) => string} */
const output = (command, ...words) => execFileSync(command, words, { cwd: PROJECT, encoding: "utf8", maxBuffer: Infinity }).trim();

/** Each notice is printed once, under all the works that share it. */
export function licenceNotices() {
  /** @type {Map<string, { text: string, titles: string[] }>} */
  const notices = new Map();
  for (const { title, texts } of [...crates(), ...standardLibrary(), ...npmPackages(), ...fonts()]) {
    for (const text of texts) {
      const words = text.replace(/\s+/g, " ").trim();
      const notice = notices.get(words) ?? { text: text.replaceAll("\r", "").replace(/^\s*\n/, "").trimEnd(), titles: [] };
      notice.titles.push(title);
      notices.set(words, notice);
    }
  }
  const sections = [...notices.values()].map(({ text, titles }) => `${RULE}\n${titles.join("\n")}\n${RULE}\n\n${text}\n`);
  return ["Meanwhile is built from the works below. Each notice follows the works that it belongs to.\n", ...sections].join("\n");
}

/** Meanwhile itself and all that it depends on, but for macros, which run only in the compiler. */
function crates() {
  /**
   * @type {{
   *   packages: { id: string, name: string, version: string, license: string | null, authors: string[], manifest_path: string, targets: { kind: string[] }[] }[],
   *   resolve: { root: string, nodes: { id: string, deps: { pkg: string, dep_kinds: { kind: string | null }[] }[] }[] },
   * }}
   */
  const { packages, resolve } = JSON.parse(
    output("cargo", "metadata", "--quiet", "--locked", "--format-version=1", "--features=web", `--filter-platform=${TARGET}`),
  );
  const macros = new Set(packages.filter((it) => it.targets.some(({ kind }) => kind.includes("proc-macro"))).map(({ id }) => id));
  const linked = new Set([resolve.root]);
  // The loop also visits what it adds.
  for (const id of linked) {
    for (const { pkg, dep_kinds } of resolve.nodes.find((node) => node.id === id)?.deps ?? []) {
      if (dep_kinds.some(({ kind }) => kind === null) && !macros.has(pkg)) linked.add(pkg);
    }
  }
  return [...linked]
    .flatMap((id) => packages.filter((it) => it.id === id))
    .map(({ name, version, license, authors, manifest_path }) => {
      const names = authors.map((author) => author.replace(/\s*<.*>/, "")).join(", ");
      return work(`${name} ${version}${names && `, by ${names}`}`, license ?? "", licenceFiles(dirname(manifest_path)));
    });
}

function npmPackages() {
  /** @type {{ packages: Record<string, { version: string, license: string, dev?: boolean }> }} */
  const { packages } = JSON.parse(read(PROJECT, "www/package-lock.json"));
  return Object.entries(packages)
    .filter(([path, { dev }]) => path && !dev)
    .map(([path, { version, license }]) =>
      work(`${path.replace(/.*node_modules\//, "")} ${version}`, license, licenceFiles(join(PROJECT, "www", path))),
    );
}

/** @returns {Work[]} */
function fonts() {
  return licenceFiles(join(PROJECT, "www/fonts")).map(({ name, text }) => ({
    title: `The ${name.replace(/^LICENSE-|\.txt$/g, "").replaceAll("-", " ")} fonts`,
    texts: [text],
  }));
}

/**
 * The compiler comes with a web page of notices: first the library's own, then those of each crate that it uses on any target.
 * @returns {Work[]}
 */
function standardLibrary() {
  const title = `The standard library of Rust ${output("rustc", "--version").split(" ")[1]}`;
  const documents = join(output("rustc", "--print=sysroot"), "share/doc/rust");
  if (!existsSync(join(documents, "COPYRIGHT-library.html"))) {
    console.warn("This compiler lacks COPYRIGHT-library.html, so LICENSES.txt has only the main licence of the standard library.");
    return [work(`${title}, by the Rust Project Developers`, "MIT OR Apache-2.0", [])];
  }
  const [introduction = "", ...entries] = read(documents, "COPYRIGHT-library.html").split("<h3>");
  const own = plainText(introduction.split(/<h2 id="(?:in-tree-files|out-of-tree-dependencies)">.*/)[1] ?? introduction);
  const ownLicences = readdirSync(join(documents, "licenses")).filter((file) => own.includes(file.replace(".txt", "")));
  const works = [{ title, texts: [own.replace(/\s*\n\s*/g, "\n"), ...ownLicences.map((file) => read(documents, "licenses", file))] }];

  const libraries = readdirSync(output("rustc", "--print=target-libdir", `--target=${TARGET}`));
  for (const entry of entries) {
    const [, name = "", version] = /([\w-]+?)-(\d[^<]*)<\/h3>/.exec(entry) ?? [];
    if (!libraries.some((file) => file.startsWith(`lib${name.replaceAll("-", "_")}-`))) continue;
    const [, licence = ""] = /License:<\/b>([^<]*)/.exec(entry) ?? [];
    const files = [...entry.matchAll(/<code>([^<]*)<\/code><\/summary>\s*<pre>([^<]*)/g)];
    const texts = files.map(([, name = "", html = ""]) => ({ name, text: plainText(html).trim() }));
    works.push(work(`${name} ${version}, in the standard library`, licence, texts));
  }
  return works;
}

/** @param {string} html */
function plainText(html) {
  return html.replace(/<[^>]*>/g, "").replace(/&#(\d+);/g, (_, code) => String.fromCodePoint(Number(code)));
}

/** @type {(folder: string) => LicenceFile[]} */
function licenceFiles(folder) {
  return readdirSync(folder, { withFileTypes: true })
    .filter((entry) => !entry.isDirectory() && /^(licen[cs]e|copying|copyright|notice)/i.test(entry.name))
    .map(({ name }) => ({ name, text: read(folder, name) }));
}

/**
 * Where a work offers a choice of licences, this takes MIT if there is a file for it, and otherwise Apache.
 * @type {(title: string, licence: string, files: LicenceFile[]) => Work}
 */
function work(title, licence, files) {
  const notices = files.filter(({ name }) => /^(notice|copyright)/i.test(name));
  let licences = files.filter((file) => !notices.includes(file));
  if (!licence.includes(" AND ")) {
    const chosen = licences.find(({ name }) => /MIT/.test(name)) ?? licences.find(({ name }) => /APACHE/i.test(name));
    if (chosen) licences = [chosen];
    // Some crates are published without the text. Apache's names no holder, so any copy of it will do.
    if (licences.length === 0 && licence.includes("Apache-2.0")) licences = [{ name: "", text: read(PROJECT, "LICENSE-APACHE") }];
  }
  if (licences.length === 0) throw new Error(`${title} has no licence file, so the page cannot carry its notice.`);
  return { title, texts: [...licences, ...notices].map(({ text }) => text) };
}
