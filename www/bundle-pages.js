// Fills in index.html, once for a host and once to stand alone.

import { createHash } from "node:crypto";
import { gzipSync } from "node:zlib";

const LOAD_CHECK = /<script>([^]*?)<\/script>/;

export function hostedPage(parts) {
  const page = styledPage(parts);
  const [, loadCheck] = LOAD_CHECK.exec(page);
  return fillIn(page, [
    ["script-src 'self'", `script-src 'self' ${hashOf(loadCheck)}`],
    ['src="main.js"', `src="${parts.main.name}"`],
  ]);
}

/** src/unpack.ts reads the packed files. They are in the head, because the app clears the body. */
export function singleFilePage(parts) {
  const { main, unpacker, assets, licences } = parts;
  const pack = ([name, contents]) => {
    const packed = gzipSync(contents, { level: 9 }).toString("base64");
    return `<script type="application/gzip" id="./${name}">${packed}</script>`;
  };
  const scripts = [
    ...[...licences].map(([name, text]) => `<script type="text/plain" id="${name}">\n${text}</script>`),
    ...[["main.js", main.text], ...assets].map(pack),
    `<script type="module">${unpacker}</script>`,
  ];
  return fillIn(styledPage(parts), [
    ["script-src 'self'", `script-src ${hashOf(unpacker)} ${hashOf(main.text)}`],
    [" connect-src 'self';", ""],
    [LOAD_CHECK, ""],
    ['<script type="module" src="main.js"></script>', scripts.join("\n")],
  ]);
}

/** The styles and the icon go inside, so that a page from a cache is never without them. */
function styledPage({ template, styles, icon }) {
  const page = template
    // A browser hashes a script with its line ends made plain.
    .replaceAll("\r\n", "\n")
    // Trunk leaves its own link behind when it is told to inject no script.
    .replace(/<link data-trunk[^>]*>\s*/g, "")
    .replace(/<!--[^]*?-->\s*/g, "");
  return fillIn(page, [
    [/<link rel="stylesheet"[^>]*>/, `<style>${styles}</style>`],
    ["icon.svg", `data:image/svg+xml,${encodeURIComponent(icon)}`],
  ]);
}

function fillIn(page, replacements) {
  for (const [pattern, text] of replacements) {
    if (page.split(pattern).length === 1) throw new Error(`index.html lacks ${pattern}`);
    // By a function, or a `$` in the text would have a meaning.
    page = page.replace(pattern, () => text);
  }
  return page;
}

function hashOf(script) {
  return `'sha256-${createHash("sha256").update(script).digest("base64")}'`;
}
