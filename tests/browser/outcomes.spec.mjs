// Outcomes: the list, the graph of configurations, and the replay of a path.

import { expect, test } from "./playground.mjs";

const RACE = { code: "x := 1 par (x := 2; x := x + 2)", state: "x=0", view: "outcomes" };
const THREE_THREADS = "(a := 1; a := 2) par (b := 1; b := 2) par (c := 1; c := 2; c := 3)";
const nodes = (page) => page.getByRole("group", { name: "Graph of configurations" }).getByRole("button");

test("every final state is listed, and a click replays a shortest path to it", async ({ app, page }) => {
  await app.open(RACE);
  await expect(app.list("Outcomes")).toHaveText(["[x ↦ 1]", "[x ↦ 3]", "[x ↦ 4]"]);
  await expect(nodes(page)).toHaveCount(9);
  await expect(app.status).toContainText("Big steps cannot express par");

  const three = app.list("Outcomes").nth(1).getByRole("button");
  await three.hover();
  await expect(page.locator(".configurations path.is-pointed")).toHaveCount(3);
  await three.click();
  await expect(page.getByRole("tab", { selected: true })).toHaveText("Steps");
  await expect(app.status).toContainText("Terminated after 3 steps");
  await expect(app.now("x")).toHaveText("3");
});

test("the keyboard replays the path to a configuration", async ({ app, page }) => {
  await app.open(RACE);
  await app.tabTo(nodes(page).nth(5));
  await app.keys("Enter");
  await expect(app.status).toContainText("Step 2");
  await expect(app.now("x")).toHaveText("4");
});

test("it shows where a path sticks and where one loops", async ({ app, page }) => {
  await app.open({ code: "x := 1 or abort or (while true do skip)", view: "outcomes" });
  await expect(app.list("Outcomes")).toHaveText([/x ↦ 1/, /^Stuck/, /^Loops/]);
  await expect(page.locator(".configurations path.is-loop")).toHaveCount(1);
  await expect(app.status).toContainText("Big steps hide the branches that loop or are stuck");
  await app.list("Outcomes").last().getByRole("button").click();
  await expect(app.status).toContainText("Loops after 4 steps");
});

for (const width of [1280, 375]) {
  test(`no two of 36 configurations overlap, ${width} pixels wide`, async ({ app, page }) => {
    await page.setViewportSize({ width, height: 720 });
    await app.open({ code: THREE_THREADS, view: "outcomes" });
    const boxes = await nodes(page).evaluateAll((all) => all.map((it) => it.getBoundingClientRect().toJSON()));
    const meet = (a, b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
    expect(boxes).toHaveLength(36);
    expect(boxes.filter((box) => boxes.some((other) => other !== box && meet(box, other)))).toEqual([]);
    await nodes(page).first().hover();
    await expect(nodes(page).first().locator(".statement:visible")).toContainText("par");
  });
}

test("a long search shows its progress, keeps its findings when it is stopped, and goes on", async ({ app, page }) => {
  await app.open({ ...RACE, view: "steps", code: "x := 7 or (while true do (a := a + 1 par b := b + 1 par c := c + 1))" });
  await page.getByRole("tab", { name: "Outcomes" }).click();
  const progress = page.getByText("visited so far");
  await expect(progress).toBeVisible();
  await app.press("Stop");
  await app.settle();
  await expect(app.status).toContainText("Stopped");
  await expect(app.list("Outcomes")).toHaveText(["[x ↦ 7]"]);
  await expect(nodes(page)).toHaveCount(0);
  const before = await progress.textContent();
  await app.press("Continue");
  await expect(app.view).not.toContainText(before);
});
