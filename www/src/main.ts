// Loads the page.

import startApp from "compiled:app";
import appAddress from "compiled:app.wasm";
import { download } from "./download";
import { loadEngine } from "./engine-worker";
import { reportFailedLoad } from "./failed-load";
import { loadFonts } from "./fonts";
import { run } from "./scripting";

Object.assign(window, { meanwhile: { run } });

// Begun now, to arrive along with the app. The first worker reports a failure.
loadEngine().catch(() => {});

// Trees are laid out by measuring their text, which must be in its real font by then.
const app = Promise.all([download(appAddress), loadFonts()]).then(([bytes]) => bytes);

startApp({ module_or_path: app }).catch(reportFailedLoad);
