// The page works on each kind of host, or says why not and what to do.

import { readFile, writeFile } from "node:fs/promises";
import { pathToFileURL } from "node:url";
import { playwright } from "./chromium.mjs";
import { DIST, startHost } from "./imitated-host.mjs";
import { expect, Playground } from "./playground.mjs";

const LINK = "#code=x:=6*7";
const PAGES = ["index.html", "meanwhile.html"];

const test = playwright.test.extend({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  host: async ({}, use) => {
    const hosts = [];
    await use(async (alter) => {
      hosts.push(await startHost(alter));
      return hosts.at(-1).address;
    });
    for (const host of hosts) host.stop();
  },
});

async function expectToWork(page) {
  const app = new Playground(page);
  await app.settle();
  await app.press("Run");
  await expect(app.now("x")).toHaveText("42");
}

async function expectMessage(page, words, { mayReload = false, isStyled = true } = {}) {
  const panel = page.locator("#start-up");
  await expect(panel).toContainText(words, { useInnerText: true });
  await expect(panel).toBeInViewport();
  expect(/reload/i.test(await panel.innerText()), "whether it says to reload").toBe(mayReload);
  if (isStyled) await expect(panel).toHaveCSS("position", "fixed");
}

const followLink = (page) => page.getByRole("link", { name: "meanwhile.html" }).click();
const withPolicy = (policy) => () => ({ headers: { "Content-Security-Policy": policy } });
const refusal = (status) => ({ status, body: "" });
const half = (body) => body.subarray(0, body.length >> 1);
const withWrongByte = (body) => Buffer.from(body).fill(body[5000] ^ 1, 5000, 5001);

test("a host that knows no file's type, and compresses nothing", async ({ page, host }) => {
  await page.goto((await host(({ name }) => name.endsWith(".bin") && { headers: { "Content-Type": "text/plain" } })) + LINK);
  await expectToWork(page);
});

test("index.html on disk leads to the single file, with the link", async ({ page }) => {
  await page.goto(new URL(`index.html${LINK}`, DIST).href);
  await expectMessage(page, "from disk");
  await followLink(page);
  await expectToWork(page);
});

test.describe("a frame", () => {
  async function openFrame(page, host, sandbox, headers) {
    const body = `<iframe sandbox="${sandbox}" src="index.html${LINK}" width="1000" height="600"></iframe>`;
    await page.goto(`${await host(({ name }) => (name === "course.html" ? { status: 200, body } : { headers }))}course.html`);
    return page.frameLocator("iframe");
  }

  test("that allows only scripts works as it is, if the host lets anyone read its files", async ({ page, host }) => {
    await expectToWork(await openFrame(page, host, "allow-scripts", { "Access-Control-Allow-Origin": "*" }));
    expect(page.frames()[1].url()).toContain("index.html");
  });

  test("that allows only scripts goes on to the single file, on any other host", async ({ page, host }) => {
    await expectToWork(await openFrame(page, host, "allow-scripts"));
  });

  test("that allows no scripts names the flag", async ({ page, host }) => {
    await expectMessage(await openFrame(page, host, ""), "allow-scripts");
  });
});

for (const name of PAGES) {
  test.describe(name, () => {
    for (const [browser, imitate, words] of [
      ["with no WebAssembly", () => delete window.WebAssembly, "WebAssembly, which is turned off"],
      ["that cannot unpack", () => delete window.DecompressionStream, "too old"],
      ["without :has()", () => (CSS.supports = (feature) => !feature.includes(":has")), "too old"],
      ["that cannot read the module", () => (WebAssembly.compileStreaming = () => WebAssembly.compile(new Uint8Array(8))), "too old"],
    ]) {
      test(`in a browser ${browser}`, async ({ page, host }) => {
        await page.addInitScript(imitate);
        await page.goto((await host()) + name);
        await expectMessage(page, words);
        const report = await page.evaluate(() => window.meanwhile.run({ code: "skip" }));
        expect(report.error.message).toContain(words);
      });
    }

    test("under default-src 'self' offers a download, which works", async ({ page, host }, testInfo) => {
      await page.goto((await host(withPolicy("default-src 'self'"))) + name);
      // That policy leaves a file that stands alone with no way to have styles.
      await expectMessage(page, "security policy", { isStyled: name === "index.html" });
      const [download] = await Promise.all([page.waitForEvent("download"), followLink(page)]);
      const copy = testInfo.outputPath(download.suggestedFilename());
      await download.saveAs(copy);
      await page.goto(pathToFileURL(copy).href + LINK);
      await expectToWork(page);
    });

    for (const [forbidden, policy] of [
      ["WebAssembly", "default-src 'self' 'unsafe-inline'"],
      ["starting a worker", "default-src 'self' 'unsafe-inline' 'unsafe-eval' data:"],
    ]) {
      test(`under a policy that forbids ${forbidden}`, async ({ page, host }) => {
        await page.goto((await host(withPolicy(policy))) + name);
        await expectMessage(page, `forbids ${forbidden}`);
      });
    }

    test("under the policy that the manual gives", async ({ page, host }) => {
      const manual = await readFile(new URL("../../docs/hosting.md", import.meta.url), "utf8");
      const [, policy] = /Content-Security-Policy: (.*)/.exec(manual);
      await page.goto((await host(withPolicy(policy))) + name + LINK);
      await expectToWork(page);
    });

    const rewriting = (rewrite) => (file) => file.name === name && { body: rewrite(String(file.body)) };
    for (const [change, rewrite] of Object.entries({
      "trims scripts": (html) => html.replace(/(<script[^>]*>)\s+/g, "$1").replace(/\s+<\/script>/g, "</script>"),
      "collapses white space": (html) => html.replace(/\s+/g, " "),
      "changes line endings": (html) => html.replaceAll("\n", "\r\n"),
    })) {
      test(`on a host that ${change}`, async ({ page, host }) => {
        await page.goto((await host(rewriting(rewrite))) + name + LINK);
        await expectToWork(page);
      });
    }

    test("on a host that indents scripts", async ({ page, host }) => {
      await page.goto((await host(rewriting((html) => html.replace("<script>", "<script>\n  ")))) + name);
      await expectMessage(page, "may have altered it");
    });
  });
}

for (const [forbidden, policy] of [
  ["fetching files", "connect-src 'none'"],
  ["inline styling", "style-src 'self'"],
]) {
  test(`index.html under a policy that forbids ${forbidden}`, async ({ page, host }) => {
    await page.goto(await host(withPolicy(policy)));
    await expectMessage(page, `forbids ${forbidden}`);
  });
}

for (const [mishap, damage, words] of [
  ["cut in half", half, "incomplete"],
  ["cut near its end", (html) => html.subarray(0, -100), "incomplete"],
  ["cut in its licences", (html) => html.subarray(0, html.indexOf("<pre hidden>") + 100), "incomplete"],
  ["cut in its script", (html) => html.subarray(0, html.indexOf("<script>") + 100), "cut it short"],
  ["with a wrong letter", (html) => html.fill(html.at(-999) === 65 ? "B" : "A", html.length - 999, html.length - 998), "damaged"],
]) {
  test(`meanwhile.html ${mishap}`, async ({ page }, testInfo) => {
    const copy = testInfo.outputPath("meanwhile.html");
    await writeFile(copy, damage(await readFile(new URL("meanwhile.html", DIST))));
    await page.goto(pathToFileURL(copy).href);
    await expectMessage(page, words);
  });
}

for (const file of ["module", "script"]) {
  for (const [mishap, alter, words, mayReload] of [
    ["is missing", () => (refusal(404)), new RegExp(`${file}-\\w+\\.bin is missing`)],
    ["is cut short", (body) => ({ body: half(body) }), "is damaged"],
    ["has a wrong byte", (body) => ({ body: withWrongByte(body) }), "is damaged"],
    ["is a login page", () => ({ headers: { "Content-Type": "text/html" }, body: "<p>Who are you?" }), "log in"],
    ["is refused", () => (refusal(403)), "log in"],
    ["meets a busy server", () => (refusal(503)), "error 503", true],
    ["breaks off", (body) => ({ body: half(body), ending: "break" }), "download failed", true],
  ]) {
    test(`the ${file} ${mishap}`, async ({ page, host }) => {
      await page.goto(await host(({ name, body }) => name.startsWith(file) && alter(body)));
      await expectMessage(page, words, { mayReload });
    });
  }
}

test("a damaged copy in the browser's cache is replaced", async ({ page, host }) => {
  let requests = 0;
  const damaged = (body) => ({ body: withWrongByte(body), headers: { "Cache-Control": "max-age=86400" } });
  await page.goto((await host(({ name, body }) => name.startsWith("module") && ++requests === 1 && damaged(body))) + LINK);
  await expectToWork(page);
});

test("a page from before an update says to reload", async ({ page, host }) => {
  let visits = 0;
  let isReloaded = false;
  const address = await host(({ name, body }) => {
    if (isReloaded) return;
    // After the first visit, the host has a page that names other files.
    if (name === "index.html") return ++visits > 1 && { body: String(body).replaceAll(".bin", "0.bin") };
    return name.endsWith(".bin") && refusal(404);
  });
  await page.goto(address + LINK);
  await expectMessage(page, "has been updated", { mayReload: true });
  isReloaded = true;
  await page.reload();
  await expectToWork(page);
});

for (const [name, file, ending] of [["index.html", "module", "stall"], ["meanwhile.html", "meanwhile", "break"]]) {
  test(`${name} does not say Loading for ever after a ${ending} in its download`, async ({ page, host }) => {
    await page.clock.install();
    const address = await host(({ name, body }) => name.startsWith(file) && { body: half(body), ending });
    await page.goto(address + name, { waitUntil: "commit" });
    await expect(page.locator("#start-up")).toContainText(/Loading|stalled/);
    await page.clock.fastForward(60_000);
    await expectMessage(page, "stalled", { mayReload: true });
  });
}

test.describe("a host like Canvas, which redirects all but small HTML files to another origin", () => {
  async function startCanvas(host, headers) {
    const store = await host(({ query }) => (query === "?token=letmein" ? { headers } : refusal(403)));
    return host(({ name }) => name !== "index.html" && { status: 302, headers: { Location: `${store}${name}?token=letmein` }, body: "" });
  }

  test("works if that origin lets the page read", async ({ page, host }) => {
    const address = await startCanvas(host, { "Access-Control-Allow-Origin": "*" });
    await page.goto(address + LINK);
    await expectToWork(page);
    expect(page.url()).toContain(address);
  });

  test("leads to the single file otherwise", async ({ page, host }) => {
    await page.goto((await startCanvas(host)) + LINK);
    await expectMessage(page, "may not read");
    await followLink(page);
    await expectToWork(page);
  });
});
