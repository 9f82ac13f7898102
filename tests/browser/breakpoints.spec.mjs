import { expect, test } from "./playground.mjs";

const LOOP = "y := 1;\nwhile x > 1 do (\n  y := y * x;\n  x := x - 1\n)";

const marked = (page) => page.locator(".cm-lineNumbers .breakpoint");

test("Run stops at a line whose margin was clicked, and Run and Continue go on", async ({ app, page }) => {
  await app.open({ code: LOOP, state: "x=3" });
  await page.locator(".cm-lineNumbers").getByText("4").click();
  await app.press("Run");
  await expect(app.status).toContainText("Paused at a breakpoint");
  await expect(app.program.locator(".next")).toHaveText("x := x - 1");
  await expect(app.now("y")).toHaveText("3");
  await app.press("Continue");
  await expect(app.now("y")).toHaveText("6");
  await expect(app.status).toContainText("Paused at a breakpoint");
  await app.press("Run");
  await expect(app.status).toContainText("Terminated");
});

test("Back and the scrubber pass breakpoints by, and Run without them goes to the end", async ({ app, page }) => {
  await app.open({ code: LOOP, state: "x=3", breakpoints: "3" });
  await page.getByRole("slider").fill("9");
  await app.press("Back");
  await expect(app.rows).toHaveCount(9);
  await app.press("Reset", "Clear breakpoints", "Run");
  await expect(marked(page)).toHaveCount(0);
  await expect(app.status).toContainText("Terminated");
});

test("Tree and Machine stop there too", async ({ app }) => {
  for (const view of ["tree", "machine"]) {
    await app.open({ code: LOOP, state: "x=3", breakpoints: "4", view });
    await app.press("Run");
    await expect(app.status).toContainText("Paused at a breakpoint");
    await expect(app.now("y")).toHaveText("3");
  }
});

test("a key sets a breakpoint, which follows edits, survives a reload and goes with its line", async ({ app, page }) => {
  await app.open({ code: LOOP });
  await app.tabTo(app.program);
  await app.keys("ControlOrMeta+Home", "ArrowDown", "ArrowDown", "F9");
  await expect(marked(page)).toHaveText(["3"]);
  await app.keys("ControlOrMeta+Home", "Enter");
  await expect(marked(page)).toHaveText(["4"]);
  await page.reload();
  await expect(marked(page)).toHaveText(["4"]);
  await app.tabTo(app.program);
  await app.keys("ArrowDown", "ArrowDown", "ArrowDown", "Shift+ArrowDown", "Delete");
  await expect(app.program).not.toContainText("y * x");
  await expect(marked(page)).toHaveCount(0);
});

test("a breakpoint stays with its statement through Format and its undoing", async ({ app, page }) => {
  await app.open({ code: "x:=1;y:=2;\nx:=3;z:=4", breakpoints: "2" });
  await app.press("Format");
  await expect(marked(page)).toHaveText(["3"]);
  await app.program.press("ControlOrMeta+z");
  await expect(marked(page)).toHaveText(["2"]);
});

test("another program has its own breakpoints, and none past its end", async ({ app, page }) => {
  await app.open({ code: LOOP, breakpoints: "3" });
  await app.open({ code: `skip;\n${LOOP}`, breakpoints: "3,99" });
  await expect(app.program).toContainText("skip");
  await expect(marked(page)).toHaveText(["3"]);
});

test("a breakpoint where no statement starts moves to one, and Run pauses there", async ({ app, page }) => {
  await app.open({ code: "x := 1;\n// next\n\ny := 2;\n(\n  z := 3\n)", breakpoints: "1,5" });
  await expect(marked(page)).toHaveText(["1", "6"]);
  await page.locator(".cm-lineNumbers").getByText("2").click();
  await expect(marked(page)).toHaveText(["1", "4", "6"]);
  for (const statement of ["x := 1", "y := 2", "z := 3"]) {
    await app.press("Run");
    await app.settle();
    await expect(app.status).toContainText("Paused at a breakpoint");
    await expect(app.program.locator(".next")).toHaveText(statement);
  }
  await page.locator(".cm-lineNumbers").getByText("4").click();
  await expect(marked(page)).toHaveText(["1", "6"]);
});
