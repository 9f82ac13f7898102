// `<pane-divider pane="program">`, the line that resizes a pane and hides it, by mouse or by keyboard.
// It sets `--program-width` or `--program-height`, and the styles do the rest.

import { recall, remember } from "./layout-memory";

interface Pane {
  title: string;
  /** Whether the pane is to the left of its divider, or above it. */
  comesFirst: boolean;
  canHide: boolean;
}

const PANES: Record<string, Pane> = {
  program: { title: "program", comesFirst: true, canHide: true },
  variables: { title: "variables", comesFirst: false, canHide: true },
  // Each of these has a control of its own that closes it.
  asides: { title: "side panel", comesFirst: false, canHide: false },
};

/** Sizes are in per cent of the room that the pane shares with its neighbour. */
const SMALLEST = 10;
const LARGEST = 75;
const KEY_STEP = 3;
const DIRECTIONS: Record<string, number> = { ArrowLeft: -1, ArrowUp: -1, ArrowRight: 1, ArrowDown: 1 };

class PaneDivider extends HTMLElement {
  private readonly handle = document.createElement("div");
  private readonly toggle = document.createElement("button");
  private readonly observer = new ResizeObserver(() => this.describe());
  private name = "";
  private pane!: Pane;

  connectedCallback(): void {
    this.name = this.getAttribute("pane") ?? "";
    const pane = PANES[this.name];
    if (!pane) throw new Error(`no pane is called ${this.name}`);
    this.pane = pane;

    const { handle, toggle } = this;
    handle.tabIndex = 0;
    handle.title = "Drag to resize. A double click restores the usual size.";
    handle.setAttribute("role", "separator");
    handle.setAttribute("aria-label", `Size of the ${pane.title}`);
    handle.onpointerdown = (event) => handle.setPointerCapture(event.pointerId);
    handle.onpointermove = (event) => handle.hasPointerCapture(event.pointerId) && this.drag(event);
    handle.ondblclick = () => this.resize(undefined);
    handle.onkeydown = (event) => this.press(event);
    toggle.onclick = () => this.setHidden(!this.isHidden());
    this.replaceChildren(handle, ...(pane.canHide ? [toggle] : []));

    // Later, since the page is not yet in the document, and so cannot say whether it is embedded.
    queueMicrotask(() => this.restore());
    this.observer.observe(this);
  }

  disconnectedCallback(): void {
    this.observer.disconnect();
  }

  private press(event: KeyboardEvent): void {
    const direction = DIRECTIONS[event.key];
    if (direction) this.resize(this.size() + direction * (this.pane.comesFirst ? KEY_STEP : -KEY_STEP));
    else if (event.key === "Home") this.resize(SMALLEST);
    else if (event.key === "End") this.resize(LARGEST);
    else if (event.key === "Enter" && this.pane.canHide) this.setHidden(!this.isHidden());
    else return;
    event.preventDefault();
  }

  private drag({ clientX, clientY }: PointerEvent): void {
    const room = this.parentElement!.getBoundingClientRect();
    const share = this.dimension() === "width" ? (clientX - room.left) / room.width : (clientY - room.top) / room.height;
    this.resize(100 * (this.pane.comesFirst ? share : 1 - share));
  }

  /** `undefined` is the usual size. */
  private resize(size: number | undefined): void {
    remember(`${this.name}-${this.dimension()}`, size === undefined ? size : withinBounds(size));
    this.setHidden(false);
  }

  setHidden(isHidden: boolean): void {
    remember(`${this.name}-hidden`, isHidden || undefined);
    this.restore();
  }

  private restore(): void {
    const { style } = document.documentElement;
    for (const name of [`${this.name}-width`, `${this.name}-height`]) {
      const size = recall(name);
      style.setProperty(`--${name}`, typeof size === "number" ? `${withinBounds(size)}%` : null);
    }
    this.toggleAttribute("data-hidden", this.isHidden());
    this.toggle.title = `${this.isHidden() ? "Show" : "Hide"} the ${this.pane.title}`;
    this.toggle.setAttribute("aria-label", this.toggle.title);
    this.describe();
  }

  private describe(): void {
    this.handle.setAttribute("aria-orientation", this.dimension() === "width" ? "vertical" : "horizontal");
    this.handle.setAttribute("aria-valuenow", String(Math.round(this.size())));
  }

  private isHidden(): boolean {
    return this.pane.canHide && recall(`${this.name}-hidden`) === true;
  }

  private dimension(): "width" | "height" {
    return this.offsetHeight > this.offsetWidth ? "width" : "height";
  }

  private size(): number {
    const pane = this.pane.comesFirst ? this.previousElementSibling : this.nextElementSibling;
    const extent = (element: Element | null) => element?.getBoundingClientRect()[this.dimension()] ?? 0;
    return (100 * extent(pane)) / Math.max(1, extent(this.parentElement));
  }
}

export function showHiddenPanes(): void {
  for (const divider of document.querySelectorAll<PaneDivider>("pane-divider[data-hidden]")) divider.setHidden(false);
}

function withinBounds(size: number): number {
  return Math.min(LARGEST, Math.max(SMALLEST, Math.round(size * 10) / 10));
}

customElements.define("pane-divider", PaneDivider);
