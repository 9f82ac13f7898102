// The page's side of a worker. Workers start from memory, so a restart needs no network.

import engineAddress from "compiled:worker.wasm";
import { download } from "./download";
import type { FromWorker, ToWorker } from "./worker";

/** An idle worker confirms a request at once, so one that stays silent this long is gone. */
const RECEIPT_MILLISECONDS = 5000;

const scriptAddress = URL.createObjectURL(new Blob([WORKER_SCRIPT], { type: "text/javascript" }));
let engine: Promise<ArrayBuffer> | undefined;

/** Downloads the engine once, or again if that failed. */
export function loadEngine(): Promise<ArrayBuffer> {
  engine ??= download(engineAddress).catch((error: unknown) => {
    engine = undefined;
    throw error;
  });
  return engine;
}

/** Takes one request at a time. After a failure, or `terminate`, it calls nothing more. */
export class EngineWorker {
  private readonly started: Promise<Worker | void>;
  private isOver = false;
  private receiptTimer?: number;

  constructor(
    private readonly onResponse: (response: unknown) => void,
    private readonly onFailure: (reason: string) => void,
  ) {
    this.started = loadEngine()
      .then((bytes) => this.start(bytes))
      .catch((error: unknown) => this.fail(String(error)));
  }

  send(request: unknown): void {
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

  private start(bytes: ArrayBuffer): Worker {
    const worker = new Worker(scriptAddress);
    worker.onerror = (event) => this.fail(event.message || "it could not start");
    worker.onmessageerror = () => this.fail("its answer could not be read");
    worker.onmessage = ({ data }: MessageEvent<FromWorker>) => {
      if (this.isOver) return;
      if (data === "received") clearTimeout(this.receiptTimer);
      else if ("response" in data) this.onResponse(data.response);
      else this.fail(data.malformed);
    };
    worker.postMessage({ engine: bytes } satisfies ToWorker);
    return worker;
  }

  private fail(reason: string): void {
    if (this.isOver) return;
    this.terminate();
    this.onFailure(reason);
  }
}
