// Rules that do not apply, that overlap, or that run away.

import { expect, test } from "./playground.mjs";

const file = (form, ...rules) => `extends book\nsyntax ${form}\n${rules.map((rule) => `[mine]\n${rule}\n`).join("\n")}`;
const growing = (form, to, conditions = "") =>
  file(form, `<${form}, s> => <${to}, s>\n${conditions}`, `<${to}, s> -> g\n---\n<${form}, s> -> g\n${conditions}`);

test("a stuck outcome is replayed with its near misses", async ({ app, page }) => {
  const rules = file("when b", "<when b, s> => s\nif B[[b]]s = tt");
  await app.open({ code: "(x := 0 or x := 1); when x < 1", rules, view: "outcomes" });
  await page.locator(".outcomes button.is-stuck").click();
  await expect(page.getByRole("list", { name: "Near misses" })).toContainText("[mine] needs ℬ⟦x < 1⟧s1 = tt, but it is ff.");
});

test("two rules that overlap give a fork, and the Outcomes tab", async ({ app, page }) => {
  const rules = file("toss x", "<toss x, s> => s[x |-> 0]", "<toss x, s> => s[x |-> 1]");
  await app.open({ code: "toss x", rules });
  await expect(page.getByRole("tab", { name: "Outcomes" })).toBeVisible();
  await page.getByRole("group", { name: "Next steps" }).getByRole("button").last().click();
  await expect(app.now("x")).toHaveText("1");
});

const RUNAWAYS = [
  ["go", file("go", "<go, s> => g\n---\n<go, s> => g", "<go, s> -> s'   <go, s'> -> g\n---\n<go, s> -> g"), "repeats its conclusion"],
  ["go skip", growing("go S", "go (S; S)"), "4,000,000 parts"],
  ["go skip", growing("go S", "go (go S)"), "1,000 levels"],
  ["go x", growing("go a", "go -a"), "1,000 levels"],
  ["go 3", growing("go a", "go n", "where n = A[[a]]s * A[[a]]s"), "1,000,000 bits"],
];

test("rules that run away end in a message that names the limit and the rule", async ({ app, page }) => {
  for (const [code, rules, cause] of RUNAWAYS) {
    for (const view of ["steps", "tree"]) {
      await app.open({ code, rules, view, step: "end" });
      await expect(page.getByRole("status")).toContainText(cause);
      await expect(page.getByRole("status")).toContainText("[mine]");
    }
  }
});
