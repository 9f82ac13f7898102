// Takes the journey under Node's own test runner, for browsers that Playwright cannot drive.

import { mkdirSync } from "node:fs";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { startHost } from "../browser/imitated-host.mjs";
import { JOURNEY } from "./journey.mjs";
import { Visitor } from "./visitor.mjs";

/** `newPage` gives a page that shares nothing with earlier ones, and a way to close it. Pictures go to test-results/`name`. */
export async function runJourney(name, newPage) {
  const pictures = new URL(`../../test-results/${name}/`, import.meta.url);
  mkdirSync(pictures, { recursive: true });
  const host = await startHost();
  for (const [title, part] of Object.entries(JOURNEY)) {
    await test(title, async (context) => {
      const { page, close } = await newPage();
      context.after(close);
      const visitor = new Visitor(page);
      await part(visitor, host.address, (file) => fileURLToPath(new URL(file, pictures)));
      await visitor.expectNoFaults();
    });
  }
  host.stop();
}
