import { expect, FACTORIAL, Playground, test } from "./playground.mjs";

const MINE = "mine := 42";

/** Opens a course page that holds `snippet`, and gives the page inside it. */
async function host(page, snippet) {
  await page.route("**/lecture.html", (route) => route.fulfill({ contentType: "text/html", body: snippet }));
  await page.goto("./lecture.html");
  const embedded = new Playground(page.frameLocator("iframe"));
  await embedded.settle();
  return embedded;
}

async function copySnippet(app, fields, isReadOnly = false) {
  await app.open(fields);
  await app.press("Share");
  await expect(app.alert).toHaveText("Link copied.");
  await app.page.getByRole("checkbox", { name: "Read-only editor" }).setChecked(isReadOnly);
  await app.press("Copy snippet");
  await expect(app.alert).toHaveText("Snippet copied.");
  return app.clipboard();
}

test("the snippet gives a compact page that runs where storage is blocked, and never asks for it", async ({ app, page }) => {
  const snippet = await copySnippet(app, { code: FACTORIAL, state: "x=3", step: 2 });
  await page.addInitScript(() => {
    for (const name of ["localStorage", "sessionStorage"]) {
      Object.defineProperty(window, name, {
        get() {
          window.top.hasAskedForStorage = true;
          throw new DOMException("blocked", "SecurityError");
        },
      });
    }
  });
  const embedded = await host(page, snippet);
  await expect(embedded.rows).toHaveCount(3);
  await expect(embedded.button("Examples")).toHaveCount(0);
  await embedded.type("y := x + 1");
  await embedded.press("Run");
  await expect(embedded.now("y")).toHaveText("4");
  await expect(embedded.alert).toHaveCount(0);
  expect(await page.evaluate(() => window.hasAskedForStorage)).toBeUndefined();
});

test("a frame neither shows nor changes the visitor's draft, even if its link is damaged", async ({ app, page }) => {
  await app.open();
  await app.type(MINE);
  const stored = () => page.evaluate(() => JSON.stringify(localStorage));
  await expect.poll(stored).toContain(MINE);
  const before = await stored();
  const embedded = await host(page, '<iframe src="./#v1=eJw" width="900" height="480"></iframe>');
  await expect(embedded.alert).toContainText("damaged");
  await expect(embedded.program).not.toContainText("mine");
  await embedded.type("other := 1");
  await expect(embedded.rows).toHaveText([/other/]);
  expect(await stored()).toBe(before);
});

test("a read-only editor keeps its text, takes starting values, and opens whole in a new tab", async ({ app, page }) => {
  const embedded = await host(page, await copySnippet(app, { code: "y:=x+1" }, true));
  await embedded.program.press("z");
  await embedded.program.press("Alt+Shift+F");
  await embedded.start("x").fill("6");
  await embedded.press("Run");
  await expect(embedded.now("y")).toHaveText("7");
  await expect(embedded.program).toHaveText("y:=x+1");

  const [tab] = await Promise.all([page.context().waitForEvent("page"), embedded.press("Open in a new tab")]);
  const whole = new Playground(tab);
  await expect(whole.now("y")).toHaveText("7");
  await expect(whole.button("Format")).toBeVisible();
  await expect(embedded.alert).toHaveCount(0);
  expect(await tab.evaluate(() => window.opener)).toBeNull();
});

test("the program's heading stays on one line in the narrowest frame with two columns", async ({ page }) => {
  const embedded = await host(page, '<iframe src="./#code=skip&breakpoints=1" width="630" height="480"></iframe>');
  const [clear, format] = await Promise.all(["Clear breakpoints", "Format"].map((it) => embedded.button(it).boundingBox()));
  expect(clear.height).toBe(format.height);
});

test("markup in a program stays text", async ({ app, page }) => {
  const code = 'x := 1 // "></iframe><b>bold</b> &amp;';
  const embedded = await host(page, await copySnippet(app, { code }));
  await expect(embedded.program).toHaveText(code);
  await expect(page.locator("body > *")).toHaveCount(1);
});

test("Share says when a link is too long for a QR code", async ({ app, page }) => {
  const words = Array.from({ length: 1500 }, (_, index) => Math.sin(index).toString(36).slice(3, 9));
  await app.open({ code: `skip // ${words.join(" ")}` });
  await app.press("Share");
  await expect(page.getByText("too long for a QR code")).toBeVisible();
});

test("the single file runs in a sandbox that allows scripts and nothing else", async ({ page }) => {
  const embedded = await host(page, '<iframe sandbox="allow-scripts" src="./meanwhile.html#code=x:=6*7" width="900" height="480"></iframe>');
  await embedded.press("Run");
  await expect(embedded.now("x")).toHaveText("42");
});

test("a frame with no link in it is the whole page, also once it has written a link of its own", async ({ page }) => {
  const framed = await host(page, '<iframe src="./" width="1200" height="650"></iframe>');
  const inFrame = (act) => page.frames()[1].evaluate(act);
  const reload = () => Promise.all([page.waitForEvent("framenavigated"), inFrame(() => location.reload())]);
  await framed.type(MINE);
  await framed.press("Examples", "Leaving a loop by an exception");
  await expect.poll(() => inFrame(() => location.hash)).toContain("#v1=");
  await reload();
  await expect(framed.program).toContainText("raise");
  for (const name of ["Examples", "File", "Export", "Share", "Drafts"]) await expect(framed.button(name)).toBeVisible();

  await page.goto("about:blank");
  await page.goBack();
  await expect(framed.program).toContainText("raise");
  await expect(framed.button("Examples")).toBeVisible();
  await inFrame(() => history.back());
  await expect(framed.program).toHaveText(MINE);
});

test("a frame that may not open a tab says so, and offers the link", async ({ app, page }) => {
  const sandbox = 'sandbox="allow-scripts allow-same-origin"';
  const embedded = await host(page, `<iframe ${sandbox} src="./?token=secret#code=x:=6*7" width="900" height="480"></iframe>`);
  await embedded.press("Open in a new tab");
  await expect(embedded.alert).toContainText("may not open a new tab");
  const link = await embedded.alert.getByRole("textbox").inputValue();
  expect(link).not.toContain("secret");
  await page.goto(link);
  await expect(app.program).toHaveText("x:=6*7");
});
