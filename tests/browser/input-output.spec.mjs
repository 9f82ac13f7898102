// `read` and `print`: the field for the input, the request for a number, and the output so far.

import { expect, test } from "./playground.mjs";

const input = (page) => page.getByRole("textbox", { name: "Input", exact: true });
const request = (page) => page.getByRole("textbox", { name: "A number for read" });

test("the output grows with the run, and Back takes it away", async ({ app, page }) => {
  await app.open();
  await expect(input(page)).toHaveCount(0);
  await expect(page.getByRole("heading", { name: "Output" })).toHaveCount(0);
  await app.type('read a; read b; print a * b; print "<b>"');
  await expect(app.program).toBeFocused();
  await input(page).click();
  await page.keyboard.type("6, -");
  await expect(input(page)).toHaveAttribute("aria-invalid", "true");
  await page.keyboard.type("7");
  await app.press("Run");
  await expect(app.list("Output")).toHaveText(["-42", "<b>"]);
  await app.keys("ArrowLeft");
  await expect(app.list("Output")).toHaveText(["-42"]);
  await app.keys("Home");
  await expect(app.list("Output")).toHaveCount(0);
});

test("a read with no input left asks for a number, and the run goes on", async ({ app, page }) => {
  await app.open({ code: "s := 0; read x; while x ≠ 0 do (s := s + x; print s; read x)" });
  await app.keys("End");
  for (const [typed, output] of [["12", ["12"]], ["-5", ["12", "7"]]]) {
    await expect(request(page)).toHaveValue("");
    await page.keyboard.type(`${typed}\n`);
    await expect(app.list("Output")).toHaveText(output);
  }
  await request(page).fill("none");
  await app.press("Read it");
  await expect(app.view).toContainText("one whole number");
  await request(page).fill("0");
  await app.press("Read it");
  await expect(app.status).toContainText("Terminated");
  await expect(input(page)).toHaveValue("12, -5, 0");
  await expect(request(page)).toHaveCount(0);
});

test("of a long output the latest is in sight", async ({ app, page }) => {
  await app.open({ code: "for i := 1 to 5000 do print i * i", step: "end" });
  await expect(app.list("Output").last()).toHaveText("25000000");
  await expect(app.list("Output").last()).toBeInViewport({ ratio: 0.9 });
  await expect(page.getByText(/4,\d\d\d earlier/)).toHaveCount(1);
});
