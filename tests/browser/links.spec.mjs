import { expect, FACTORIAL, Playground, test } from "./playground.mjs";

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
  ]) {
    await page.goto("about:blank");
    await page.goto(address);
    await expect(app.alert).toContainText(message);
    await expect(app.program).toHaveText(MINE);
  }
});

test("the draft survives a reload", async ({ app, page }) => {
  await app.open();
  await app.type(MINE);
  await app.start("mine").fill("5");
  await page.reload();
  await expect(app.program).toHaveText(MINE);
  await expect(app.start("mine")).toHaveValue("5");
});

test("editing an opened link keeps both the edit and the draft", async ({ app, page }) => {
  await app.open();
  await app.type(MINE);
  await app.open({ code: "theirs := 1" });
  await expect(app.program).toHaveText("theirs := 1");
  await app.type("theirs := 2");
  await expect(app.button("Return to my draft")).toBeVisible();
  await page.reload();
  await expect(app.program).toHaveText("theirs := 2");
  await app.press("Drafts", MINE);
  await expect(app.program).toHaveText(MINE);
});

test("every example opens without a complaint, and the draft is one click away", async ({ app, page }) => {
  await app.open();
  await app.type(MINE);
  await app.press("Examples");
  const examples = page.locator(".examples .choice");
  const count = await examples.count();
  expect(count).toBeGreaterThan(1);
  for (let index = 0; index < count; index++) {
    if (index > 0) await app.press("Examples");
    await examples.nth(index).click();
    await app.settle();
    await expect(app.alert).toHaveCount(0);
    await expect(app.status).not.toContainText("Cannot run");
  }
  await app.press("Return to my draft");
  await expect(app.program).toHaveText(MINE);
});

test("a first-version draft opens, whatever damaged ones lie beside it", async ({ app, page }) => {
  await page.addInitScript(() => {
    localStorage["meanwhile.draft.1"] = '{"version":1,"saved":1,"code":"old := x","state":"x=9","view":"tree"}';
    localStorage["meanwhile.draft.2"] = '{"version":1,"saved":2,"co';
    localStorage["meanwhile.draft.3"] = "[]";
  });
  await app.open();
  await expect(app.program).toHaveText("old := x");
  await expect(page.getByRole("tab", { selected: true })).toHaveText("Tree");
});

test("with storage blocked, the page says so and keeps the draft for the visit", async ({ app, page }) => {
  await page.addInitScript(() => {
    Object.defineProperty(window, "localStorage", {
      get() {
        throw new DOMException("blocked", "SecurityError");
      },
    });
  });
  await app.open();
  await app.type(MINE);
  await expect(app.alert).toContainText("blocked or full");
  await app.open({ code: "skip" });
  await app.press("Return to my draft");
  await expect(app.program).toHaveText(MINE);
});
