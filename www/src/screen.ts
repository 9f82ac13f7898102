// Where the page stands: in a frame, or on the whole screen.

export function isInFrame(): boolean {
  return window.parent !== window;
}

export function isFullScreen(): boolean {
  return Boolean(document.fullscreenElement);
}

export async function setFullScreen(isWanted: boolean): Promise<void> {
  if (isWanted === isFullScreen()) return;
  // A link may ask for Present before anyone has touched the page.
  if (isWanted && navigator.userActivation?.isActive === false) return;
  try {
    await (isWanted ? document.documentElement.requestFullscreen() : document.exitFullscreen());
  } catch {
    // Phones and frames may refuse. Present works in the window too.
  }
}
