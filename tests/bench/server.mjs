// Serves dist/, or another build, on a free port, for scripts that run outside Playwright's test runner.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { fileURLToPath } from "node:url";

export const DIST = new URL("../../dist/", import.meta.url);

export async function serve(folder = fileURLToPath(DIST)) {
  const script = fileURLToPath(new URL("../../www/serve.js", import.meta.url));
  const server = spawn(process.execPath, [script, "0", "/", folder], { stdio: ["ignore", "pipe", "inherit"] });
  const stop = () => server.kill();
  process.on("exit", stop);
  const [greeting] = await once(server.stdout, "data");
  return { address: String(greeting).match(/http:\S+/)[0], stop };
}
