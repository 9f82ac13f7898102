// The worker's side: one message brings the engine, and each later one a request.

import { answer, initSync } from "compiled:worker";

export type ToWorker = { engine: ArrayBuffer } | { request: unknown };
export type FromWorker = "received" | { response: unknown } | { malformed: string };

const send = (message: FromWorker) => self.postMessage(message);

self.onmessage = ({ data }: MessageEvent<ToWorker>) => {
  if ("engine" in data) {
    initSync({ module: data.engine });
    return;
  }
  send("received");
  try {
    send({ response: answer(data.request) });
  } catch (error) {
    // Anything but a string is a trap, after which the engine's memory cannot be trusted.
    if (typeof error !== "string") throw error;
    send({ malformed: error });
  }
};
