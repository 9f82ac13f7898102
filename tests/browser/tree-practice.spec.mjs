import { expect, test } from "./playground.mjs";

const DOUBLING = { code: "y := 1; while x > 0 do (y := y * 2; x := x - 1)", state: "x=1", view: "tree" };

const practice = (app) => app.page.getByRole("region", { name: "Practice" });
const result = (app) => practice(app).getByRole("textbox", { name: "Result" });
const goal = (app, name) => app.page.getByRole("group", { name: "Derivation tree" }).getByRole("button", { name });

async function choose(app, ...rules) {
  for (const rule of rules) {
    await app.press(`[${rule}]`);
    await app.settle();
  }
}

async function answer(app, text) {
  await result(app).fill(text);
  await app.keys("Enter");
  await app.settle();
}

test("a tree with a mistake is shared, reopened, finished and exported", async ({ app, page }) => {
  await app.open({ ...DOUBLING, step: "end" });
  await page.getByRole("checkbox", { name: "Practice" }).check();
  await expect(app.status).toContainText("not finished");
  await expect(app.now("y")).toHaveText("0");
  await expect(app.button("Run")).toBeHidden();

  await choose(app, "comp", "ass");
  await answer(app, "y = 1");
  await choose(app, "while-tt", "comp", "ass");
  await answer(app, "y = 3");
  await expect(result(app)).toHaveAccessibleDescription(/does change y, but not to 3/);
  await expect(goal(app, /wrong/)).toHaveCount(1);

  await app.press("Copy a link to this tree");
  await expect(app.alert).toHaveText("Link copied.");
  const link = await app.clipboard();
  expect(link).toContain("#v2=");
  await page.goto("about:blank");
  await page.goto(link);
  await app.settle();
  await expect(goal(app, /^Goal 5, wrong/)).toHaveAttribute("aria-current", "true");
  await expect(result(app)).toHaveValue("y = 3");

  await answer(app, "s1[y -> 2]");
  await app.press("Fill in the leaves");
  await expect(app.status).toHaveText("The tree is finished and correct. It has 7 rules.");
  await expect(app.now("y")).toHaveText("2");
  await app.press("Export", "LaTeX document");
  const latex = page.getByRole("dialog").getByRole("textbox");
  await expect(latex).toHaveValue(/finished and correct[^]*\\infer2[^]*\\end\{document\}/);
  await expect(latex).not.toHaveValue(/WRONG|unchecked|\?/);
});

test("a tree is built by keyboard alone, in a read-only embed as wide as a phone", async ({ app, page }) => {
  await page.setViewportSize({ width: 375, height: 667 });
  await app.open({ code: "x := 1; skip", view: "tree", practice: "on", embed: "on", readonly: "on" });
  const keys = async (...names) => {
    await app.keys(...names);
    await app.settle();
  };
  await app.tabTo(app.button("[comp]"));
  await keys("Enter");
  await keys("ArrowRight");
  await expect(goal(app, /^Goal 3/)).toHaveAttribute("aria-current", "true");
  await keys("ArrowLeft");
  await expect(app.button("[ass]")).toBeFocused();
  await keys("Enter");
  await expect(result(app)).toBeFocused();
  await keys("x", "=", "1", "Enter");
  await keys("Tab", "Enter");
  await expect(app.status).toContainText("finished and correct");
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(375);
});

test("the work outlasts an edit and a reload, and a damaged one says so", async ({ app, page }) => {
  await app.open({ code: "x := 1", view: "tree", work: "ass{x=1}" });
  await app.program.click();
  await app.keys("ControlOrMeta+End", "0");
  await expect(goal(app, /wrong/)).toHaveCount(1);
  await app.keys("ControlOrMeta+z");
  await expect(app.status).toContainText("finished and correct");
  await page.reload();
  await expect(app.status).toContainText("finished and correct");

  await app.open({ code: "x := 1", view: "tree", work: "ass{x=1" });
  await expect(app.status).toContainText("damaged after character 7");
  await app.press("Start again");
  await expect(app.button("[ass]")).toBeFocused();
});
