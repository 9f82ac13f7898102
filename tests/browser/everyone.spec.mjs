import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { expect, FACTORIAL, TABS, test } from "./playground.mjs";

const AXE = readFileSync(createRequire(new URL("../../www/", import.meta.url)).resolve("axe-core/axe.min.js"), "utf8");

const CLAIM = {
  code: "{x = n and n > 0}\ny := 1;\nwhile not (x = 1) invariant y * x! = n! do (y := y * x; x := x - 1)\n{y = n!}",
  state: "x=3",
  other: "y := 1; y := y * x",
  expression: "(1 + 2) * (x + 4)",
  breakpoints: "2",
};

/** Runs in the page. Describing all that passes would take axe longer than the checks do. */
async function runAxe(options) {
  // Buttons fade a moment after they are disabled.
  await Promise.allSettled(document.getAnimations().map((it) => it.finished));
  const { violations, passes } = await window.axe.run({ ...options, resultTypes: ["violations"] });
  return {
    faults: violations.flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.target} ${node.failureSummary}`)),
    passes: passes.map(({ id }) => id),
  };
}

async function expectNoViolation(page, what, options = {}) {
  if (!(await page.evaluate(() => "axe" in window))) await page.evaluate(AXE);
  const { faults, passes } = await page.evaluate(runAxe, options);
  expect.soft(faults, what).toEqual([]);
  expect.soft(passes, what).toContain("color-contrast");
}

for (const [screen, { viewport, isAlsoDark }] of Object.entries({
  "light and dark": { viewport: { width: 1280, height: 720 }, isAlsoDark: true },
  "on a phone": { viewport: { width: 375, height: 667 } },
})) {
  /** Also fails if the page has grown wider than the screen. */
  const audit = async (app, what) => {
    const { page } = app;
    await app.settle();
    await expectNoViolation(page, what);
    expect.soft(await page.evaluate(() => document.documentElement.scrollWidth - innerWidth), what).toBeLessThan(1);
    if (isAlsoDark) {
      // The dark theme changes nothing but colours.
      await page.emulateMedia({ colorScheme: "dark" });
      await expectNoViolation(page, `${what}, in the dark`, { runOnly: ["color-contrast", "link-in-text-block"] });
      await page.emulateMedia({ colorScheme: "light" });
    }
  };

  test.describe(`axe finds nothing, ${screen},`, () => {
    test.use({ viewport });

    test("in each tab", async ({ app, page }) => {
      test.slow();
      const showRules = page.getByRole("checkbox", { name: "Show rules" });
      for (const tab of TABS) {
        await app.open({ ...CLAIM, view: tab.toLowerCase(), step: 3 });
        await showRules.uncheck();
        if (tab === "Steps") await app.rows.last().getByRole("button", { name: "Why" }).click();
        await audit(app, `${tab}, under way`);
        await showRules.check();
        await app.press("Run");
        await audit(app, `${tab}, at the end, with the rules`);
      }
    });

    test("in the menus and the dialog", async ({ app }) => {
      await app.open();
      await app.type("mine := 1");
      await app.open(CLAIM);
      for (const menu of ["Examples", "File", "Drafts", "Export", "Options", "Share", "Help"]) {
        await app.press(menu);
        await audit(app, menu);
        await app.keys("Escape");
      }
      await app.press("Export", "Plain text");
      await expect(app.page.getByRole("dialog")).toBeVisible();
      await audit(app, "dialog");
    });

    test("in what choices, input and procedures bring", async ({ app }) => {
      const code = "havoc x; begin var x := 1; proc p is (print x; read y); begin var x := 2; call p end end";
      for (const fields of [{}, { step: "end", choices: 2 }, { view: "outcomes", input: 1 }]) {
        await app.open({ code, ...fields });
        await audit(app, JSON.stringify(fields));
      }
    });

    test("in own rules, Check, a law and a tree that is being built", async ({ app }) => {
      const rules = "extends book\nsyntax once b\n[once]\n<once b, s> => s\nif B[[b]]s = tt\n\nlaw once b == skip";
      for (const fields of [
        { code: "once false", rules, step: "end" },
        { code: "skip", rules, view: "check" },
        { code: "skip", rules: `${rules}\n[half]` },
        { code: "while b do S", other: "if b then (S; while b do S)", view: "compare" },
        { code: "x := 1; y := x", view: "tree", work: "comp(ass{x=2})" },
      ]) {
        await app.open(fields);
        await audit(app, JSON.stringify(fields));
      }
    });

    test("in the other modes, and in a refusal", async ({ app }) => {
      for (const view of ["steps", "machine"]) {
        await app.open({ ...CLAIM, view, practice: "on" });
        await app.press("Hint", "Check");
        await audit(app, `practice in ${view}`);
      }
      for (const fields of [{ view: "meaning", style: "continuation" }, { code: "x := 1 y" }, { present: "on" }, { embed: "on" }]) {
        await app.open({ ...CLAIM, step: 2, ...fields });
        await audit(app, JSON.stringify(fields));
      }
    });
  });
}

test("menus open, choose and close by keyboard, and give the focus back", async ({ app, page }) => {
  await app.open({ code: FACTORIAL });
  await app.tabTo(app.button("Export"));
  await app.keys("Enter", "Tab", "Enter");
  await expect(page.getByRole("dialog", { name: "LaTeX fragment" })).toBeVisible();
  await app.keys("Escape");
  await expect(app.button("Export")).toBeFocused();

  await app.tabTo(app.button("Share"));
  await app.keys("Enter");
  await app.tabTo(app.button("Copy snippet"));
  await app.keys("Escape");
  await expect(app.button("Share")).toBeFocused();
  await app.keys("Enter");
  await app.tabTo(app.button("Present"));
  await expect(app.button("Share")).toHaveAttribute("aria-expanded", "false");
});

test("Help has the syntax, the notation and the keys on one screen", async ({ app, page }) => {
  await app.open();
  await app.keys("?");
  const help = page.getByRole("group", { name: "Help" });
  await expect(help.getByRole("heading")).toHaveText(["Syntax", "Notation", "Keys"]);
  await expect(help).toBeInViewport({ ratio: 1 });
  expect(await help.evaluate((it) => it.scrollHeight - it.clientHeight)).toBe(0);
});

test("a step is announced in words", async ({ app }) => {
  await app.open({ code: FACTORIAL, state: "x=3" });
  await app.keys("ArrowRight");
  await expect(app.status).toHaveText("Step 1: y becomes 1.");
});

test("nothing fades for someone who asks for less motion", async ({ app, page }) => {
  await page.emulateMedia({ reducedMotion: "reduce" });
  await app.open();
  await app.view.evaluate((view) => view.classList.add("is-stale"));
  await expect(app.view).toHaveCSS("transition-duration", "0s");
});

test("on a phone the names of the tabs stand apart", async ({ app, page }) => {
  await page.setViewportSize({ width: 375, height: 667 });
  await app.open();
  const spare = await page.getByRole("tab").evaluateAll((tabs) =>
    tabs.map((tab) => {
      const name = new Range();
      name.selectNodeContents(tab);
      return tab.offsetWidth - name.getBoundingClientRect().width;
    }),
  );
  expect(spare).toHaveLength(TABS.length);
  expect(Math.min(...spare)).toBeGreaterThan(6);
});

test("Help has the licences of what the page contains, with no network", async ({ app, page, context }) => {
  await app.open();
  await context.setOffline(true);
  await app.press("Help");
  await page.getByText("Licences", { exact: true }).click();
  await expect(page.getByText("lean-qr")).toBeVisible();
});
