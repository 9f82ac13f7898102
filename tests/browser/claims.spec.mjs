import { expect, FACTORIAL, test } from "./playground.mjs";

const SQUARES = "{n ≥ 0} i := 0; while i < n invariant i ≤ n do i := i + 1 {i = n}";
const verdict = (app) => app.page.getByRole("region", { name: "Verdict" });

test("a triple is proved, with its conditions and its proof in both forms", async ({ app }) => {
  await app.open({ code: SQUARES, view: "proof" });
  await expect(verdict(app)).toContainText("Proved");
  await expect(app.list("Conditions")).toContainText(["first reached", "The body keeps the invariant", "postcondition"]);
  await expect(app.list("Annotated program").nth(1)).toContainText("[cons] by (1)");
  await expect(app.page.getByRole("group", { name: "Derivation tree" })).toContainText("[while]");

  await app.press("Step", "Step");
  await expect(app.status).toContainText("Condition 2: The body keeps the invariant. It holds.");
  await expect(app.program.locator(".next").first()).toContainText("while");
  await app.button("SMT-LIB").first().click();
  await expect(app.page.getByRole("dialog").getByRole("textbox")).toHaveValue(/\(check-sat\)/);
});

test("a refuted triple opens in Steps, where the postcondition is seen to fail", async ({ app }) => {
  await app.open({ code: "{x > 3} y := 10 - x {y > 0}", view: "proof" });
  await expect(verdict(app)).toContainText("Refuted");
  await expect(app.list("Conditions")).toContainText("fails in [x ↦ 10]");
  await app.press("Open in Steps", "Run");
  await expect(app.start("x")).toHaveValue("10");
  await expect(app.rows.first()).toContainText("precondition x > 3 ✓ is true");
  await expect(app.rows.last()).toContainText("postcondition y > 0 ✗ is false");
});

test("a loop with no invariant is asked for one", async ({ app }) => {
  await app.open({ code: SQUARES.replace("invariant i ≤ n ", ""), view: "proof" });
  await expect(verdict(app)).toContainText("needs an invariant");
  await app.press("Give the loop on line 1 an invariant");
  await expect(app.program).toContainText("while i < n invariant true do");
  await expect(verdict(app)).toContainText("condition 1 fails");
});

test("two programs are proved equivalent, or told apart by two runs", async ({ app }) => {
  await app.open({ code: "while x < 3 do x := x + 1", view: "compare" });
  const other = app.page.getByRole("textbox", { name: "Compare with" });
  await other.fill("if x < 3 then (x := x + 1; while x < 3 do x := x + 1)");
  await expect(verdict(app)).toContainText("Proved");
  await expect(app.view).toContainText("Unfolding");

  await other.fill("x := 3");
  await expect(verdict(app)).toContainText("Refuted");
  await expect(app.list("First program").last()).toContainText("x ↦ 4");
  await expect(app.list("Second program").last()).toContainText("x ↦ 3");

  await other.fill("x := 1 y := 2");
  await app.page.getByRole("list", { name: "Problems" }).getByRole("button").last().click();
  await expect(other).toContainText("x := 1; y := 2");
  await app.page.reload();
  await expect(other).toContainText("x := 1; y := 2");
});

test("Meaning gives the approximations by cases", async ({ app }) => {
  await app.open({ code: FACTORIAL, view: "meaning", step: 2 });
  const cases = app.page.getByRole("region", { name: "Closed form" }).getByRole("listitem");
  await expect(cases).toHaveText(["s if x = 1", "s[y ↦ 2y, x ↦ 1] if x = 2", "undefined otherwise"]);
});

test("a loop that keeps its test true is said to loop", async ({ app }) => {
  await app.open({ code: "while x > 0 do x := x + 1", state: "x=1", steps: 1000, step: "end" });
  await expect(app.status).toContainText(/Loops after 1,000 steps.*keeps x > 0 true/);
});
