import { copyFile, readFile } from "node:fs/promises";
import { pathToFileURL } from "node:url";
import { playwright } from "./chromium.mjs";
import { ENDLESS, expect, FACTORIAL, NO_BUDGET, Playground, test } from "./playground.mjs";

const SINGLE_FILE = new URL("../../dist/meanwhile.html", import.meta.url);
const ARCHIVE = "**/page-*.bin";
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
  expect(names).toEqual([expect.stringMatching(/^page-[0-9a-f]{12}\.bin$/)]);
});

const withBody = (change) => async (route) => route.fulfill({ body: change(await (await route.fetch()).body()) });

for (const [mishap, answer] of Object.entries({
  "is gone": (route) => route.fulfill({ status: 404 }),
  "is cut short": withBody((body) => body.subarray(0, 100_000)),
  "has a wrong byte": withBody((body) => body.fill(body[5000] ^ 1, 5000, 5001)),
  "is a login page": (route) => route.fulfill({ body: "<html>Log in to the network</html>" }),
})) {
  test(`a page whose archive ${mishap} says to reload`, async ({ app, page }) => {
    await page.route(ARCHIVE, answer);
    await page.goto("./#code=x:=1");
    await expect(page.locator("body")).toContainText("Reload the page");
    expect(await page.evaluate(() => window.meanwhile.run({ code: "skip" }))).toHaveProperty("error.message");
    await page.unroute(ARCHIVE);
    await page.reload();
    await app.settle();
    await expect(app.program).toHaveText("x:=1");
  });
}

test("meanwhile.run may be called before the archive has arrived", async ({ page }) => {
  const held = new Promise((resolve) => page.route(ARCHIVE, resolve));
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

test("the single file allows no origin, and carries the fonts' licences", async () => {
  const html = await readFile(SINGLE_FILE, "utf8");
  const [policy] = /default-src 'none';[^"]*/.exec(html);
  expect(policy).not.toMatch(/'self'|https?:|file:|\*/);
  expect(policy).toMatch(/script-src( 'sha256-\S+')+ 'wasm-unsafe-eval';/);
  for (const words of ["STIX", "JetBrains Mono", "SIL OPEN FONT LICENSE"]) expect(html).toContain(words);
});
