import { ENDLESS, expect, FACTORIAL, NO_BUDGET, test } from "./playground.mjs";

test("the first visit shows factorial, ready to step", async ({ app }) => {
  await app.open();
  await expect(app.program).toContainText("while");
  await expect(app.rows).toHaveCount(1);
  await app.press("Step");
  await expect(app.rows).toHaveCount(2);
});

test("a typed program steps forward, goes back, runs and resets", async ({ app }) => {
  await app.open();
  await app.type(FACTORIAL);
  await app.start("x").fill("4");
  await app.press("Step", "Step");
  await expect(app.rows).toHaveCount(3);
  await expect(app.rows.last()).toContainText("[while]");
  await app.press("Back");
  await expect(app.rows).toHaveCount(2);
  await expect(app.now("y").locator("mark")).toHaveText("1");
  await app.press("Run");
  await expect(app.status).toContainText(/Terminated.*agree/);
  await expect(app.now("y")).toHaveText("24");
  await expect(app.button("Step")).toBeDisabled();
  await app.press("Reset");
  await expect(app.rows).toHaveCount(1);
});

test("the statement that runs next is marked in the source, after letters of any width", async ({ app }) => {
  await app.open({ code: "// 𝒜 ¬ é\nx := 1; y := 2", step: 1 });
  await expect(app.program.locator(".next")).toHaveText("y := 2");
});

test("presses that come before any answer all count", async ({ app }) => {
  await app.open({ code: ENDLESS });
  await app.button("Step").evaluate(async (button) => {
    for (let press = 0; press < 20; press++) await button.click();
  });
  await expect(app.rows).toHaveCount(21);
});

test("the keys and the scrubber move along the run", async ({ app, page }) => {
  await app.open({ code: FACTORIAL, state: "x=3" });
  for (const key of ["ArrowRight", "ArrowRight", "ArrowLeft"]) await page.keyboard.press(key);
  await expect(app.rows).toHaveCount(2);
  await page.keyboard.press("End");
  await expect(app.status).toContainText("Terminated");
  await page.keyboard.press("Home");
  await expect(app.rows).toHaveCount(1);
  await page.getByRole("slider").fill("5");
  await expect(app.rows).toHaveCount(6);
});

test("Play goes to the end by itself", async ({ app }) => {
  await app.open({ code: FACTORIAL, state: "x=2" });
  await app.choose("Speed", "20×");
  await app.press("Play");
  await expect(app.status).toContainText("Terminated");
  await expect(app.button("Play")).toHaveAttribute("aria-pressed", "false");
});

test("Stop halts an endless run, and Continue takes it further", async ({ app, page }) => {
  await app.open({ code: ENDLESS, steps: NO_BUDGET });
  const stopAfter = async (button) => {
    await app.press(button);
    await expect(page.getByText("so far")).toBeVisible();
    await app.press("Stop");
    await expect(app.status).toContainText("Stopped");
    await app.settle();
    return Number(await app.now("x").textContent());
  };
  const first = await stopAfter("Run");
  expect(first).toBeGreaterThan(0);
  expect(await stopAfter("Continue")).toBeGreaterThan(first);
});

test("Continue gives a run that is out of steps a larger budget", async ({ app }) => {
  await app.open({ code: FACTORIAL, state: "x=3", steps: 4 });
  await app.press("Run");
  await expect(app.status).toContainText(/out of steps/i);
  await app.press("Continue");
  await expect(app.status).toContainText("Terminated");
});

test("the status names the other outcomes", async ({ app }) => {
  for (const [code, outcome] of [
    ["x := 1 / 0", /stuck/i],
    ["while true do skip", /loops/i],
    ["raise oops", /raised/i],
  ]) {
    await app.open({ code, step: "end" });
    await expect(app.status).toContainText(outcome);
  }
});

test("an edit during a run shows the new program, from its start", async ({ app, page }) => {
  await app.open({ code: ENDLESS, steps: NO_BUDGET });
  await app.press("Run");
  await expect(page.getByText("so far")).toBeVisible();
  await app.type("z := 7");
  await app.settle();
  await expect(app.rows).toHaveText([/z := 7/]);
});

test("a long run is shown a window at a time", async ({ app }) => {
  await app.open({ code: ENDLESS, step: 1000 });
  await expect(app.rows).toHaveCount(25);
  await expect(app.rows.last()).toBeInViewport();
  await app.press("Earlier rows");
  await expect(app.rows.last()).toContainText(/^975/);
  await app.press("Later rows");
  await expect(app.rows.last()).toContainText(/^1,000/);
});

test("a step opens to its derivation and its calculation", async ({ app }) => {
  await app.open({ code: "y := x + 1; skip", state: "x=3", step: 1 });
  await app.rows.last().getByRole("button", { name: "Why" }).click();
  await expect(app.rows.last().locator(".bar")).toHaveCount(2);
  await expect(app.rows.last().locator(".calculation")).toContainText(/𝒜⟦x \+ 1⟧.*= 4$/);
});

test("names can be switched off", async ({ app, page }) => {
  await app.open({ code: FACTORIAL, state: "x=3", step: 2 });
  await expect(page.getByRole("region", { name: "Legend" })).toContainText("while");
  await page.getByRole("checkbox", { name: "Names" }).uncheck();
  await expect(app.rows.last()).toContainText("while ¬(x = 1) do");
});

test("a huge number is shortened, and can be copied whole", async ({ app, page }) => {
  await app.open({ code: FACTORIAL, state: "x=200", step: "end" });
  let factorial = 1n;
  for (let factor = 2n; factor <= 200n; factor++) factorial *= factor;
  await app.now("y").getByRole("button").click();
  await app.press("Copy");
  await expect(page.getByRole("dialog")).toContainText("Copied");
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(String(factorial));
});
