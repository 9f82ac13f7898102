// Scales a drawing inside a frame that scrolls.

import { DRAWINGS, readableSize, refitDrawing, typeSizeOf } from "./drawings";

const SMALLEST = 0.02;
const LARGEST = 3;
/** In pixels, for a scroll bar. */
const CLEARANCE = 10;

const zooms = new WeakMap<Element, Zoom>();

export function refitZoom(frame: Element): void {
  zooms.get(frame)?.apply();
}

/** At first the drawing shrinks as far as it stays readable. Fit shows it whole, however small. */
export class Zoom {
  private wish: number | "whole" | "readable" = "readable";
  private scale = 1;

  /** `sheet` holds `drawing`, and is given its scaled size, which a transform does not reserve. */
  constructor(
    private readonly frame: HTMLElement,
    private readonly sheet: HTMLElement,
    private readonly drawing: HTMLElement,
  ) {
    zooms.set(frame, this);
  }

  multiply(factor: number): void {
    const { frame, scale: before } = this;
    const middleX = frame.scrollLeft + frame.clientWidth / 2;
    const middleY = frame.scrollTop + frame.clientHeight / 2;
    this.wish = Math.min(LARGEST, Math.max(SMALLEST, before * factor));
    this.apply();
    frame.scrollLeft = (middleX * this.scale) / before - frame.clientWidth / 2;
    frame.scrollTop = (middleY * this.scale) / before - frame.clientHeight / 2;
  }

  toggleFit(): void {
    this.wish = this.wish === "whole" ? "readable" : "whole";
    this.frame.toggleAttribute("data-shows-whole", this.wish === "whole");
    const button = this.frame.parentElement?.querySelector(".zoom > :last-child");
    button?.setAttribute("aria-pressed", String(this.wish === "whole"));
    this.apply();
  }

  apply(): void {
    const { frame, sheet, drawing } = this;
    drawing.querySelectorAll<HTMLElement>(DRAWINGS).forEach(refitDrawing);
    const { offsetWidth: width, offsetHeight: height } = drawing;
    if (width === 0 || height === 0) return;
    // A frame in a page that scrolls is as high as its drawing, up to a limit.
    const tallest = parseFloat(getComputedStyle(frame).maxHeight) || frame.offsetHeight;
    const fitting = Math.min(1, (frame.offsetWidth - CLEARANCE) / width, (tallest - 2) / height);
    const typeSize = typeSizeOf(drawing.querySelector(DRAWINGS) ?? drawing);
    if (this.wish === "whole") this.scale = fitting;
    else if (this.wish === "readable") this.scale = Math.max(fitting, readableSize() / typeSize);
    else this.scale = this.wish;
    drawing.style.setProperty("--hairline", `${Math.ceil(1 / this.scale)}px`);
    drawing.style.transform = `scale(${this.scale})`;
    sheet.style.width = `${width * this.scale}px`;
    sheet.style.height = `${height * this.scale}px`;
  }
}
