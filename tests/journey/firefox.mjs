// The journey in an installed Firefox, through WebDriver BiDi. Playwright needs commands that Firefox ESR lacks.

import { createRequire } from "node:module";
import { firstInstalled, onPath } from "../browser/executables.mjs";
import { runJourney } from "./run.mjs";

const puppeteer = createRequire(new URL("../../www/", import.meta.url))("puppeteer-core");

const executablePath = firstInstalled(process.env.FIREFOX, onPath("firefox-esr"), onPath("firefox"));
if (!executablePath) throw new Error("There is no Firefox. Install firefox-esr, or give its path in FIREFOX.");

const browser = await puppeteer.launch({
  browser: "firefox",
  executablePath,
  defaultViewport: { width: 1280, height: 720 },
  // Puppeteer would let a page on disk read other files, which a visitor's Firefox does not.
  extraPrefsFirefox: { "security.fileuri.strict_origin_policy": true },
});
await runJourney("firefox", async () => {
  const context = await browser.createBrowserContext();
  return { page: await context.newPage(), close: () => context.close() };
});
await browser.close();
