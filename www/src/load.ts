// The script inside the page. It unpacks the archive that holds all the rest, and starts main.ts.

import { reportFailedLoad } from "./failed-load";
import { handOver, refusal, type Run } from "./handover";
import { unpackLzma } from "./lzma";

/** meanwhile.html carries the archive inside, and the hosted page fetches it. */
async function archive(): Promise<Uint8Array> {
  const base64 = document.getElementById(ARCHIVE_NAME)?.textContent;
  if (base64) return Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
  // The archive is named by its content, so a page from an old cache finds it gone.
  const response = await fetch(ARCHIVE_NAME, { integrity: ARCHIVE_HASH }).catch(() => {
    throw new Error("its download failed, perhaps because it has been updated");
  });
  return new Uint8Array(await response.arrayBuffer());
}

async function start(): Promise<Run> {
  const contents = unpackLzma(await archive());
  let end = 0;
  const files = new Map(ARCHIVE_FILES.map(([name, size]) => [name, contents.subarray(end, (end += size))]));
  const textOf = (name: string) => new TextDecoder().decode(files.get(name));
  const style = Object.assign(document.createElement("style"), { textContent: textOf("page.css") });
  // The security policy knows this script by its hash.
  const script = Object.assign(document.createElement("script"), { type: "module", textContent: textOf("main.js") });
  return new Promise((provideRun, fail) => {
    handOver({ files, provideRun });
    // An old browser may not be able to read the script.
    addEventListener("error", (event) => fail(event.error), { once: true });
    document.head.append(style, script);
  });
}

const started = start();
started.catch(reportFailedLoad);

// There from the start, so that a script need not wait for the page.
const run: Run = (options) => started.then((run) => run(options), (error) => refusal(String(error)));
Object.assign(window, { meanwhile: { run } });
