import { keepInSight } from "./scrolling";

const SMALLEST_READABLE = 0.66;
const SMALLEST = 0.02;
const LARGEST = 3;

/**
 * Scales a drawing inside a frame that scrolls.
 * At first it fits: wholly in Present, and otherwise as far as it stays readable.
 */
export class Zoom {
  private wish: number | "fit" | "readable" = "readable";
  private scale = 1;
  private isPresenting = false;
  private readonly observer = new ResizeObserver(() => this.apply());

  /** `sheet` holds `drawing`, and is given its scaled size, which a transform does not reserve. */
  constructor(
    private readonly frame: HTMLElement,
    private readonly sheet: HTMLElement,
    private readonly drawing: HTMLElement,
  ) {
    // By its border box, or a scroll bar that comes and goes would start the fitting over.
    this.observer.observe(frame, { box: "border-box" });
    this.observer.observe(drawing);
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

  fit(): void {
    this.wish = "fit";
    this.apply();
  }

  follow(): void {
    this.apply();
    keepInSight(this.frame, this.frame.querySelector(".is-current") ? ".is-current" : ".is-root");
  }

  destroy(): void {
    this.observer.disconnect();
  }

  private apply(): void {
    const { offsetWidth: width, offsetHeight: height } = this.drawing;
    if (width === 0 || height === 0) return;
    const isPresenting = this.frame.closest(".is-presenting") !== null;
    if (isPresenting !== this.isPresenting) this.wish = isPresenting ? "fit" : "readable";
    this.isPresenting = isPresenting;
    // For a frame that takes its size from the drawing.
    this.frame.style.setProperty("--drawing-width", `${width}px`);
    this.frame.style.setProperty("--drawing-height", `${height}px`);
    const fitting = Math.min(1, (this.frame.offsetWidth - 2) / width, (this.frame.offsetHeight - 2) / height);
    if (this.wish === "fit") this.scale = fitting;
    else if (this.wish === "readable") this.scale = Math.max(fitting, SMALLEST_READABLE);
    else this.scale = this.wish;
    this.drawing.style.setProperty("--hairline", `${Math.ceil(1 / this.scale)}px`);
    this.drawing.style.transform = `scale(${this.scale})`;
    this.sheet.style.width = `${width * this.scale}px`;
    this.sheet.style.height = `${height * this.scale}px`;
  }
}
