import { ENDLESS, expect, FACTORIAL, NO_BUDGET, test } from "./playground.mjs";

for (const [death, die] of Object.entries({
  crashes: () => void setTimeout(() => self.reportError(new Error("on purpose"))),
  "goes silent": () => void (self.onmessage = null),
})) {
  test(`a worker that ${death} is replaced, with no network and the text intact`, async ({ app, page, context }) => {
    await app.open({ code: FACTORIAL, state: "x=3" });
    await context.setOffline(true);
    await page.workers()[0].evaluate(die);
    await app.press("Run");
    await expect(app.alert).toContainText("another was started");
    await expect(app.now("y")).toHaveText("6");
    await expect(app.program).toHaveText(FACTORIAL);
  });
}

test("a worker is not blamed for a time in which the page was held up", async ({ app, page }) => {
  await page.clock.install();
  await app.open({ code: FACTORIAL, state: "x=3" });
  await page.clock.pauseAt(Date.now() + 3_600_000);
  const [worker] = page.workers();
  await worker.evaluate(() => {
    const answer = self.onmessage;
    self.held = new Promise((resolve) => (self.onmessage = resolve));
    self.release = async () => (self.onmessage = answer)(await self.held);
  });
  await app.press("Run");
  await page.clock.runFor(1);
  await worker.evaluate(() => self.held.then(() => {}));
  // Each timer that is due fires once, as it does after a long task.
  await page.clock.fastForward(60_000);
  await worker.evaluate(() => self.release());
  await page.clock.resume();
  await expect(app.now("y")).toHaveText("6");
  await expect(app.alert).toHaveCount(0);
});

test("Stop ends a worker that is stuck in one step", async ({ app, page }) => {
  await app.open({ code: FACTORIAL, state: "x=3" });
  const [worker] = page.workers();
  await worker.evaluate(() => {
    self.onmessage = () => {
      self.postMessage("received");
      for (;;);
    };
  });
  const closed = worker.waitForEvent("close");
  await app.press("Run", "Stop");
  await closed;
  await app.press("Continue");
  await expect(app.now("y")).toHaveText("6");
});

test("a reply that comes after an edit is never shown as the new program's", async ({ app, page }) => {
  await app.open({ code: "old := 1" });
  // The reply is held back until the very moment after the edit.
  await page.evaluate(() => {
    const send = Worker.prototype.postMessage;
    Worker.prototype.postMessage = function (message) {
      Worker.prototype.postMessage = send;
      const deliver = this.onmessage;
      this.onmessage = (event) => {
        if (event.data === "received") return deliver(event);
        this.onmessage = deliver;
        window.release = () => deliver(event);
      };
      send.call(this, message);
    };
  });
  await app.press("Run");
  await page.waitForFunction(() => window.release);
  await app.type("fresh := 2");
  const shown = await page.evaluate(async () => {
    window.release();
    await new Promise(requestAnimationFrame);
    return [...document.querySelectorAll(".scene:not(.is-stale), .status")].map((it) => it.textContent).join();
  });
  expect(shown).not.toMatch(/old|Terminated/);
  await app.settle();
  await expect(app.rows).toHaveText([/fresh := 2/]);
});

for (const [mishap, breakWorkers] of Object.entries({
  "is refused": () => {
    window.Worker = class {
      constructor() {
        throw new Error("on purpose");
      }
    };
  },
  "does not load": () => {
    window.Worker = class extends Worker {
      constructor() {
        super(`blob:${location.origin}/gone`);
      }
    };
  },
})) {
  test(`a worker that ${mishap} is tried a few times, and again on request`, async ({ app, page }) => {
    await page.addInitScript(`window.RealWorker = Worker; (${breakWorkers})()`);
    await page.goto("./#code=x:=1");
    await expect(app.button("Try again")).toBeVisible();
    await expect(app.program).toHaveText("x:=1");
    await page.evaluate(() => void (window.Worker = window.RealWorker));
    await app.press("Try again", "Run");
    await expect(app.now("x")).toHaveText("1");
  });
}

test("meanwhile.run answers while the page is busy with a run of its own", async ({ app, page }) => {
  await app.open({ code: ENDLESS, steps: NO_BUDGET });
  await app.press("Run");
  const semantics = ["small", "big", "denotational", "continuation", "machine"];
  const reports = await page.evaluate(
    ([code, all]) => Promise.all(all.map((semantics) => window.meanwhile.run({ code, state: "x=25", semantics }))),
    [FACTORIAL, semantics],
  );
  const state = { x: "1", y: "15511210043330985984000000" };
  const report = { outcome: "terminated", state, output: [], steps: expect.any(Number), warnings: [] };
  expect(reports).toEqual(semantics.map(() => report));
});

test("meanwhile.run keeps a variable whatever its name", async ({ app, page }) => {
  await app.open();
  const report = await page.evaluate(() => window.meanwhile.run({ code: "__proto__ := 1" }).then(JSON.stringify));
  expect(report).toContain('"state":{"__proto__":"1"}');
});

test("meanwhile.run resolves to an error for a bad program or bad arguments", async ({ app, page }) => {
  await app.open();
  const run = (options) => page.evaluate((options) => window.meanwhile.run(options), options);
  expect(await run({ code: "skip;\nx := )" })).toEqual({ error: { message: expect.any(String), line: 2, column: 6 } });
  for (const [options, word] of [
    [undefined, "code"],
    [{ code: "skip", state: { x: 1 } }, "state"],
    [{ code: "skip", steps: -1 }, "steps"],
    [{ code: "skip", semantics: "tiny" }, "tiny"],
  ]) {
    expect(await run(options)).toEqual({ error: { message: expect.stringContaining(word), line: 1, column: 1 } });
  }
  expect(await run({ code: "skip" })).toMatchObject({ outcome: "terminated" });
});
