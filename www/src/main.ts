// Starts the page, once load.ts has unpacked it.

import instantiate, { startPage } from "compiled:app";
import moduleName from "compiled:app.wasm";
import { reportFailedLoad } from "./failed-load";
import { loadFonts } from "./fonts";
import { fileBytes, handedOver } from "./handover";
import { run } from "./scripting";

handedOver().provideRun(run);

// Trees are laid out by measuring their text, which must be in its real font by then.
Promise.all([instantiate({ module_or_path: fileBytes(moduleName) }), loadFonts()]).then(startPage).catch(reportFailedLoad);
