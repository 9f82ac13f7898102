// `<qr-code text="…">`, which draws itself.

import { drawQr } from "./qr";

class QrCode extends HTMLElement {
  static observedAttributes = ["text"];

  attributeChangedCallback(): void {
    if (!drawQr(this, this.getAttribute("text") ?? "")) this.textContent = "This link is too long for a QR code.";
  }
}

customElements.define("qr-code", QrCode);
