// The page's side of a worker. Workers are given the compiled module, so a restart is quick and needs no network.

import { handedOver } from "./handover";
import type { FromWorker, Request, ToWorker } from "./worker";

/** An idle worker confirms a request at once, so one that stays silent this long is gone. */
const RECEIPT_SECONDS = 5;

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
    // This happens later, so a failure is never reported to a caller who is still in this constructor.
    this.started = handedOver()
      .module.then((engine) => this.start(engine))
      .catch((error: unknown) => this.fail(String(error)));
  }

  send(request: Request): void {
    void this.started.then((worker) => {
      if (!worker || this.isOver) return;
      this.awaitReceipt(RECEIPT_SECONDS);
      worker.postMessage({ request } satisfies ToWorker);
    });
  }

  terminate(): void {
    this.isOver = true;
    clearTimeout(this.receiptTimer);
    void this.started.then((worker) => worker?.terminate());
  }

  private start(engine: WebAssembly.Module): Worker {
    const worker = new Worker(scriptAddress);
    worker.onerror = (event) => this.fail(event.message || "it could not start");
    worker.onmessageerror = () => this.fail("its answer could not be read");
    worker.onmessage = ({ data }: MessageEvent<FromWorker>) => {
      if (this.isOver) return;
      if (data === "received") clearTimeout(this.receiptTimer);
      else if ("response" in data) this.onResponse(data.response);
      else this.fail(data.malformed);
    };
    worker.postMessage({ engine } satisfies ToWorker);
    return worker;
  }

  /** Counts second by second, so that a time in which the page itself was held up is not blamed on the worker. */
  private awaitReceipt(secondsLeft: number): void {
    if (secondsLeft === 0) this.fail("it does not respond");
    else this.receiptTimer = setTimeout(() => this.awaitReceipt(secondsLeft - 1), 1000);
  }

  private fail(reason: string): void {
    if (this.isOver) return;
    this.terminate();
    this.onFailure(reason);
  }
}
