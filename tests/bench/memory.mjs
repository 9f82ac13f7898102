// The worker's WebAssembly memory after long runs. It never shrinks, so its size is its peak.

import { grouped, megabytes, times } from "./figures.mjs";
import { expectStatus, open, press, visit } from "./visit.mjs";
import { numbered, sumOfSteps } from "./workloads.mjs";

const MOST_BYTES = 100 * 2 ** 20;

const PROGRAMS = {
  "the counting sum": sumOfSteps,
  "20,000 variables": (steps) => [...numbered(20_000, (index) => `v${index} := 1`), sumOfSteps(steps)].join(";\n"),
  // They keep changing, so that checkpoints cannot share them.
  "100 integers of 500,000 bits": (steps) => `
    b := 2; while k < 19 do (b := b * b; k := k + 1);
    while r < ${Math.ceil(steps / 100_000)} do (
      r := r + 1; ${numbered(100, (index) => `v${index} := b + r`).join("; ")};
      ${sumOfSteps(100_000)}
    )`,
};

export async function* memory(bench) {
  const [fewer, more] = [1e7 * bench.scale, 1e8 * bench.scale];
  for (const [title, write] of Object.entries(PROGRAMS)) {
    const before = await bytesAfter(bench, write(fewer));
    const after = await bytesAfter(bench, write(more));
    yield {
      what: `memory from ${grouped(fewer)} steps to ${grouped(more)}, ${title}`,
      figure: `${megabytes(before)} to ${megabytes(after)}, ${times(after / before)}`,
      target: "at most 2 ×, under 100 MB",
      isMet: after <= 2 * before && after < MOST_BYTES,
    };
  }
}

function bytesAfter(bench, code) {
  return visit(bench, async (page) => {
    await open(page, { code, steps: Number.MAX_SAFE_INTEGER });
    await press(page, "Run");
    await expectStatus(page, "Terminated");
    return workerBytes(page);
  });
}

/** Asks the debugger for the worker's memories, since no script outside the engine's own can reach them. */
async function workerBytes(page) {
  const session = await page.context().newCDPSession(page);
  const attached = new Promise((resolve) => {
    session.on("Target.attachedToTarget", (event) => event.targetInfo.type === "worker" && resolve(event));
  });
  await session.send("Target.setAutoAttach", { autoAttach: true, waitForDebuggerOnStart: false, flatten: false });
  const { sessionId } = await attached;
  let deliver;
  session.on("Target.receivedMessageFromTarget", ({ message }) => {
    const { id, result } = JSON.parse(message);
    if (id) deliver(result);
  });
  const ask = async (method, params) => {
    const reply = new Promise((resolve) => (deliver = resolve));
    await session.send("Target.sendMessageToTarget", { sessionId, message: JSON.stringify({ id: 1, method, params }) });
    return reply;
  };
  const prototype = await ask("Runtime.evaluate", { expression: "WebAssembly.Memory.prototype" });
  const { objects } = await ask("Runtime.queryObjects", { prototypeObjectId: prototype.result.objectId });
  const total = await ask("Runtime.callFunctionOn", {
    objectId: objects.objectId,
    functionDeclaration: "function () { return this.reduce((sum, memory) => sum + memory.buffer.byteLength, 0); }",
  });
  if (!total.result.value) throw new Error("The worker has no WebAssembly memory.");
  return total.result.value;
}
