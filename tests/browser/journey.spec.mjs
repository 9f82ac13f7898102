import { JOURNEY } from "../journey/journey.mjs";
import { Visitor } from "../journey/visitor.mjs";
import { playwright } from "./chromium.mjs";

for (const [title, part] of Object.entries(JOURNEY)) {
  playwright.test(title, async ({ page, baseURL }, testInfo) => {
    const visitor = new Visitor(page);
    await part(visitor, baseURL, (file) => testInfo.outputPath(file));
    await visitor.expectNoFaults();
  });
}
