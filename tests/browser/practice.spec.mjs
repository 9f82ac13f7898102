import { expect, FACTORIAL, test } from "./playground.mjs";

const practice = (app) => app.page.getByRole("region", { name: "Practice" });
const box = (app, name) => practice(app).getByRole("textbox", { name, exact: true });

async function answer(app, rule, parts) {
  await practice(app).getByRole("radio", { name: rule }).check();
  for (const [name, text] of Object.entries(parts)) await box(app, name).fill(text);
  await app.press("Check");
}

test("a wrong answer is told which parts are wrong, and a right one in any spelling takes the step", async ({ app, page }) => {
  await app.open({ code: "y := x * 2; if y ≤ 9 then skip else y := 0", state: "x=3" });
  await page.getByRole("checkbox", { name: "Practice" }).check();
  await answer(app, "[skip]", { Statement: "IF y<=9 THEN skip ELSE y:=0 FI", State: "y = 5" });
  await expect(practice(app).getByRole("radiogroup")).toHaveAccessibleDescription(/wrong.*\[skip\] is for/);
  await expect(box(app, "Statement")).toHaveAccessibleDescription(/is right/);
  await expect(box(app, "State")).toHaveAccessibleDescription(/wrong.*not to 5/);
  await expect(app.rows).toHaveCount(1);

  await box(app, "Statement").press("z");
  await expect(box(app, "Statement")).toHaveAccessibleDescription("");
  await box(app, "Statement").press("Backspace");
  await answer(app, "[ass]", { State: "y -> 3 * 2" });
  await expect(practice(app)).toContainText("Right. Work out step 2.");
  await expect(app.rows).toHaveCount(2);
  await expect(box(app, "State")).toHaveValue("");
  await expect(practice(app).getByRole("radio", { checked: true })).toHaveCount(0);
});

test("the state may be given as the legend prints it, or as unchanged", async ({ app }) => {
  await app.open({ code: FACTORIAL, state: "x=3", step: 2, practice: "on" });
  await answer(app, "[skip]", { Statement: "y := y * x; x := x - 2; W", State: "unchanged" });
  await expect(box(app, "Statement")).toHaveAccessibleDescription(/right-hand side of x := x - 2 is not right at 2/);
  await expect(box(app, "State")).toHaveAccessibleDescription(/is right/);
  await answer(app, /if ?tt/, { Statement: "B; W" });
  await expect(practice(app)).toContainText("Right. Work out step 4.");
  await answer(app, "[ass]", { Statement: "x := x − 1; W", State: "s₂ = s₁[y ↦ 𝒜⟦y ∗ x⟧s₁]" });
  await expect(practice(app)).toContainText("Right. Work out step 5.");
});

test("hints say more and more, and giving up shows the step with its reason", async ({ app }) => {
  await app.open({ code: "x := 1", practice: "on" });
  await app.press("Hint");
  await expect(practice(app)).toContainText("The step is about");
  await expect(practice(app)).not.toContainText("The rule is");
  await app.press("Hint");
  await expect(practice(app)).toContainText("The rule is [ass]");
  await app.press("Give up");
  await expect(app.rows.last().locator(".justification")).toBeVisible();
  await expect(practice(app)).toContainText("No step is left");
});

test("Machine asks for the stack too", async ({ app }) => {
  await app.open({ code: "x := 1 + 2", view: "machine", step: 1, practice: "on" });
  await answer(app, "[push]", { Code: "add : store-x", Stack: "2 : 1" });
  await expect(box(app, "Stack")).toHaveAccessibleDescription(/upside down/);
  await answer(app, "[push]", { Stack: "1, 2" });
  await expect(app.list("Computation sequence")).toHaveCount(3);
});

test("a link to an exercise opens with its answer hidden, even if it was made at the end", async ({ app, page }) => {
  const follow = async () => {
    await expect(app.alert).toHaveText("Link copied.");
    const link = await app.clipboard();
    await page.goto("about:blank");
    await page.goto(link);
  };
  await app.open({ code: FACTORIAL, state: "x=3", step: 3, practice: "on" });
  await app.press("Hint", "Copy a link to this exercise");
  await follow();
  await expect(practice(app)).toContainText("Work out step 4.");
  await expect(practice(app)).not.toContainText("The step is about");
  await expect(app.rows).toHaveCount(4);

  await app.press("Run");
  await expect(app.status).toContainText("Terminated");
  await app.press("Share");
  await follow();
  await expect(app.rows).toHaveCount(1);
});

test("an exercise can be done by keyboard alone", async ({ app }) => {
  await app.open({ code: "x := 1", practice: "on" });
  await app.tabTo(practice(app).getByRole("radio", { name: "[ass]" }));
  await app.keys("Space", "Tab", "Delete", "Tab", "x", "=", "1", "Enter");
  await expect(practice(app)).toContainText("Right.");
});

test("the current row stays in sight, on a phone and in a frame's height", async ({ app, page }) => {
  for (const [width, height] of [
    [375, 667],
    [900, 480],
  ]) {
    await page.setViewportSize({ width, height });
    await page.goto("about:blank");
    await app.open({ code: FACTORIAL, state: "x=3", view: "machine", step: 14, practice: "on" });
    await expect(app.list("Computation sequence").last()).toBeInViewport({ ratio: 0.5 });
  }
});
