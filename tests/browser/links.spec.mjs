import { deflateSync } from "node:zlib";
import { ENDLESS, expect, FACTORIAL, Playground, test } from "./playground.mjs";

const MINE = "mine := 42";

test("Share copies a link that opens the same view at the same step elsewhere", async ({ app, page, browser }) => {
  await app.open({ code: FACTORIAL, state: "x=3", rules: "labelled" });
  await app.openTab("Tree");
  await app.press("Step", "Step", "Step", "Share");
  await expect(app.alert).toHaveText("Link copied.");
  const link = await page.evaluate(() => navigator.clipboard.readText());
  expect(link).toContain("/course/meanwhile/#v1=");
  expect(page.url()).toBe(link);
  await app.settle();

  const student = new Playground(await browser.newPage());
  await student.page.goto(link);
  await expect(student.program).toHaveText(FACTORIAL);
  await expect(student.view).toHaveText(await app.view.textContent());
  await expect(student.status).toHaveText(await app.status.textContent());
  await student.page.close();
});

test("in a link written by hand, a plus is a plus and a huge step is the last", async ({ app, page }) => {
  await page.goto("./#code=y:=x+1%0D%0A;z:=y&state=x=3&step=1000000000000000000");
  await expect(app.now("z")).toHaveText("4");
  await app.press("Back");
  await expect(app.program.locator(".next")).toHaveText("z:=y");
});

test("a damaged link says so, and leaves the draft open", async ({ app, page }) => {
  await app.open();
  await app.type(MINE);
  await app.press("Share");
  const link = page.url();
  for (const [address, message] of [
    [link.slice(0, -12), "cut short"],
    ["./#v7=abc", "later version"],
    ["./#v1=____", "damaged"],
    [`./#v1=${deflateSync(JSON.stringify({ code: " ".repeat(50 << 20) })).toString("base64url")}`, "limit of 1 MB"],
  ]) {
    await page.goto("about:blank");
    await page.goto(address);
    await expect(app.alert).toContainText(message);
    await expect(app.program).toHaveText(MINE);
  }
});

test("after several examples, the draft is one click away", async ({ app }) => {
  await app.open();
  await app.type(MINE);
  await app.press("Examples", "Counting down", "Examples", "Swap, proved");
  await expect(app.program).not.toHaveText(MINE);
  await app.press("Return to my draft");
  await expect(app.program).toHaveText(MINE);
});

test("a first-version link opens, however the mail has treated it", async ({ app, page }) => {
  const [start, rest] = ["eJyrVkrOT0lVslKqVLCyVahQ0lEqLkks", "AQlU2BoDeWWZqeVATklRaipYLrVAycpIRykPJBptGFsLAFvSEsM"];
  for (const fragment of [`v1=${start}${rest}`, `v1=${start}${rest}.`, `v1%3D${start}%0D%0A%20${rest}%3E`]) {
    await page.goto("about:blank");
    await page.goto(`./#${fragment}`);
    await expect(app.program).toHaveText("y := x");
    await expect(page.getByRole("tab", { selected: true })).toHaveText("Tree");
  }
});

test("a link to step 10¹⁸ of an endless run can be stopped", async ({ app, page }) => {
  await page.goto(`./#code=${encodeURIComponent(ENDLESS)}&steps=1e18&step=1000000000000000000`);
  await expect(page.getByText("so far")).toBeVisible();
  await app.press("Stop");
  await app.settle();
  await expect(app.status).toContainText("Stopped");
});

test("a link that is copied from the source of a page opens with all its fields", async ({ app, page }) => {
  await page.goto("./#code=y:=x+1&amp;state=x=3&#38;step=end");
  await expect(app.now("y")).toHaveText("4");
});

test("Share leaves out the query, which the page's own address keeps", async ({ app, page }) => {
  await page.goto("./?token=secret#code=skip");
  await app.press("Share");
  await expect(app.alert).toHaveText("Link copied.");
  expect(await app.clipboard()).toContain("/course/meanwhile/#v1=");
  for (const name of ["Link", "Snippet"]) await expect(page.getByRole("textbox", { name })).toHaveValue(/meanwhile\/#v1=/);
  expect(page.url()).toContain("?token=secret#");
});

test("where the clipboard is withheld, Share offers the link", async ({ app, page }) => {
  await page.addInitScript(() => Object.defineProperty(navigator, "clipboard", { value: undefined }));
  await app.open();
  await app.press("Share");
  await expect(app.alert.getByRole("textbox")).toHaveValue(/#v1=/);
});
