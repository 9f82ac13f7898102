import { ENDLESS, expect, NO_BUDGET, Playground, test } from "./playground.mjs";

const MINE = "mine := 42";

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

test("a first-version draft with every field opens, and one from a later version is left alone", async ({ app, page }) => {
  const later = '{"version":3,"saved":9,"code":"later := 1"}';
  await page.addInitScript((later) => {
    localStorage["meanwhile.draft.2"] ??= later;
    localStorage["meanwhile.draft.1"] ??= `{"version":1,"saved":1,"code":"skip;\\ny := x","state":"x=9","rules":"fine",
      "unset":"stuck","strategy":"name","steps":50,"view":"machine","names":"off","style":"continuation","am":"NOOP",
      "expression":"x","variable":"x","replacement":"1","other":"skip","breakpoints":"2"}`;
  }, later);
  await app.open();
  await expect(page.getByRole("textbox", { name: "AM code" })).toHaveValue("NOOP");
  await expect(page.locator(".cm-lineNumbers .breakpoint")).toHaveText("2");
  await app.type(MINE);
  await page.reload();
  await expect(app.program).toHaveText(MINE);
  expect(await page.evaluate(() => localStorage["meanwhile.draft.2"])).toBe(later);
});

test("with storage full, the page says so and the stored draft is unharmed", async ({ app, page }) => {
  await app.open();
  await app.type(MINE);
  await app.settle();
  await page.evaluate(() => {
    for (let size = 1 << 23; size > 0; size >>= 1) {
      try {
        localStorage[size] = "x".repeat(size);
      } catch {
        // The next is half as large.
      }
    }
  });
  await app.type(`${MINE} // ${"longer ".repeat(20)}`);
  await expect(app.alert).toContainText("blocked or full");
  await page.reload();
  await expect(app.program).toHaveText(MINE);
});

test("two tabs on one draft keep each other's work", async ({ app, page, context }) => {
  await app.open();
  await app.type(MINE);
  await app.settle();
  const second = new Playground(await context.newPage());
  await second.open();
  await expect(second.program).toHaveText(MINE);

  await app.type("first := 1");
  await second.openTab("Tree");
  await second.type("second := 2");
  await app.type("first := 11");
  await second.page.reload();
  await expect(second.program).toHaveText("second := 2");
  await page.reload();
  await expect(app.program).toHaveText("first := 11");
  await app.press("Drafts");
  await expect(app.list("Your other drafts")).toHaveText(["second := 2"]);
});

test("a discarded draft stays gone", async ({ app, page }) => {
  await app.open();
  await app.type(MINE);
  await app.open({ code: "skip" });
  page.on("dialog", (dialog) => dialog.accept());
  await app.press("Drafts", "Discard");
  await expect(app.button("Drafts")).toHaveCount(0);
  await page.reload();
  await app.settle();
  await expect(app.button("Drafts")).toHaveCount(0);
});

test("a reload during an endless run brings back the text, at rest", async ({ app, page }) => {
  await app.open({ code: "skip", steps: NO_BUDGET });
  await app.type(ENDLESS);
  await app.press("Run");
  await expect(page.getByText("so far")).toBeVisible();
  await page.reload();
  await app.settle();
  await expect(app.program).toHaveText(ENDLESS);
  await expect(app.rows).toHaveCount(1);
});
