// The script inside the page. It gets the module and the main script, and starts them.

import { readFromHost, readFromPage } from "./download";
import { handOver, type Main, refusal, type Run } from "./handover";
import { checkRequirements, watchPolicy } from "./requirements";
import { LoadFailure, showFailure, showProgress } from "./start-up";

/** The whole download takes about 4 seconds at 1.6 Mbit/s. */
const SLOW_MILLISECONDS = 20_000;

async function load(): Promise<Main> {
  checkRequirements();
  const read = IS_SINGLE_FILE ? readFromPage : readFromHost;
  const module = read(MODULE_FILE, compile);
  const script = read(SCRIPT_FILE, (contents) => new Response(contents).text());
  // The script is the smaller, and gets ready while the module is still on its way.
  const [main] = await Promise.all([script.then((text) => execute(text, module)), module]);
  await main.start();
  return main;
}

async function compile(contents: ReadableStream<Uint8Array>): Promise<WebAssembly.Module> {
  try {
    return await WebAssembly.compileStreaming(new Response(contents, { headers: { "Content-Type": "application/wasm" } }));
  } catch (error) {
    throw error instanceof WebAssembly.CompileError ? new LoadFailure("old-browser", String(error)) : error;
  }
}

/** The security policy knows the script by its hash. It runs at the moment that it is added. */
function execute(text: string, module: Promise<WebAssembly.Module>): Promise<Main> {
  return new Promise((provide, fail) => {
    const onError = ({ error }: ErrorEvent) =>
      fail(error instanceof SyntaxError ? new LoadFailure("old-browser", String(error)) : error);
    handOver({ module, provide });
    addEventListener("error", onError);
    document.head.append(Object.assign(document.createElement("script"), { text }));
    removeEventListener("error", onError);
    // This counts only if the script has neither answered nor thrown.
    fail(new LoadFailure("forbidden", "the main script"));
  });
}

showProgress("loading");
setTimeout(() => showProgress("slow"), SLOW_MILLISECONDS);
watchPolicy(showFailure);

const runner: Promise<Run> = load().then(
  (main) => main.run,
  (error) => {
    const words = showFailure(error);
    return async () => refusal(words);
  },
);

// This is there from the start, so that a script need not wait for the page.
const run: Run = async (options) => (await runner)(options);
Object.assign(window, { meanwhile: { run } });
