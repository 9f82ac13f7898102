import { ENDLESS, expect, test } from "./playground.mjs";

/** Playwright has a US keyboard only, so this sends what another one would. Says whether the page took the key. */
function strike(page, key, code, more = {}) {
  const send = (init) => !document.body.dispatchEvent(new KeyboardEvent("keydown", { ...init, bubbles: true, cancelable: true }));
  return page.evaluate(send, { key, code, ...more });
}

test("brackets change the speed when they are typed with Option or AltGr, or on a Cyrillic keyboard", async ({ app, page }) => {
  await app.open();
  const speed = page.getByRole("combobox", { name: "Speed" }).locator("option:checked");
  for (const [faster, slower, modifiers] of [
    [["]", "Digit6"], ["[", "Digit5"], { altKey: true }],
    [["]", "Digit9"], ["[", "Digit8"], { altKey: true, ctrlKey: true }],
    [["ъ", "BracketRight"], ["х", "BracketLeft"], {}],
  ]) {
    await strike(page, ...faster, modifiers);
    await expect(speed).toHaveText("2×");
    await strike(page, ...slower, modifiers);
    await expect(speed).toHaveText("1×");
  }
});

test("the letters work in other scripts", async ({ app, page }) => {
  await app.open({ code: ENDLESS, steps: 2, step: "end" });
  await strike(page, "с", "KeyC");
  await expect(app.now("x")).not.toHaveText("1");
  await app.open({ code: "x:=1;y:=2" });
  await strike(page, "А", "KeyF", { altKey: true, shiftKey: true });
  await expect(app.program).toContainText("x := 1;");
  await strike(page, "π", "KeyP");
  await expect(app.now("y")).toHaveText("2");
  await strike(page, "а", "KeyF");
  await expect(app.button("Present")).toHaveAttribute("aria-pressed", "true");
});

test("a Latin layout is taken at its word, and the browser keeps its own keys", async ({ app, page }) => {
  await app.open();
  const altShift = { altKey: true, shiftKey: true };
  for (const [isTaken, ...key] of [
    [true, "p", "KeyR"],
    [false, "l", "KeyP"],
    [true, "F", "KeyY", altShift],
    [false, "U", "KeyF", altShift],
    [true, "Ï", "KeyY", { ...altShift, keyCode: 70 }],
    [false, "ü", "BracketLeft"],
    [false, "Dead", "BracketLeft"],
    [false, "[", "BracketLeft", { metaKey: true }],
    [false, "з", "KeyP", { ctrlKey: true }],
    [false, "ArrowLeft", "ArrowLeft", { altKey: true }],
    [false, "Escape", "Escape", { isComposing: true }],
  ]) {
    expect(await strike(page, ...key), JSON.stringify(key)).toBe(isTaken);
  }
});
