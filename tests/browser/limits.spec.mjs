import { CASES, SEMANTICS } from "./limit-cases.mjs";
import { expect, test } from "./playground.mjs";

test.beforeEach(() => {
  // The largest programs keep a core busy for much of the usual limit, even when nothing else wants it.
  test.slow();
});

const settle = (page) => page.evaluate(() => window.settled());

/** Each with the semantics that it runs, if any. */
const VIEWS = [
  { tab: "Steps", semantics: "small" },
  { tab: "Tree", semantics: "big" },
  { tab: "Meaning", style: "Direct style", semantics: "denotational" },
  { tab: "Meaning", style: "Continuation style", semantics: "continuation" },
  { tab: "Machine", semantics: "machine" },
  { tab: "Syntax", semantics: "small" },
  { tab: "Proof" },
  { tab: "Compare" },
];

/** Pasted, since a link cannot hold the longest programs. */
async function paste(editor, code) {
  await editor.press("ControlOrMeta+a");
  await editor.evaluate((editor, code) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", code);
    editor.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
  }, code);
}

/** Shows a view at its start, end and middle. It runs in the page, where hundreds of moves take far less time. */
async function tour({ tab, style }) {
  const find = (selector, text) => [...document.querySelectorAll(selector)].find((it) => it.textContent === text);
  const text = (selector) => [...document.querySelectorAll(selector)].map((it) => it.textContent).join(" ");
  const slider = document.querySelector("input[aria-label=Position]");
  const seek = (step) => {
    slider.value = step;
    slider.dispatchEvent(new InputEvent("input", { bubbles: true }));
  };
  const notices = [];
  const settled = async () => {
    await window.settled();
    notices.push(text("[role=alert]"));
  };

  await settled();
  find("button", "Reset").click();
  find("[role=tab]", tab).click();
  await settled();
  if (style) {
    find("button", style).click();
    await settled();
  }
  find("button", "Run").click();
  await settled();
  const end = {
    status: text("[role=status]"),
    verdict: text("[aria-label=Verdict]"),
    x: find("[aria-label=Variables] th", "x")?.parentElement.lastElementChild.textContent,
  };
  seek(Math.floor(slider.max / 2));
  await settled();
  return { ...end, notices: notices.join("").trim() };
}

async function checkEverySemantics(page, { title, code, state, rules, semantics = SEMANTICS, x, outcome, limit }) {
  for (const name of semantics) {
    const report = await page.evaluate(
      (job) => window.meanwhile.run(job).then(({ error, outcome, state }) => error?.message ?? { outcome, x: state.x }),
      { code, state, rules, semantics: name },
    );
    expect.soft(report, `${title}, in ${name}`).toEqual(limit ? expect.stringContaining(limit) : { outcome: outcome ?? "terminated", x });
  }
}

/** Gives the number of claims that were proved. The prover may give up on any one of them. */
async function checkViews(page, { title, semantics = SEMANTICS, x, outcome = "terminated", limit, isRefused }, views) {
  let proofs = 0;
  for (const view of views) {
    const shown = await page.evaluate(tour, view);
    const check = (value) => expect.soft(value, `${title}, in ${view.style ?? view.tab}`);
    // The death of a worker is one of the notices.
    check(shown.notices).toBe("");
    if (isRefused) {
      check(shown.status).toContain(limit);
    } else if (!view.semantics) {
      const isCoreLanguage = semantics === SEMANTICS;
      if (shown.verdict.includes("Proved")) proofs++;
      check(shown.verdict || shown.status).toMatch(isCoreLanguage ? /Proved|Unknown/ : /Proved|Unknown|Cannot run/);
    } else if (!semantics.includes(view.semantics)) {
      check(shown.status).toContain("Cannot run");
    } else if (limit) {
      check(shown.status).toContain(limit);
    } else {
      check(shown.status.toLowerCase()).toContain(outcome);
      check(shown.status).not.toContain("✗");
      check(shown.x).toBe(x);
    }
  }
  return proofs;
}

test("text past a limit is refused in every semantics and view, with the limit named", async ({ app, page }) => {
  await app.open();
  const shownLimits = new Set();
  for (const example of CASES.filter((it) => it.isRefused)) {
    await test.step(example.title, async () => {
      await checkEverySemantics(page, example);
      await paste(app.program, example.code);
      // The parser refuses before any view has a say, so each limit tours the views once.
      await checkViews(page, example, shownLimits.has(example.limit) ? VIEWS.slice(0, 1) : VIEWS);
      shownLimits.add(example.limit);
    });
  }
  expect(shownLimits.size).toBe(4);
});

async function checkProgram(app, example) {
  const { page } = app;
  const { code, state = "", rules = "book", x, isFull } = example;
  await app.open({ code: "skip", state, rules, view: "compare" });
  await expect(app.program).toHaveText("skip");
  await checkEverySemantics(page, example);
  // A true claim and an equivalent program give the prover something to do.
  await paste(page.getByRole("textbox", { name: "Compare with" }), isFull ? code : `skip; ${code}`);
  await settle(page);
  await page.getByRole("tab", { name: "Steps" }).click();
  await settle(page);
  await paste(app.program, isFull ? code : `{x = 0} ${code} {${x ? `x = ${x}` : "true"}}`);
  return checkViews(page, example, VIEWS);
}

const accepted = CASES.filter((it) => !it.isRefused);
const isLong = ({ code }) => code.length > 100_000;
const isNest = ({ title }) => title.startsWith("256 levels");

// These share a page, which loads once and keeps the code that the browser has optimised.
for (const [kind, examples] of Object.entries({
  "the deepest nesting of each kind": accepted.filter(isNest),
  "each value at its limit or past it": accepted.filter((it) => !isNest(it) && !isLong(it)),
})) {
  test(`${kind} is run or refused in every semantics and view`, async ({ app }) => {
    test.setTimeout(1_200_000);
    expect(examples.length).toBeGreaterThan(10);
    let proofs = 0;
    for (const example of examples) proofs += await test.step(example.title, () => checkProgram(app, example));
    // Each has two claims, and at least half of them all are within the prover's reach.
    expect(proofs).toBeGreaterThanOrEqual(examples.length);
  });
}

// Each of these has a page of its own, since together their drafts would fill the storage.
for (const example of accepted.filter(isLong)) {
  test(`${example.title}: every semantics and view runs it`, async ({ app }) => {
    expect(await checkProgram(app, example)).toBeGreaterThanOrEqual(example.leastProofs ?? 2);
  });
}

test("markup in a program, a name, a comment or an error stays text", async ({ app, page }) => {
  const markup = '<img id=planted src=x onerror="document.title=1"></script><b id=planted>';
  const links = [
    { code: `// ${markup}\nimg := 1; /* ${markup} */ if x <img then onerror := 2`, other: `skip # ${markup}` },
    { code: markup },
    { code: `x := 1 "${markup}"` },
    { code: "skip", state: `x=${markup}` },
    { code: "skip", other: markup, am: markup, expression: markup, variable: markup, replacement: markup },
  ];
  for (const link of links) {
    await app.open(link);
    await expect(app.program).toHaveText(link.code.replace("\n", ""));
    for (const view of VIEWS) {
      await page.evaluate(tour, view);
      await expect(page.locator("#planted, [onerror]")).toHaveCount(0);
    }
  }
  await app.open({ code: "skip", view: markup });
  await expect(app.alert).toContainText("view");
  await expect(page.locator("#planted, [onerror]")).toHaveCount(0);
});
