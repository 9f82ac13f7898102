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

const choices = (page) => page.getByRole("group", { name: "Examples" }).getByRole("button");

async function openExample(app, index) {
  await app.press("Examples");
  await choices(app.page).nth(index).click();
  await app.settle();
}

/** An embedded page has no menu, so it is given the fields of each example's link. */
async function fieldsOfExamples(app, count) {
  const fields = [];
  for (let index = 0; index < count; index++) {
    await openExample(app, index);
    const packed = await app.page.evaluate(() => location.hash.replace("#v1=", ""));
    fields.push(JSON.parse(inflateSync(Buffer.from(packed, "base64url"))));
  }
  return fields;
}

for (const [screen, { viewport, showsRules, isPresenting, isEmbedded }] of Object.entries(SCREENS)) {
  test(`every example can be read: ${screen}`, async ({ app, page }) => {
    test.setTimeout(1_200_000);
    await page.setViewportSize(viewport);
    await app.open({ code: FACTORIAL, present: isPresenting ? "on" : "off" });
    if (showsRules) await page.getByRole("checkbox", { name: "Show rules" }).check();
    await app.press("Examples");
    const titles = await choices(page).allTextContents();
    expect(titles.length).toBeGreaterThan(60);
    await app.press("Examples");
    const links = isEmbedded && (await fieldsOfExamples(app, titles.length));

    const faults = [];
    const slider = page.getByRole("slider");
    for (const [index, title] of titles.entries()) {
      const look = async (moment) => {
        await app.settle();
        const found = await page.evaluate(faultsInSight, { leastType: isPresenting ? 18 : 0 });
        faults.push(...found.map((fault) => `${index} ${title}, at its ${moment}: ${fault}`));
        if (process.env.PICTURES) await page.screenshot({ path: `${process.env.PICTURES}/${screen}/${index}-${moment}.png` });
      };
      if (links) await app.open({ ...links[index], embed: "on" });
      else await openExample(app, index);
      await look("start");
      await app.keys("End");
      await look("end");
      // The middle is reached as in a lecture, by the clicker.
      await slider.fill(String(Math.max(0, Math.ceil(Number(await slider.inputValue()) / 2) - 1)));
      await app.settle();
      await app.keys("PageDown");
      await look("middle");
    }
    expect(faults).toEqual([]);
  });
}
