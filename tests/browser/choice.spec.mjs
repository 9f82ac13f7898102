// Programs that can go more than one way: the options in Steps, Practice, and the way from Outcomes back to Steps.

import { expect, Playground, TABS, test } from "./playground.mjs";
import { faultsInSight } from "./sight.mjs";

const TWO_FORKS = "x := 1 or x := 2; y := 10 or y := 20";

const options = (app) => app.page.getByRole("group", { name: "Next steps" }).getByRole("button");
const field = (app, name) => app.page.getByRole("textbox", { name, exact: true });

test("the room chooses by key and by click, and Back leads to another path", async ({ app, page }) => {
  await app.open();
  await expect(page.getByRole("tab")).toHaveText(TABS);
  await app.type(TWO_FORKS);
  await expect(options(app)).toHaveText([/^1.*x := 1.*\[or1\]/, /^2.*x := 2.*\[or2\]/]);
  await app.view.click({ position: { x: 5, y: 300 } });
  await app.keys("2", "ArrowRight");
  await expect(app.now("x")).toHaveText("2");
  await options(app).last().click();
  await app.keys("End");
  await expect(app.now("y")).toHaveText("20");
  await expect(options(app)).toHaveCount(0);

  await app.keys("Home");
  await expect(options(app).last()).toHaveAttribute("title", "Step takes this one");
  await app.keys("1", "End");
  await expect(app.now("x")).toHaveText("1");
  await expect(app.now("y")).toHaveText("10");
});

test("a reload and a link keep the choices, and an edit drops them", async ({ app, page, browser }) => {
  await app.open();
  await app.type("havoc x; havoc y");
  await field(app, "Range").click();
  await page.keyboard.type("11..16");
  await expect(options(app)).toHaveCount(6);
  await options(app).nth(2).click();
  await app.keys("6");
  await expect(app.now("y")).toHaveText("16");
  await page.reload();
  await app.press("Run", "Share");
  await expect(app.now("x")).toHaveText("13");

  const student = new Playground(await browser.newPage());
  await student.page.goto(await app.clipboard());
  await expect(student.now("y")).toHaveText("16");
  await student.page.close();

  await app.keys("Escape");
  await expect(app.button("Forget the choices")).toBeVisible();
  await app.start("x").fill("0");
  await expect(app.button("Forget the choices")).toHaveCount(0);
  await app.press("Run");
  await expect(app.now("y")).toHaveText("11");
});

test("Practice hides the options, takes any of them, and keeps the focus", async ({ app, page }) => {
  await app.open({ code: "x := 1 par y := 2", practice: "on" });
  await expect(options(app)).toHaveCount(0);
  await page.getByRole("radio", { name: "[par4]" }).check();
  await field(app, "Statement").fill("x := 1");
  await field(app, "State").click();
  await page.keyboard.type("y = 2\n");
  await expect(page.getByRole("region", { name: "Practice" })).toContainText("Right. Work out step 2.");
  await expect(app.now("y")).toHaveText("2");
  await expect(field(app, "State")).toBeFocused();
});

test("Outcomes comes and goes with the program, and has no steps", async ({ app, page }) => {
  await app.open({ code: "skip" });
  await app.type("x := 5 par x := 1");
  await app.settle();
  await page.getByRole("tab", { name: "Steps" }).press("End");
  await expect(app.list("Outcomes")).toHaveText([/1/, /5/]);
  await expect(app.button("Step")).toHaveAttribute("aria-disabled", "true");
  await app.keys("ArrowRight");
  await app.type("x := 5");
  await expect(page.getByRole("tab")).toHaveText(TABS);
});

test("a counterexample is opened on its own path", async ({ app }) => {
  await app.open({ code: "{x = 0} x := x + 1 or x := x - 1 {x > 0}", view: "proof" });
  await app.press("Open in Steps", "Run");
  await expect(app.now("x")).toHaveText("−1");
});

test("the options are in sight under the current row, on every screen", async ({ app, page }) => {
  const code = "(a := 1; a := 2; a := 3; a := 4) par (while b < 9 do b := b + 1) par c := 1";
  for (const [width, height, present] of [[375, 667, "off"], [1280, 720, "off"], [1280, 720, "on"]]) {
    await page.setViewportSize({ width, height });
    await app.open({ code, choices: Array(12).fill(2).join(), step: 12, present });
    expect(await page.evaluate(faultsInSight), `${width} ${present}`).toEqual([]);
    await expect(options(app)).toHaveCount(3);
    await expect(options(app).first()).toBeInViewport({ ratio: 0.99 });
    if (width > 375) await expect(options(app).last()).toBeInViewport({ ratio: 0.99 });
  }
});

test("meanwhile.run takes the scope, the input, the range and the choices", async ({ app, page }) => {
  await app.open();
  const run = (job) => page.evaluate((job) => window.meanwhile.run(job), job);
  const code = "read a; havoc b; begin proc p is print a + b; begin var a := 100; call p end end";
  for (const choices of [[3], "3"]) {
    expect((await run({ code, input: "20", range: "1..5", choices })).output).toEqual(["23"]);
  }
  expect((await run({ code, input: "20", scope: "dynamic" })).output).toEqual(["98"]);
  for (const [job, word] of [[{ choices: [0] }, "choices"], [{ choices: "a" }, "choices"], [{ input: [1] }, "input"], [{ range: "5" }, "range"]]) {
    expect((await run({ code, ...job })).error.message).toContain(word);
  }
});
