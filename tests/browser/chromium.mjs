// Finds the browser that the tests drive. Run by itself, it fails if there is none.

import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { firstInstalled, onPath } from "./executables.mjs";

// The npm packages are under www/, where a plain import from here would not look.
export const playwright = createRequire(new URL("../../www/", import.meta.url))("@playwright/test");

const executablePath = firstInstalled(
  process.env.CHROMIUM,
  // It opens a page in about half the time, since it has no window to draw.
  onPath("chromium-headless-shell"),
  onPath("chromium"),
  onPath("google-chrome"),
  playwright.chromium.executablePath(),
);

/** The flags keep Chromium from calling home. */
export const launchOptions = (...moreFlags) => ({
  executablePath,
  args: ["--disable-background-networking", "--disable-quic", ...moreFlags],
});

if (process.argv[1] === fileURLToPath(import.meta.url)) process.exit(executablePath ? 0 : 1);
