// Finds the browser that the tests drive. Run by itself, it fails if there is none.

import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";

// The npm packages are under www/, where a plain import from here would not look.
export const playwright = createRequire(new URL("../../www/", import.meta.url))("@playwright/test");

const onPath = (name) => process.env.PATH.split(delimiter).map((folder) => join(folder, name));

const executablePath = [
  process.env.CHROMIUM,
  ...onPath("chromium"),
  ...onPath("google-chrome"),
  playwright.chromium.executablePath(),
].find((path) => path && existsSync(path));

/** The flags keep Chromium from calling home. */
export const launchOptions = (...moreFlags) => ({
  executablePath,
  args: ["--disable-background-networking", "--disable-quic", ...moreFlags],
});

if (process.argv[1] === fileURLToPath(import.meta.url)) process.exit(executablePath ? 0 : 1);
