// `<licence-notices>`, which fills itself with the text of LICENSES.txt, and needs no network for it.

class LicenceNotices extends HTMLElement {
  connectedCallback(): void {
    this.textContent = LICENCE_NOTICES;
  }
}

customElements.define("licence-notices", LicenceNotices);
