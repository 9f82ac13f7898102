// The main script, which load.ts runs. The styles, the fonts and the licences are inside it.

import instantiate, { startPage } from "compiled:app";
import { loadFonts } from "./fonts";
import { handedOver } from "./handover";
import "./licences-element";
import { run } from "./scripting";

const fonts = loadFonts();

async function start(): Promise<void> {
  await instantiate({ module_or_path: await handedOver().module });
  // Trees are laid out by measuring their text, which must be in its real font by then.
  await fonts;
  document.head.append(Object.assign(document.createElement("style"), { textContent: PAGE_STYLES }));
  startPage();
}

handedOver().provide({ start, run });
