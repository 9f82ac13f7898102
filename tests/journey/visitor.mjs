// A visitor with a mouse and a keyboard, in any browser.

import { deepStrictEqual, fail } from "node:assert";
import { setTimeout as pause } from "node:timers/promises";
import { installSettled } from "../browser/settled.mjs";

/** Only so that a broken page fails at last. */
const PATIENCE_MILLISECONDS = 60_000;
const POLLING_MILLISECONDS = 50;

export class Visitor {
  /** `page` needs only what Playwright's and Puppeteer's have in common, and webdriver.mjs gives the same. */
  constructor(page) {
    this.page = page;
  }

  /** Loads the page afresh, even if only the fragment differs. */
  async open(address) {
    await this.leave();
    await this.page.goto(address);
    await this.arrive();
  }

  async reload() {
    await this.expectNoFaults();
    await this.page.reload();
    await this.arrive();
  }

  async leave() {
    await this.expectNoFaults();
    await this.page.goto("about:blank");
  }

  async arrive() {
    await this.page.evaluate(installSettled);
    await this.page.evaluate(() => {
      window.faults = [];
      addEventListener("error", ({ message }) => window.faults.push(message));
      addEventListener("unhandledrejection", ({ reason }) => window.faults.push(String(reason)));
    });
    await this.expect("[role=tabpanel], #start-up [role=alert]", /./);
  }

  async expectNoFaults() {
    deepStrictEqual(await this.page.evaluate(() => window.faults ?? []), []);
  }

  settle() {
    return this.page.evaluate(() => window.settled());
  }

  /** Clicks the last element that has this name, or the last of all. */
  async click(selector, name = null) {
    let place;
    await until(
      async () => (place = await this.page.evaluate(placeOf, [selector, name])),
      () => `There is no ${selector} ${name ?? ""} to click.`,
    );
    await this.page.mouse.click(place.x, place.y);
  }

  /** Clicks a link, and waits until its page has loaded. */
  async follow(name) {
    await this.click("a", name);
    // A page cannot be asked anything while it is being replaced.
    const hasLoaded = (name) => location.pathname.endsWith(name) && document.readyState === "complete";
    await until(
      () => this.page.evaluate(hasLoaded, name).catch(() => false),
      () => `${name} did not load.`,
    );
  }

  async press(...names) {
    for (const name of names) {
      await this.click("button, [role=tab]", name);
      await this.settle();
    }
  }

  async pressWithControl(key) {
    await this.page.keyboard.down("Control");
    await this.page.keyboard.press(key);
    await this.page.keyboard.up("Control");
  }

  /** Replaces a field's text key by key. The page catches up after each key, as it does for a person. */
  async type(label, text) {
    await this.click(`[aria-label="${label}"]`);
    await this.pressWithControl("a");
    for (const key of ["Backspace", ...text]) {
      await this.page.keyboard.press(key === "\n" ? "Enter" : key);
      await this.settle();
    }
  }

  async takePicture(path) {
    // WebKit gives the last frame that it painted, and the second animation frame comes after a new one.
    await this.page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve))));
    await this.page.screenshot({ path });
  }

  texts(selector) {
    return this.page.evaluate((selector) => [...document.querySelectorAll(selector)].map((it) => it.textContent), selector);
  }

  /** Waits for an element whose text matches. */
  expect(selector, pattern) {
    return until(
      async () => (await this.texts(selector)).some((text) => pattern.test(text)),
      async () => `${selector} should match ${pattern}, but the page reads: ${await this.page.evaluate(() => document.body.innerText)}`,
    );
  }
}

export async function until(condition, complaint) {
  const deadline = Date.now() + PATIENCE_MILLISECONDS;
  while (!(await condition())) {
    if (Date.now() > deadline) fail(await complaint());
    await pause(POLLING_MILLISECONDS);
  }
}

/** Runs in the page. Gives nothing while the element is missing, disabled or covered. */
function placeOf([selector, name]) {
  const isNamed = (it) => name === null || (it.getAttribute("aria-label") ?? it.textContent.trim()) === name;
  const element = [...document.querySelectorAll(selector)].findLast((it) => isNamed(it) && it.getClientRects().length > 0);
  if (!element || element.disabled) return null;
  element.scrollIntoView({ block: "nearest", inline: "nearest" });
  const { left, top, width, height } = element.getBoundingClientRect();
  const [x, y] = [Math.round(left + width / 2), Math.round(top + Math.min(height / 2, 20))];
  return element.contains(document.elementFromPoint(x, y)) ? { x, y } : null;
}
