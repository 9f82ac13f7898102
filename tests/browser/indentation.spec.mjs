import { expect, test, textOf } from "./playground.mjs";

async function typeAfresh(app, text) {
  await app.program.click();
  await app.keys("ControlOrMeta+a", "Backspace");
  await app.page.keyboard.type(text);
  await app.settle();
}

test("lines that are typed without leading spaces get them", async ({ app }) => {
  await app.open();
  for (const program of [
    "while x > 0 do (\n  if x = 1 then\n    fib := 1\n  else\n    done := 2;\n  x := 0\n);\nskip",
    "begin // (\n  let x = 1 in\n    raise e\nhandle e:\n  // to do\n  endless := 1\nend",
    "while x > 0 do\n  odd := 1;\n  x := 0\nod;\nif x = 0 then\n  skip\nfi",
  ]) {
    await typeAfresh(app, program.replace(/^ +/gm, ""));
    expect(await textOf(app.program)).toBe(program);
    await expect(app.list("Problems")).toHaveCount(0);
  }
});

test("leading spaces that are typed as well leave the meaning as it is", async ({ app }) => {
  await app.open({ code: "skip", state: "x=3" });
  await typeAfresh(app, "while x > 0 do (\n  y := y + x;\n  x := x - 1\n);\ny := y * 2");
  await app.press("Run");
  await expect(app.now("y")).toHaveText("12");
});

test("Enter between two brackets opens a block", async ({ app }) => {
  await app.open();
  await typeAfresh(app, "if true then ()");
  await app.keys("ArrowLeft", "Enter", "x");
  expect(await textOf(app.program)).toBe("if true then (\n  x\n)");
});

test("blocks, procedures and the newer loops are indented as they are typed", async ({ app }) => {
  await app.open();
  for (const program of [
    "begin\n  var x := 1;\n  proc p(a; r) is\n    r := a + x;\n  call p(2; y)\nend",
    "for i := 1 to 3 do (\n  print i;\n  party := i\n);\nrepeat\n  i := i - 1\nuntil i = 0",
    "protect\n  x := 1;\n  y := x\nend par (\n  x := 2\n)",
  ]) {
    await typeAfresh(app, program.replace(/^ +/gm, ""));
    expect.soft(await textOf(app.program)).toBe(program);
    await expect(app.list("Problems")).toHaveCount(0);
  }
});
