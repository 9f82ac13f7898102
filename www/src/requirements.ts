// What the page needs of the browser and of the host's security policy. docs/hosting.md has both lists.

import { LoadFailure } from "./start-up";

/** The newest features that the styles rely on. */
const STYLE_FEATURES = [
  "selector(:has(a))",
  "(container-type: inline-size)",
  "(grid-template-columns: subgrid)",
  "(height: 1dvh)",
  "(height: 1lh)",
  "(color: color-mix(in srgb, red, blue))",
];

/** The magic number and the version, which make a module with nothing in it. */
const EMPTY_MODULE = [0, 0x61, 0x73, 0x6d, 1, 0, 0, 0];

export function checkRequirements(): void {
  if (!("DecompressionStream" in window) || !STYLE_FEATURES.every((feature) => CSS.supports(feature))) {
    throw new LoadFailure("old-browser");
  }
  if (typeof WebAssembly !== "object") throw new LoadFailure("no-webassembly");
  try {
    new WebAssembly.Module(Uint8Array.from(EMPTY_MODULE));
  } catch {
    throw new LoadFailure("forbidden", "WebAssembly");
  }
  if (document.querySelector("style")?.sheet === null) throw new LoadFailure("forbidden", "inline styling");
}

/** Reports the refusals that cannot be foreseen. Those that a browser extension meets are not the page's concern. */
export function watchPolicy(report: (failure: LoadFailure) => void): void {
  document.addEventListener("securitypolicyviolation", ({ effectiveDirective, blockedURI, disposition }) => {
    if (disposition === "report") return;
    if (effectiveDirective === "worker-src" && blockedURI.startsWith("blob")) {
      report(new LoadFailure("forbidden", "starting a worker"));
    } else if (effectiveDirective === "connect-src" && blockedURI.endsWith(MODULE_FILE)) {
      report(new LoadFailure("forbidden", "fetching files"));
    }
  });
}
