import { expect, FACTORIAL, TABS, test } from "./playground.mjs";

const MINE = "mine := 42";

async function drop(target, name, bytes) {
  const dataTransfer = await target.evaluateHandle(
    (_, [name, bytes]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([Uint8Array.from(bytes)], name));
      return transfer;
    },
    [name, [...bytes]],
  );
  await target.dispatchEvent("dragover", { dataTransfer });
  await target.dispatchEvent("drop", { dataTransfer });
}

async function choose(app, name, buffer) {
  const [chooser] = await Promise.all([app.page.waitForEvent("filechooser"), app.press("File", "Open…")]);
  await chooser.setFiles({ name, mimeType: "text/plain", buffer });
}

test("a file opens by menu, saves under its name, and survives a reload beside the draft", async ({ app, page }) => {
  await app.open();
  await app.type(MINE);
  await choose(app, "week3.while", Buffer.from("if \xAC(x = 1) then y := 2\r\n", "latin1"));
  await expect(app.program).toHaveText("if ¬(x = 1) then y := 2");
  const { name, bytes } = await app.download("File", "Save");
  expect([name, String(bytes)]).toEqual(["week3.while", "if ¬(x = 1) then y := 2\n"]);
  await page.reload();
  await expect(app.program).toContainText("y := 2");
  await app.press("Drafts", MINE);
  await expect(app.program).toHaveText(MINE);
});

test("a file dropped anywhere opens, and is not pasted into the draft", async ({ app }) => {
  await app.open();
  await app.type(MINE);
  for (const target of [app.program, app.status]) {
    await drop(target, "notepad.txt", Buffer.from("\uFEFFy := 6 × 7", "utf16le"));
    await expect(app.program).toHaveText("y := 6 × 7");
    await app.press("Return to my draft");
    await expect(app.program).toHaveText(MINE);
  }
});

test("a file that is not a program is refused by name", async ({ app }) => {
  await app.open({ code: MINE });
  await drop(app.view, "slide.png", Buffer.from("\x89PNG\r\n\x1A\n\0\0\0\rIHDR", "latin1"));
  await expect(app.alert).toContainText(/slide.png.*binary/);
  await choose(app, "huge.txt", Buffer.alloc(10 << 20, "x"));
  await expect(app.alert).toContainText(/huge.txt.*1 MB/);
  await expect(app.program).toHaveText(MINE);
});

test("every view exports as a LaTeX document and as a picture", async ({ app }) => {
  await app.open({ code: `{x = 3} ${FACTORIAL} {y = 6}`, state: "x=3", other: "y := 6" });
  for (const tab of TABS) {
    await app.openTab(tab);
    const latex = await app.download("Export", "LaTeX document", "Save");
    expect(latex.name).toBe(`${tab.toLowerCase()}.tex`);
    expect(String(latex.bytes)).toMatch(/\\documentclass.*\\end\{document\}/s);
    await app.press("Close");
    expect(String((await app.download("Export", "SVG picture")).bytes)).toMatch(/<svg.*<text/s);
  }
  const { name, bytes } = await app.download("Export", "PNG picture");
  expect([name, String(bytes.subarray(1, 4))]).toEqual(["syntax.png", "PNG"]);
});

test("a fragment is copied, and text has the folds that are shown", async ({ app, page }) => {
  await app.open({ code: FACTORIAL, state: "x=3", view: "tree", step: "end" });
  await app.press("Export", "LaTeX fragment", "Copy");
  await expect(page.getByRole("dialog")).toContainText("Copied");
  expect(await app.clipboard()).toContain("\\langle");
  expect(await app.clipboard()).not.toContain("\\begin{document}");

  const text = page.getByRole("dialog").getByRole("textbox");
  await app.press("Close", "Export", "Plain text");
  await expect(text).toHaveValue(/\[ass/);
  await app.press("Close");
  await app.view.locator(".is-root").getByRole("button").click();
  await app.settle();
  await app.press("Export", "Plain text");
  await expect(text).not.toHaveValue(/\[ass/);
});

test("a program that cannot be read has nothing to export", async ({ app, page }) => {
  await app.open({ code: "x :=" });
  await app.press("Export");
  await expect(page.getByText("nothing to export")).toBeVisible();
});
