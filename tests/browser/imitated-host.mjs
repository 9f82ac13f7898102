// Serves dist/ on loopback in the ways that real hosts do.

import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname } from "node:path";

export const DIST = new URL("../../dist/", import.meta.url);

const TYPES = { ".html": "text/html", ".css": "text/css" };

/**
 * `alter` is given the plain answer, `{ name, query, status, headers, body }`, and returns the fields that
 * this host changes. With `ending: "stall"` or `"break"`, the answer is left unfinished after its body.
 */
export async function startHost(alter = () => {}) {
  const server = createServer(async (request, response) => {
    const { pathname, search } = new URL(request.url, "http://127.0.0.1");
    const name = pathname.slice(1) || "index.html";
    const body = await readFile(new URL(name, DIST)).catch(() => undefined);
    const plain = { name, query: search, status: body ? 200 : 404, body };
    const answer = { ...plain, ...alter(plain) };
    response.writeHead(answer.status, { "Content-Type": TYPES[extname(name)] ?? "application/octet-stream", ...answer.headers });
    if (!answer.ending) response.end(answer.body);
    else response.write(answer.body, () => answer.ending === "break" && response.destroy());
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return {
    address: `http://127.0.0.1:${server.address().port}/`,
    stop: () => server.close().closeAllConnections(),
  };
}
