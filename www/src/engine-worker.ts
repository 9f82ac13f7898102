// The page's side of a worker. Workers start from memory, so a restart needs no network.

import moduleName from "compiled:app.wasm";
import { fileBytes } from "./handover";
import type { FromWorker, Request, ToWorker } from "./worker";

/** An idle worker confirms a request at once, so one that stays silent this long is gone. */
const RECEIPT_MILLISECONDS = 5000;

const scriptAddress = URL.createObjectURL(new Blob([WORKER_SCRIPT], { type: "text/javascript" }));

/** Takes one request at a time. After a failure, or `terminate`, it calls nothing more. */
export class EngineWorker {
  private readonly started: Promise<Worker | void>;
  private isOver = false;
  private receiptTimer?: number;

  constructor(
    private readonly onResponse: (response: unknown) => void,
    private readonly onFailure: (reason: string) => void,
  ) {
    // Later, so that a failure is never reported to a caller who is still in this constructor.
    this.started = Promise.resolve()
      .then(() => this.start())
      .catch((error: unknown) => this.fail(String(error)));
  }

  send(request: Request): void {
    void this.started.then((worker) => {
      if (!worker || this.isOver) return;
      this.receiptTimer = setTimeout(() => this.fail("it does not respond"), RECEIPT_MILLISECONDS);
      worker.postMessage({ request } satisfies ToWorker);
    });
  }

  terminate(): void {
    this.isOver = true;
    clearTimeout(this.receiptTimer);
    void this.started.then((worker) => worker?.terminate());
  }

  private start(): Worker {
    const worker = new Worker(scriptAddress);
    worker.onerror = (event) => this.fail(event.message || "it could not start");
    worker.onmessageerror = () => this.fail("its answer could not be read");
    worker.onmessage = ({ data }: MessageEvent<FromWorker>) => {
      if (this.isOver) return;
      if (data === "received") clearTimeout(this.receiptTimer);
      else if ("response" in data) this.onResponse(data.response);
      else this.fail(data.malformed);
    };
    worker.postMessage({ engine: fileBytes(moduleName) } satisfies ToWorker);
    return worker;
  }

  private fail(reason: string): void {
    if (this.isOver) return;
    this.terminate();
    this.onFailure(reason);
  }
}
