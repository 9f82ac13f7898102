// The journey in WebKitGTK, which has Safari's engine. It has no headless mode, so it gets a virtual screen.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { firstInstalled, onPath } from "../browser/executables.mjs";
import { runJourney } from "./run.mjs";
import { until } from "./visitor.mjs";
import { newPage } from "./webdriver.mjs";

if (!["WebKitWebDriver", "Xvfb"].every((name) => firstInstalled(onPath(name)))) {
  throw new Error("WebKitWebDriver or Xvfb is missing. On Debian, install webkit2gtk-driver and xvfb.");
}

function start(command, words, options) {
  const child = spawn(command, words, options);
  process.on("exit", () => child.kill());
  child.unref();
  return child;
}

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

// Xvfb chooses a free display, and prints its number once it is ready.
const screen = start("Xvfb", ["-displayfd", "1", "-screen", "0", "1400x900x24", "-nolisten", "tcp"], { stdio: ["ignore", "pipe", "inherit"] });
const [display] = await once(screen.stdout, "data");
screen.stdout.unref();

const port = await freePort();
const server = `http://127.0.0.1:${port}`;
start("WebKitWebDriver", [`--port=${port}`], { stdio: "ignore", env: { ...process.env, DISPLAY: `:${String(display).trim()}` } });
await until(
  () => fetch(`${server}/status`).catch(() => false),
  () => "WebKitWebDriver did not start.",
);
await runJourney("webkit", () => newPage(server));
