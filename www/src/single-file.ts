// Starts meanwhile.html, by unpacking the page's script. The security policy knows it by its hash.

import { reportFailedLoad } from "./failed-load";
import { unpack } from "./unpack";

async function start(): Promise<void> {
  const script = document.createElement("script");
  script.type = "module";
  script.textContent = new TextDecoder().decode(await unpack("./main.js"));
  document.head.append(script);
}

start().catch(reportFailedLoad);
