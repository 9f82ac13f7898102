// Fills in index.html, once for a host and once to stand alone.

import { createHash } from "node:crypto";

/** The icon and the loader go inside, so that a page from a cache is never without them. */
export function hostedPage({ template, icon, loader, script }) {
  const page = template
    // Trunk leaves its own link behind when it is told to inject no script.
    .replace(/<link data-trunk[^>]*>\s*/g, "")
    .replace(/<!--[^]*?-->\s*/g, "");
  return fillIn(page, [
    ["script-src", `script-src ${hashOf(loader)} ${hashOf(script)}`],
    ["icon.svg", `data:image/svg+xml,${encodeURIComponent(icon)}`],
    ['<script type="module" src="load.js"></script>', `<script type="module">${loader}</script>`],
  ]);
}

/** The archive goes in the head, because the app clears the body. */
export function singleFilePage(parts) {
  const { archive, licences } = parts;
  const inside = [...licences, [archive.name, archive.bytes.toString("base64")]];
  const elements = inside.map(([name, text]) => `<script type="text/plain" id="${name}">\n${text}</script>\n`);
  return fillIn(hostedPage(parts), [
    [" connect-src 'self';", ""],
    ["</head>", `${elements.join("")}</head>`],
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
