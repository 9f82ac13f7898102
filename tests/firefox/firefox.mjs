// Drives an installed Firefox through WebDriver BiDi. Playwright needs commands that Firefox ESR lacks.

import { deepStrictEqual, fail } from "node:assert";
import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { delimiter, join } from "node:path";

const puppeteer = createRequire(new URL("../../www/", import.meta.url))("puppeteer-core");

export function launchFirefox() {
  const onPath = (name) => process.env.PATH.split(delimiter).map((folder) => join(folder, name));
  const candidates = [process.env.FIREFOX, ...onPath("firefox-esr"), ...onPath("firefox")];
  const executablePath = candidates.find((path) => path && existsSync(path));
  if (!executablePath) throw new Error("There is no Firefox. Install firefox-esr, or give its path in FIREFOX.");
  return puppeteer.launch({ browser: "firefox", executablePath, defaultViewport: { width: 1280, height: 720 } });
}

/** Opens the page for a new visitor, and fails afterwards if it has thrown. */
export async function visit(browser, address, use) {
  const context = await browser.createBrowserContext();
  try {
    const page = await context.newPage();
    const faults = [];
    page.on("pageerror", (error) => faults.push(error.message));
    await page.goto(address);
    const visitor = new Visitor(page);
    await visitor.settle();
    await use(visitor);
    deepStrictEqual(faults, []);
  } finally {
    await context.close();
  }
}

class Visitor {
  constructor(page) {
    this.page = page;
  }

  async settle() {
    await this.page.waitForSelector("[role=tabpanel][aria-busy=false]");
  }

  async press(...names) {
    for (const name of names) await this.page.locator(`::-p-xpath(//button[normalize-space() = "${name}"])`).click();
  }

  async pressWithControl(key) {
    await this.page.keyboard.down("Control");
    await this.page.keyboard.press(key);
    await this.page.keyboard.up("Control");
  }

  async type(label, text) {
    await this.page.locator(`[aria-label="${label}"]`).click();
    await this.pressWithControl("a");
    await this.page.keyboard.type(text);
  }

  text(selector) {
    return this.page.$$eval(selector, (all) => all.map((it) => it.textContent).join("\n"));
  }

  /** Waits for an element whose text matches. */
  async expect(selector, pattern) {
    const matches = (selector, source) =>
      [...document.querySelectorAll(selector)].some((it) => new RegExp(source).test(it.textContent));
    await this.page
      .waitForFunction(matches, {}, selector, pattern.source)
      .catch(async () => fail(`${selector} should match ${pattern}, but reads: ${await this.text(selector)}`));
  }
}
