// Tells, from inside the page, when it has done all that it was asked.

/**
 * Runs in the page, and defines `window.settled()`. The tab panel's aria-busy is the signal, but after a long
 * render Yew goes on from a timer of no delay, and until then the signal lags behind a click. So those timers are counted.
 */
export function installSettled() {
  const { setTimeout, clearTimeout } = window;
  const pending = new Set();
  window.setTimeout = (callback, delay, ...rest) => {
    if (delay !== 0) return setTimeout(callback, delay, ...rest);
    const timer = setTimeout(() => {
      pending.delete(timer);
      callback(...rest);
    });
    pending.add(timer);
    return timer;
  };
  window.clearTimeout = (timer) => {
    pending.delete(timer);
    clearTimeout(timer);
  };

  const isAnswered = () => document.querySelector("[role=tabpanel][aria-busy=false]") !== null;
  const nextChange = () =>
    new Promise((resolve) => {
      const observer = new MutationObserver(() => resolve(observer.disconnect()));
      observer.observe(document, { attributeFilter: ["aria-busy"], childList: true, subtree: true });
    });

  window.settled = async () => {
    do {
      while (!isAnswered()) await nextChange();
      // This timer comes after all that were set before it.
      await new Promise((resolve) => setTimeout(resolve));
    } while (pending.size > 0 || !isAnswered());
  };
}
