// The worker's side: one message brings the engine, and each later one a request.

import { answer, initSync, runJob } from "compiled:app";

/** A job of `meanwhile.run`, or a question from the page. */
export type Request = { run: object } | object;
export type ToWorker = { engine: WebAssembly.Module } | { request: Request };
export type FromWorker = "received" | { response: unknown } | { malformed: string };

const send = (message: FromWorker) => self.postMessage(message);

self.onmessage = ({ data }: MessageEvent<ToWorker>) => {
  if ("engine" in data) {
    initSync({ module: data.engine });
    return;
  }
  send("received");
  try {
    send({ response: "run" in data.request ? runJob(data.request.run) : answer(data.request) });
  } catch (error) {
    // Anything but a string is a trap, after which the engine's memory cannot be trusted.
    if (typeof error !== "string") throw error;
    send({ malformed: error });
  }
};

self.onmessageerror = () => {
  throw new Error("it could not read what the page sent");
};
