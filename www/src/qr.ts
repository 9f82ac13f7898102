import { toSvg } from "lean-qr/extras/svg";
import { generate } from "lean-qr/nano";

/** What the largest QR code holds, after the mark that says it is UTF-8. */
const MOST_BYTES = 2952;

/** Replaces `parent`'s children with a code as wide as it. Gives false, and leaves it empty, if `text` is too long. */
export function drawQr(parent: HTMLElement, text: string): boolean {
  parent.replaceChildren();
  if (new TextEncoder().encode(text).length > MOST_BYTES) return false;
  // Also in the dark theme, since not every camera reads light on dark.
  const code = toSvg(generate(text), document, { on: "black", off: "white" });
  code.setAttribute("width", "100%");
  code.removeAttribute("height");
  code.setAttribute("role", "img");
  code.setAttribute("aria-label", "QR code of the link");
  parent.append(code);
  return true;
}
