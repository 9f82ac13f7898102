import { ENDLESS, NO_BUDGET, expect, test } from "./playground.mjs";

const FACTORIAL = "y := 1;\nwhile ¬(x = 1) do (\n  y := y * x;\n  x := x - 1\n);\nz := y";

const plot = (page) => page.getByRole("slider", { name: /^Plot of/ });
const trace = (page) => page.getByRole("table", { name: "Trace table" }).locator("tbody tr");
const currentRow = (page) => trace(page).and(page.locator("[aria-current]"));

test("Run pauses at a breakpoint on the first line, and then goes on", async ({ app }) => {
  await app.open({ code: `// Factorial.\n${FACTORIAL}`, state: "x=3", breakpoints: "1" });
  await app.press("Run");
  await expect(app.status).toContainText("Paused at a breakpoint. Step 0");
  await app.press("Continue");
  await expect(app.status).toContainText("Terminated");
});

test("Step over leaves the loop in every view that steps, and is offered only in one", async ({ app }) => {
  for (const view of [{ view: "steps" }, { view: "tree" }, { view: "machine" }, { view: "meaning", style: "continuation" }]) {
    await app.open({ code: FACTORIAL, state: "x=4", breakpoints: "3", ...view });
    await expect(app.button("Over")).toBeDisabled();
    await app.press("Run");
    await expect(app.status).toContainText("Paused at a breakpoint");
    await app.press("Over");
    await expect(app.now("y")).toHaveText("24");
    await app.settle();
    await expect(app.now("z")).toHaveText("0");
    await expect(app.button("Over")).toBeDisabled();
  }
});

test("stepping over an endless loop shows its progress, and can be stopped", async ({ app, page }) => {
  await app.open({ code: ENDLESS, steps: NO_BUDGET });
  await app.press("Over");
  await expect(page.getByText(/Running… [\d,]+ so far/)).toBeVisible();
  await app.press("Stop");
  await expect(app.status).toContainText(/Stopped\. Step \d+,/);
});

test("a history shows no more than was visited, and going back keeps the way forward", async ({ app, page }) => {
  await app.open({ code: FACTORIAL, state: "x=3", step: 5 });
  await app.press("History of y");
  await expect(trace(page)).toHaveCount(4);
  await expect(currentRow(page).locator("mark")).toHaveText("2");
  await trace(page).nth(1).click();
  await expect(app.status).toContainText("Step 1:");
  await expect(trace(page)).toHaveCount(4);
  const { width, height } = await plot(page).boundingBox();
  await plot(page).click({ position: { x: width * 0.8, y: height / 2 } });
  await expect(app.status).toContainText("Step 4:");
  await app.press("Reset");
  await expect(trace(page)).toHaveCount(1);
  await app.press("Close the history");
  await expect(plot(page)).toHaveCount(0);
});

test("the keys move along the plot from write to write, and along the rows", async ({ app, page }) => {
  await app.open({ code: FACTORIAL, state: "x=3", step: 9 });
  await app.press("History of y");
  for (const [key, step] of [["ArrowLeft", 8], ["ArrowLeft", 4], ["Home", 0], ["End", 9]]) {
    await plot(page).press(key);
    await expect(app.status).toContainText(`Step ${step}:`);
  }
  await page.getByRole("group", { name: "Rows of the trace table" }).press("ArrowUp");
  await expect(app.status).toContainText("Step 8:");
  await app.press("x");
  await expect(plot(page)).toHaveAccessibleName("Plot of x against the steps");
});

test("a long run's history says that it is sampled, and keeps its current row in sight", async ({ app, page }) => {
  await app.open({ code: ENDLESS, step: 30000 });
  await app.press("History of x");
  await expect(page.getByRole("region", { name: "History" })).toContainText("Sampled at");
  await expect(currentRow(page)).toBeInViewport({ ratio: 0.9 });
  await plot(page).click();
  await expect(app.status).toContainText(/Step 1[45],\d+:/);
  await expect(currentRow(page)).toBeInViewport({ ratio: 0.9 });
});

test("the trace table exports", async ({ app, page }) => {
  await app.open({ code: FACTORIAL, state: "x=3", step: 5 });
  await app.press("History of y", "Trace table as plain text");
  await expect(page.getByRole("dialog").getByRole("textbox")).toHaveValue(/^step +line +x +y +z\n0 +3 +unset/);
});

test("a run that does not end points to the box of a variable that it read unset", async ({ app }) => {
  await app.open({ code: FACTORIAL, steps: 200 });
  await app.press("Hide the program", "Run");
  await expect(app.status).toContainText(/x.*never given a value/);
  await app.press("Give x a value");
  await expect(app.start("x")).toBeFocused();
  await app.keys("3", "Control+Enter");
  await expect(app.status).toContainText("Terminated");
});
