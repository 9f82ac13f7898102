import { availableParallelism } from "node:os";
import { launchOptions } from "./chromium.mjs";

const port = process.env.TEST_PORT ?? 8137;
// A sub-path, as on a course's site.
const path = "/course/meanwhile/";
const baseURL = `http://127.0.0.1:${port}${path}`;

export default {
  outputDir: "../../test-results",
  reporter: "list",
  fullyParallel: true,
  workers: Math.min(availableParallelism(), 8),
  forbidOnly: true,
  // Only so that a broken page fails at last. No test depends on how fast anything is.
  timeout: 300_000,
  expect: { timeout: 60_000 },
  webServer: { command: `node ../../www/serve.js ${port} ${path}`, url: baseURL },
  use: {
    baseURL,
    viewport: { width: 1280, height: 720 },
    permissions: ["clipboard-read", "clipboard-write"],
    launchOptions: launchOptions(),
  },
};
