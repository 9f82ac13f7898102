import { copyFile, readFile } from "node:fs/promises";
import { pathToFileURL } from "node:url";
import { playwright } from "./chromium.mjs";
import { ENDLESS, expect, FACTORIAL, NO_BUDGET, Playground, test } from "./playground.mjs";

const SINGLE_FILE = new URL("../../dist/meanwhile.html", import.meta.url);
const MODULE = "**/module-*.bin";
const TABS = ["Tree", "Meaning", "Machine", "Proof", "Compare", "Syntax", "Steps"];

/** The addresses that are asked for from now on, apart from those in memory. */
function watchRequests(context) {
  const addresses = [];
  context.on("request", (request) => /^(blob|data):/.test(request.url()) || addresses.push(request.url()));
  return addresses;
}

/** Starts on an endless program, and goes through all that might want one more file. */
async function useEverything(app, page) {
  await app.press("Run", "Stop");
  await app.type(FACTORIAL);
  await app.start("x").fill("3");
  await app.settle();
  await page.workers().at(-1).evaluate(() => void setTimeout(() => self.reportError(new Error("on purpose"))));
  await expect(app.alert).toContainText("another was started");
  await app.press("Run");
  await expect(app.now("y")).toHaveText("6");

  await page.emulateMedia({ colorScheme: "dark" });
  for (const tab of TABS) await app.openTab(tab);
  const report = await page.evaluate((code) => window.meanwhile.run({ code, state: "x=4" }), FACTORIAL);
  expect(report.state.y).toBe("24");
  expect(await page.evaluate(() => [...document.fonts].map((face) => face.status))).toEqual(Array(5).fill("loaded"));
}

test("once loaded, the hosted page asks the network for nothing", async ({ app, page, context }) => {
  await app.open({ code: ENDLESS, steps: NO_BUDGET });
  await context.setOffline(true);
  const requests = watchRequests(context);
  await useEverything(app, page);
  expect(requests).toEqual([]);
});

test("all that the page loads is named by its content", async ({ app, context, baseURL }) => {
  const requests = watchRequests(context);
  await app.open();
  const names = requests.map((address) => address.slice(baseURL.length)).filter(Boolean);
  expect(names.map((name) => name.replace(/-[0-9a-f]{12}\./, ".")).sort()).toEqual(["module.bin", "script.bin", "start-up.css"]);
});

test("the module is compiled once, from a stream, for the page and its workers", async ({ app, page }) => {
  await page.addInitScript(() => {
    window.engines = [];
    const { compileStreaming } = WebAssembly;
    WebAssembly.compileStreaming = async (response) => (window.streamed = await compileStreaming(response));
    const send = Worker.prototype.postMessage;
    Worker.prototype.postMessage = function (message) {
      if (message.engine) window.engines.push(message.engine);
      send.call(this, message);
    };
  });
  await app.open();
  await page.evaluate(() => window.meanwhile.run({ code: "skip" }));
  expect(await page.evaluate(() => window.engines.map((engine) => engine === window.streamed))).toEqual([true, true]);
});

test("meanwhile.run may be called before the module has arrived", async ({ page }) => {
  const held = new Promise((resolve) => page.route(MODULE, resolve));
  await page.goto("./");
  await page.evaluate(() => void (window.report = window.meanwhile.run({ code: "x := 6 * 7" })));
  await (await held).continue();
  expect(await page.evaluate(() => window.report)).toMatchObject({ state: { x: "42" } });
});

/** Opens a copy of meanwhile.html with no files beside it. Fails if it throws or asks for anything. */
const testFromDisk = playwright.test.extend({
  app: async ({ page, context }, use, testInfo) => {
    const copy = testInfo.outputPath("lecture 1.html");
    await copyFile(SINGLE_FILE, copy);
    const address = pathToFileURL(copy).href;
    const faults = [];
    page.on("pageerror", (error) => error.message.includes("on purpose") || faults.push(error.message));
    page.on("console", (message) => message.text().includes("Content Security") && faults.push(message.text()));
    const requests = watchRequests(context);
    await context.setOffline(true);
    await page.goto(`${address}#code=${encodeURIComponent(ENDLESS)}&steps=${NO_BUDGET}`);
    const app = new Playground(page);
    await app.settle();
    await use(app);
    expect(faults).toEqual([]);
    expect([...new Set(requests)]).toEqual([address]);
  },
});

testFromDisk("the single file works from disk", async ({ app, page }) => {
  await useEverything(app, page);
});

testFromDisk("the single file shares a link to itself", async ({ app, page }) => {
  await app.type("answer := 42");
  await app.press("Share");
  await expect(page).toHaveURL(/^file:.*lecture%201\.html#v1/);
  await page.reload();
  await expect(app.program).toHaveText("answer := 42");
});

test("the single file allows no origin", async () => {
  const html = await readFile(SINGLE_FILE, "utf8");
  const [policy] = /default-src 'none';[^"]*/.exec(html);
  expect(policy).not.toMatch(/'self'|https?:|file:|\*/);
  expect(policy).toMatch(/script-src( 'sha256-\S+')+ 'wasm-unsafe-eval';/);
});
