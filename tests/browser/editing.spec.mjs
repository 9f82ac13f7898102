import { expect, test } from "./playground.mjs";

test("an error is marked as it is typed, and one click mends it", async ({ app, page }) => {
  await app.open();
  await app.type("skip; x := 1\ny := 2");
  const problem = app.list("Problems");
  await expect(problem).toContainText("; is missing");
  await expect(app.program.locator(".error")).toHaveCount(1);
  await expect(app.button("Step")).toBeDisabled();
  await problem.getByRole("button").last().click();
  await expect(problem).toHaveCount(0);
  await page.keyboard.press("Control+Enter");
  await expect(app.now("y")).toHaveText("2");
});

test("misleading indentation gets a warning whose fix changes the reading", async ({ app }) => {
  await app.open({ code: "while x > 0 do\n  x := x - 1;\n  y := y + 1", state: "x=3", step: "end" });
  await expect(app.now("y")).toHaveText("1");
  await app.list("Problems").filter({ hasText: "Warning" }).getByRole("button").last().click();
  await app.press("Run");
  await expect(app.now("y")).toHaveText("3");
});

test("Format keeps comments, and can be undone", async ({ app, page }) => {
  await app.open({ code: "x:=1;// one\ny:=2" });
  await app.press("Format");
  await expect(app.program).toContainText(/x := 1;\s*\/\/ one\s*y := 2/);
  await app.program.click();
  await page.keyboard.press("ControlOrMeta+z");
  await expect(app.program).toContainText("x:=1;");
});

test("the editor is coloured by the lexer", async ({ app }) => {
  await app.open({ code: "(* 𝒮 *) WHILE ¬done1 DO skip" });
  await expect(app.program.locator(".token-keyword")).toContainText(["WHILE", "DO", "skip"]);
  await expect(app.program.locator(".token-comment")).toHaveText("(* 𝒮 *)");
});

test("a starting value that cannot be read is left unset, and says so", async ({ app, page }) => {
  await app.open({ code: "y := x + z", state: "z=1" });
  await app.start("x").fill("1, z=5");
  await expect(page.getByText("Left unset")).toBeVisible();
  await app.start("x").clear();
  await app.start("x").pressSequentially("-7");
  await app.press("Run");
  await expect(app.now("y")).toHaveText(/^[-−]6$/);
});

test("a link's unreadable state can be mended as text", async ({ app, page }) => {
  await app.open({ code: "y := x", state: "x==" });
  await expect(app.view).toContainText("of the starting state");
  await page.getByRole("textbox", { name: "Starting state" }).fill("x=2");
  await app.press("Run");
  await expect(app.now("y")).toHaveText("2");
});

test("starting values may be names", async ({ app }) => {
  await app.open({ code: "z := x; x := y; y := z" });
  await app.start("x").fill("x0");
  await app.start("y").fill("y0");
  await app.press("Run");
  await expect(app.now("x")).toHaveText(/^y[0₀]$/);
  await expect(app.now("y")).toHaveText(/^x[0₀]$/);
});
