// The ways back to what was open: undo, the browser's Back and Forward, and a reload.

import { ENDLESS, expect, FACTORIAL, test, textOf } from "./playground.mjs";

const MINE = "mine := x;\ny := 2";
const EXAMPLE = "Leaving a loop by an exception";

const storedDrafts = (page) =>
  page.evaluate(() => Object.values(localStorage).map((draft) => ({ ...JSON.parse(draft), saved: 0 })));

/** All that can be seen of the document. */
async function documentOf(app) {
  await app.settle();
  return {
    code: await textOf(app.program),
    view: await app.page.getByRole("tab", { selected: true }).textContent(),
    rules: await app.page.getByRole("combobox", { name: "Rules" }).inputValue(),
    starts: await app.page.getByRole("textbox", { name: "Starting value" }).evaluateAll((all) => all.map((it) => it.value)),
    breakpoints: await app.page.locator(".cm-lineNumbers .breakpoint").allTextContents(),
    status: await app.status.textContent(),
  };
}

const expectDocument = (app, expected) => expect.poll(() => documentOf(app)).toEqual(expected);

/** Gives the document of a draft in which nothing is as in an example. */
async function makeDraft(app) {
  await app.open({ code: "skip", state: "x=7", rules: "fine", unset: "stuck", view: "tree", other: "skip" });
  await app.type(MINE);
  await app.keys("F9");
  await app.press("Step");
  return documentOf(app);
}

async function openExample(app, title = EXAMPLE) {
  await app.press("Examples", title);
  return documentOf(app);
}

test("undo brings back the whole draft, whatever took its place, and redo the other", async ({ app, page }) => {
  const mine = await makeDraft(app);
  const [stored] = await storedDrafts(page);
  const openFile = async () => {
    const [chooser] = await Promise.all([page.waitForEvent("filechooser"), app.press("File", "Open…")]);
    await chooser.setFiles({ name: "a.while", mimeType: "text/plain", buffer: Buffer.from("file := 1") });
    await expect(app.program).toHaveText("file := 1");
  };
  for (const openOther of [
    () => openExample(app),
    () => app.open({ code: MINE, state: "x=1", breakpoints: "1" }),
    openFile,
    () => app.press("Drafts", "file := 1"),
  ]) {
    await openOther();
    await expect.poll(() => documentOf(app)).not.toEqual(mine);
    const other = await documentOf(app);
    await app.program.press("ControlOrMeta+z");
    await expectDocument(app, mine);
    await app.keys("ControlOrMeta+Shift+Z");
    await expectDocument(app, other);
    await app.keys("ControlOrMeta+z");
    await expectDocument(app, mine);
    expect(await storedDrafts(page)).toContainEqual(stored);
  }

  await app.keys("ControlOrMeta+End", "0");
  await expect.poll(() => storedDrafts(page)).toContainEqual({ ...stored, code: `${MINE}0` });
  expect(await storedDrafts(page)).toHaveLength(2);
});

test("undo does not write an earlier version over a draft", async ({ app, page }) => {
  await makeDraft(app);
  await openExample(app);
  await app.press("Return to my draft");
  await app.start("x").fill("99");
  await app.program.press("ControlOrMeta+z");
  await expect(app.program).toContainText("raise");
  await app.keys("ControlOrMeta+z");
  await expect(app.start("x")).toHaveValue("99");
  expect(await storedDrafts(page)).toMatchObject([{ code: MINE, state: "x=99" }]);
});

test("undo in the second editor brings back the whole document too, and never empties either", async ({ app, page }) => {
  const other = page.getByRole("textbox", { name: "Compare with" });
  await app.open({ code: "a := 1", other: "a := 2", view: "compare" });
  await app.open({ code: "b := 1", other: "b := 2", view: "compare" });
  await expect(other).toHaveText("b := 2");
  await other.press("ControlOrMeta+z");
  await expect(app.program).toHaveText("a := 1");
  await other.press("ControlOrMeta+z");
  await app.settle();
  await expect(other).toHaveText("a := 2");
  await page.reload();
  await app.program.press("ControlOrMeta+z");
  await app.settle();
  await expect(app.program).toHaveText("a := 1");
});

for (const reloads of [false, true]) {
  test(`Back and Forward go through drafts, examples and links${reloads ? ", after a reload" : ""}`, async ({ app, page }) => {
    const seen = [await makeDraft(app)];
    await openExample(app);
    await app.press("Step", "Step");
    seen.push(await documentOf(app));
    await app.open({ code: FACTORIAL, state: "x=3", step: 2 });
    await expect(app.program).toHaveText(FACTORIAL);
    await app.press("Step");
    seen.push(await documentOf(app), await openExample(app, "Factorial on the abstract machine"));
    if (reloads) await page.reload();
    await expectDocument(app, seen[3]);
    for (const index of [2, 1, 0]) {
      await page.goBack();
      await expectDocument(app, seen[index]);
    }
    for (const index of [1, 2, 3]) {
      await page.goForward();
      await expectDocument(app, seen[index]);
    }
    expect(await storedDrafts(page)).toHaveLength(1);
  });
}

test("a reload keeps the step of the first program, an example, a link and a draft", async ({ app, page }) => {
  const openFirst = async () => {
    await app.open();
    await app.openTab("Machine");
  };
  const openLink = () => app.open({ code: FACTORIAL, state: "x=3", step: 2 });
  for (const open of [openFirst, () => openExample(app), openLink, () => app.type(MINE)]) {
    await open();
    for (const move of ["Step", "Run", "Reset"]) {
      await app.press(move);
      const before = await documentOf(app);
      await page.reload();
      await expectDocument(app, before);
    }
  }
});

test("Play and quick steps stay within Safari's limit on the history, and the last step is kept", async ({ app, page }) => {
  await page.addInitScript(() => {
    window.writes = [];
    for (const name of ["pushState", "replaceState"]) {
      const write = history[name].bind(history);
      history[name] = (...given) => {
        window.writes.push(Date.now());
        write(...given);
      };
    }
  });
  await app.open({ code: ENDLESS });
  await app.keys("]", "]", "]", "p");
  await expect.poll(async () => Number(await app.now("x").textContent()), { timeout: 90_000 }).toBeGreaterThan(20);
  await app.keys("p", ...Array(105).fill("ArrowRight"));
  const before = await documentOf(app);
  const writes = await page.evaluate(() => window.writes);
  const inPeriodFrom = (start) => writes.filter((time) => time >= start && time < start + 30_000).length;
  expect(writes.length).toBeGreaterThan(0);
  expect(Math.max(...writes.map(inPeriodFrom))).toBeLessThan(100);
  await page.reload();
  await expectDocument(app, before);
});
