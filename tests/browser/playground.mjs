// The page as a visitor sees it: by roles and names.

import { readFile } from "node:fs/promises";
import { playwright } from "./chromium.mjs";
import { installSettled } from "./settled.mjs";

export const { expect } = playwright;

export const FACTORIAL = "y := 1; while ¬(x = 1) do (y := y * x; x := x - 1)";
/** It outlasts any budget, and cannot be proved to loop, since in principle it ends. */
export const ENDLESS = "while x < 100000000000000000000 do x := x + 1";
export const NO_BUDGET = Number.MAX_SAFE_INTEGER;
export const TABS = ["Steps", "Tree", "Meaning", "Machine", "Proof", "Compare", "Syntax"];

/** A longer text is pasted rather than typed. */
const MOST_KEYS = 80;

/** What an editor or a plain field holds, with its line breaks. */
export function textOf(field) {
  return field.evaluate((it) => it.value ?? [...it.querySelectorAll(".cm-line")].map((line) => line.textContent).join("\n"));
}

export class Playground {
  /** For an embedded page, `page` is its frame. */
  constructor(page) {
    this.page = page;
    this.program = page.getByRole("textbox", { name: "Program" });
    this.status = page.getByRole("status");
    this.alert = page.getByRole("alert");
    this.view = page.getByRole("tabpanel");
    this.rows = this.list("Derivation sequence");
  }

  /** Opens a link written by hand, or the bare page. */
  async open(fields = {}) {
    const fragment = Object.entries(fields).map(([name, value]) => `${name}=${encodeURIComponent(value)}`);
    await this.page.goto(fragment.length > 0 ? `./#${fragment.join("&")}` : "./");
    await this.settle();
  }

  /** Waits until the engine has answered all that it was asked. */
  async settle() {
    // A page from another context cannot tell by itself, so it is asked again and again.
    const hasTold = await this.view.evaluate(() => window.settled?.().then(() => true));
    if (!hasTold) await expect(this.view).toHaveAttribute("aria-busy", "false");
  }

  button(name) {
    return this.page.getByRole("button", { name, exact: true });
  }

  list(name) {
    return this.page.getByRole("list", { name }).getByRole("listitem");
  }

  async press(...names) {
    for (const name of names) await this.button(name).click();
  }

  async keys(...keys) {
    for (const key of keys) await this.page.keyboard.press(key);
  }

  /** Presses Tab until `target` has the focus, and fails if it never does. */
  async tabTo(target) {
    for (let presses = 0; presses < 150; presses++) {
      if (await target.evaluate((element) => element === document.activeElement)) return;
      await this.keys("Tab");
    }
    await expect(target).toBeFocused();
  }

  clipboard() {
    return this.page.evaluate(() => navigator.clipboard.readText());
  }

  /** Presses the buttons, and gives the file that the last one saves. */
  async download(...names) {
    const [file] = await Promise.all([this.page.waitForEvent("download"), this.press(...names)]);
    return { name: file.suggestedFilename(), bytes: await readFile(await file.path()) };
  }

  async openTab(name) {
    await this.page.getByRole("tab", { name }).click();
    await this.settle();
  }

  async choose(name, label) {
    await this.page.getByRole("combobox", { name }).selectOption({ label });
  }

  /** Replaces the program. */
  async type(code) {
    await this.program.click();
    const { keyboard } = this.program.page();
    await keyboard.press("ControlOrMeta+a");
    await (code.length > MOST_KEYS ? keyboard.insertText(code) : keyboard.type(code));
  }

  start(name) {
    return this.page.getByRole("textbox", { name: `Starting value of ${name}`, exact: true });
  }

  now(name) {
    const row = this.page.getByRole("table", { name: "Variables" }).getByRole("row");
    return row.filter({ has: this.start(name) }).getByRole("cell").last();
  }
}

/** Each test also fails if the page throws, breaks its security policy, or asks another host. */
export const test = playwright.test.extend({
  app: async ({ page, baseURL }, use) => {
    await page.context().addInitScript(installSettled);
    const faults = [];
    page.on("pageerror", (error) => error.message.includes("on purpose") || faults.push(error.message));
    page.on("console", (message) => message.text().includes("Content Security") && faults.push(message.text()));
    page.on("request", (request) => {
      if (!request.url().startsWith(baseURL) && !request.url().startsWith("blob:")) faults.push(request.url());
    });
    await use(new Playground(page));
    expect(faults).toEqual([]);
  },
});
