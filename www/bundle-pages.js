// Fills in index.html, once for a host and once to stand alone.

import { createHash } from "node:crypto";

/**
 * @typedef {{ name: string, contents: Buffer }} File
 *
 * @typedef {object} Parts
 * @property {string} template
 * @property {string} icon
 * @property {string} script The main script as it is once unpacked, which the policy names by its hash.
 * @property {{ module: File, script: File, startUpStyles: File }} files
 * @property {string} licences
 */

/** @type {(parts: Parts, loader: string) => string} */
export function hostedPage(parts, loader) {
  return fillIn(commonPage(parts, loader), [["start-up.css", parts.files.startUpStyles.name]]);
}

/**
 * The large parts come last, so that a copy that is cut short can still say so.
 * @type {(parts: Parts, loader: string) => string}
 */
export function singleFilePage(parts, loader) {
  const { files, licences } = parts;
  const inside = [
    `<pre hidden>\n${licences.replaceAll("&", "&amp;").replaceAll("<", "&lt;")}</pre>`,
    ...[files.script, files.module].map(
      ({ name, contents }) => `<script type="text/plain" id="${name}">${contents.toString("base64")}</script>`,
    ),
  ];
  // The file may have been renamed, and an empty address means the page itself.
  const page = commonPage(parts, loader).replaceAll('href="meanwhile.html" download', 'href="" download');
  return fillIn(page, [
    [" connect-src *; style-src 'self'", " style-src"],
    [/<link rel="stylesheet"[^>]*>/, inside.join("\n")],
  ]);
}

/**
 * The icon and the loader go inside, so that a page from a cache is never without them.
 * @type {(parts: Parts, loader: string) => string}
 */
function commonPage({ template, icon, script, files }, loader) {
  const page = template
    // Trunk leaves its own link behind when it is told to inject no script.
    .replace(/<link\s+data-trunk[^>]*>\s*/g, "")
    .replace(/<!--[^]*?-->\s*/g, "");
  return fillIn(page, [
    ["script-src", `script-src ${hashOf(loader)} ${hashOf(script)}`],
    ["icon.svg", `data:image/svg+xml,${encodeURIComponent(icon)}`],
    ["<style></style>", `<style>${files.startUpStyles.contents}</style>`],
    ['<script src="load.js"></script>', `<script>${loader}</script>`],
  ]);
}

/** @type {(page: string, replacements: [string | RegExp, string][]) => string} */
function fillIn(page, replacements) {
  for (const [pattern, text] of replacements) {
    if (page.split(pattern).length === 1) throw new Error(`index.html lacks ${pattern}`);
    // By a function, or a `$` in the text would have a meaning.
    page = page.replace(pattern, () => text);
  }
  return page;
}

/** @param {string} script */
function hashOf(script) {
  return `'sha256-${createHash("sha256").update(script).digest("base64")}'`;
}
