// Every example, in its own view, at its start, middle and end, on each screen that people use.
// With PICTURES=folder, each scene is also saved there, to be looked at.

import { inflateSync } from "node:zlib";
import { expect, FACTORIAL, test } from "./playground.mjs";
import { faultsInSight } from "./sight.mjs";

const PROJECTOR = { width: 1280, height: 720 };

const SCREENS = {
  projector: { viewport: PROJECTOR },
  "projector with rules": { viewport: PROJECTOR, showsRules: true },
  present: { viewport: PROJECTOR, isPresenting: true },
  "present with rules": { viewport: PROJECTOR, isPresenting: true, showsRules: true },
  embedded: { viewport: { width: 640, height: 480 }, isEmbedded: true },
  phone: { viewport: { width: 375, height: 667 } },
};

const MOMENTS = ["start", "end", "middle"];

/** Runs in the page, as do the next two, since a click from outside takes longer than the scene that it brings. */
async function chooseExample(index) {
  document.querySelector(".examples > button").click();
  await window.settled();
  document.querySelectorAll(".examples .choice")[index].click();
  await window.settled();
}

async function followLink(fragment) {
  await new Promise((resolve) => {
    addEventListener("hashchange", resolve, { once: true });
    location.hash = fragment;
  });
}

/** Gives the step that is then shown, and any complaint that the page has. */
async function goTo(moment) {
  const slider = document.querySelector("input[aria-label=Position]");
  const press = (key) => document.body.dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true, cancelable: true }));
  if (moment === "end") press("End");
  if (moment === "middle") {
    // The middle is reached as in a lecture, by the clicker.
    slider.value = Math.max(0, Math.ceil(slider.value / 2) - 1);
    slider.dispatchEvent(new InputEvent("input", { bubbles: true }));
    await window.settled();
    press("PageDown");
  }
  await window.settled();
  const refusal = document.querySelector("[role=status]").textContent.match(/Cannot run.*/)?.[0];
  return { step: Number(slider.value), complaint: document.querySelector("[role=alert]")?.textContent ?? refusal };
}

/** An embedded page has no menu, so it is given the fields of each example's link. */
async function embeddedLinks(page, count) {
  const links = [];
  for (let index = 0; index < count; index++) {
    await page.evaluate(chooseExample, index);
    const packed = await page.evaluate(() => location.hash.replace(/#v\d=/, ""));
    const { rule_file: rules, ...given } = JSON.parse(inflateSync(Buffer.from(packed, "base64url")));
    const fields = { ...given, ...(rules && { rules }), embed: "on" };
    links.push(Object.entries(fields).map(([name, value]) => `${name}=${encodeURIComponent(value)}`).join("&"));
  }
  return links;
}

for (const [screen, { viewport, showsRules, isPresenting, isEmbedded }] of Object.entries(SCREENS)) {
  test(`every example can be read: ${screen}`, async ({ app, page }) => {
    test.setTimeout(1_200_000);
    await page.setViewportSize(viewport);
    await app.open({ code: FACTORIAL, present: isPresenting ? "on" : "off" });
    if (showsRules) await page.getByRole("checkbox", { name: "Show rules" }).check();
    await app.press("Examples");
    const titles = await page.getByRole("group", { name: "Examples" }).getByRole("button").allTextContents();
    expect(titles.length).toBeGreaterThan(60);
    await app.press("Examples");
    const links = isEmbedded && (await embeddedLinks(page, titles.length));

    const faults = [];
    let examplesWithAMiddle = 0;
    for (const [index, title] of titles.entries()) {
      await (links ? page.evaluate(followLink, links[index]) : page.evaluate(chooseExample, index));
      const steps = {};
      for (const moment of MOMENTS) {
        const { step, complaint } = await page.evaluate(goTo, moment);
        steps[moment] = step;
        const found = await page.evaluate(faultsInSight, { leastType: isPresenting ? 18 : 0 });
        if (complaint) found.push(complaint);
        faults.push(...found.map((fault) => `${index} ${title}, at its ${moment}: ${fault}`));
        if (process.env.PICTURES) await page.screenshot({ path: `${process.env.PICTURES}/${screen}/${index}-${moment}.png` });
      }
      if (steps.start < steps.middle && steps.middle < steps.end) examplesWithAMiddle++;
    }
    expect(faults).toEqual([]);
    expect(examplesWithAMiddle).toBeGreaterThan(45);
  });
}
