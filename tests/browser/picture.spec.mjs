import { readFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { expect, FACTORIAL, test } from "./playground.mjs";

const readQr = createRequire(new URL("../../www/", import.meta.url))("jsqr");

const TREE = { code: FACTORIAL, state: "x=3", view: "tree", step: "end" };

async function save(app, format) {
  const download = app.page.waitForEvent("download");
  await app.press("Export", `${format} picture`);
  return readFile(await (await download).path());
}

/** Reads a saved SVG as XML. `text` is all of its text, without spaces. */
async function saveSvg(app) {
  const source = String(await save(app, "SVG"));
  const facts = await app.page.evaluate((source) => {
    const picture = new DOMParser().parseFromString(source, "image/svg+xml");
    const all = (selector) => [...picture.querySelectorAll(selector)];
    const number = (element, name) => Number(element.getAttribute(name));
    return {
      width: number(picture.documentElement, "width"),
      height: number(picture.documentElement, "height"),
      elements: [...new Set(all("*").map((element) => element.localName))],
      text: all("text").map((text) => text.textContent).join("").replace(/\s/g, ""),
    };
  }, source);
  expect(["svg", "style", "g", "rect", "path", "marker", "text"]).toEqual(expect.arrayContaining(facts.elements));
  return { source, ...facts };
}

/** Decodes a PNG to red, green, blue and opacity for each pixel in turn. */
async function pixelsOf(page, png) {
  return page.evaluate(async (base64) => {
    const image = Object.assign(new Image(), { src: `data:image/png;base64,${base64}` });
    await image.decode();
    const { width, height } = image;
    const context = new OffscreenCanvas(width, height).getContext("2d");
    context.drawImage(image, 0, 0);
    return { width, height, data: context.getImageData(0, 0, width, height).data };
  }, png.toString("base64"));
}

async function savePng(app) {
  const { width, height, data } = await pixelsOf(app.page, await save(app, "PNG"));
  const isDark = (red, index) => index % 4 === 0 && red < 128;
  return { width, height, corner: [...data.slice(0, 4)], darkShare: data.filter(isDark).length / (width * height) };
}

for (const [name, link, shown, leftOut] of [
  ["Steps", { step: 2 }, ["⟨y:=1;W,s0⟩", "[while]", "whereW="], ["Why"]],
  ["Tree", { view: "tree", step: "end" }, ["⟨y:=1;W,s0⟩→s5", "s0=[x↦3]"], ["Fit"]],
  ["Meaning", { view: "meaning", step: "end" }, ["(FIXF)s", "▷[x↦3,y↦1]", "otherwise"], ["Vary"]],
  ["continuations", { view: "meaning", style: "continuation", step: 1 }, ["Nohandlers."], []],
  ["Machine", { view: "machine", step: 1 }, ["PUSH-1▷STORE-y", "[push]"], []],
  ["Proof", { view: "proof", code: "{ x = 1 } x := x + 1 { x = 2 }" }, ["✓holds", "[ass]"], ["SMT-LIB", "Fit"]],
  ["Compare", { view: "compare", code: "x := 1", other: "x := 2" }, ["Refuted", "SECONDPROGRAM"], []],
  ["Syntax", { view: "syntax", code: "y := (1 + 2) * (x + 4)" }, ["3∗(x+4)"], ["Click", "Fit"]],
]) {
  test(`the SVG of ${name} has its text and none of its controls`, async ({ app }) => {
    await app.open({ code: FACTORIAL, state: "x=3", ...link });
    const { text } = await saveSvg(app);
    for (const words of shown) expect(text).toContain(words);
    for (const words of leftOut) expect(text).not.toContain(words);
  });
}

test("a picture has the rows that are open, and the names as they are set", async ({ app, page }) => {
  await app.open({ code: FACTORIAL, state: "x=3", step: 1, names: "off" });
  expect((await saveSvg(app)).text).not.toMatch(/𝒜⟦1⟧|where/u);
  await page.getByRole("button", { name: /^Why/ }).click();
  await app.settle();
  expect((await saveSvg(app)).text).toContain("𝒜⟦1⟧");
});

test("a picture is the same whatever the zoom, the theme and the screen", async ({ app, page }) => {
  await app.open(TREE);
  const { source } = await saveSvg(app);
  await app.press("Zoom in", "Zoom in");
  await page.emulateMedia({ colorScheme: "dark" });
  for (const viewport of [{ width: 2560, height: 1440 }, { width: 375, height: 720 }]) {
    await page.setViewportSize(viewport);
    expect((await saveSvg(app)).source === source).toBe(true);
  }
});

test("pictures need no network, and the PNG is twice the size, dark on white", async ({ app, page, context }) => {
  await page.emulateMedia({ colorScheme: "dark" });
  await app.open(TREE);
  await context.setOffline(true);
  const svg = await saveSvg(app);
  expect(svg.source.match(/url\(data:font\/woff2;base64,/g)).toHaveLength(5);
  const png = await savePng(app);
  expect(png).toMatchObject({ width: 2 * svg.width, height: 2 * svg.height, corner: [255, 255, 255, 255] });
  expect(png.darkShare).toBeGreaterThan(0.005);
  expect(png.darkShare).toBeLessThan(0.2);
});

const LONG = Array.from({ length: 80 }, (_, index) => `variable${index} := ${index}`).join("; ");

test("a listing that scrolls is drawn whole", async ({ app, page }) => {
  await app.open({ code: LONG, view: "machine" });
  const lines = await page.locator(".listing li").allTextContents();
  expect(lines).toHaveLength(160);
  expect((await saveSvg(app)).text).toContain(lines.join("").replace(/\s/g, ""));
});

test("a PNG shrinks to fit a canvas", async ({ app }) => {
  await app.open({ code: LONG, step: 30, names: "off" });
  const svg = await saveSvg(app);
  expect(4 * svg.width * svg.height).toBeGreaterThan(4096 * 4096);
  const png = await savePng(app);
  expect(png.width * png.height).toBeLessThanOrEqual(4096 * 4096);
  expect(png.width / png.height).toBeCloseTo(svg.width / svg.height);
  expect(png.darkShare).toBeGreaterThan(0.005);
});

test("text that looks like markup stays text", async ({ app }) => {
  await app.open({ code: "if a<script then x := 1 else skip", names: "off" });
  expect((await saveSvg(app)).text).toContain("a<script");
});

test("the QR code reads back as the link, also in the dark", async ({ app, page }) => {
  await page.emulateMedia({ colorScheme: "dark" });
  await app.open(TREE);
  await app.press("Share");
  const { data, width, height } = await pixelsOf(page, await page.getByRole("img", { name: "QR code" }).screenshot());
  const link = await page.evaluate(() => navigator.clipboard.readText());
  expect(readQr(data, width, height, { inversionAttempts: "dontInvert" })?.data).toBe(link);
});
