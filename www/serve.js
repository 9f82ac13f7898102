// Serves dist/ on loopback: node www/serve.js PORT [SUB-PATH [FOLDER]]

import { createServer } from "node:http";
import { fileURLToPath } from "node:url";
import sirv from "sirv";

const [port, base = "/", folder = fileURLToPath(new URL("../dist", import.meta.url))] = process.argv.slice(2);
const serveFile = sirv(folder, { dev: true });

const server = createServer((request, response) => {
  if (request.url.startsWith(base)) {
    request.url = request.url.slice(base.length - 1);
    serveFile(request, response);
  } else {
    response.writeHead(404).end();
  }
});

server.on("error", (error) => {
  console.error(`${error.message}\nTo choose another port: make serve PORT=8081`);
  process.exit(1);
});

server.listen(Number(port), "127.0.0.1", () => {
  console.log(`Meanwhile is at http://127.0.0.1:${server.address().port}${base}`);
});
