// A first visit to the page, with a stopwatch in it.

import { installSettled } from "../browser/settled.mjs";

const TEN_MINUTES = 600_000;

/** Lends `measure` a page that shares nothing with earlier ones. `prepare` sees it before it loads. */
export async function visit({ browser, baseURL }, measure, prepare = () => {}) {
  const context = await browser.newContext({ baseURL, viewport: { width: 1280, height: 720 } });
  context.setDefaultTimeout(TEN_MINUTES);
  const page = await context.newPage();
  await page.addInitScript(installSettled);
  await page.addInitScript(installStopwatch);
  await prepare(page);
  await page.goto("./");
  await page.locator("[role=tabpanel][aria-busy=false]").waitFor();
  const result = await measure(page);
  if (await page.getByText("The worker that runs programs failed").count()) throw new Error("A worker died.");
  await context.close();
  return result;
}

/** Each of these gives the milliseconds until the engine's last answer is painted. */
export const open = (page, fields) => page.evaluate((it) => window.stopwatch.open(it), fragment(fields));
export const click = (control) => control.evaluate((it) => window.stopwatch.time(() => it.click()));
export const press = (page, name) => click(page.getByRole("button", { name, exact: true }));
export const openTab = (page, name) => click(page.getByRole("tab", { name }));

export async function expectStatus(page, word) {
  const status = await page.getByRole("status").first().textContent();
  if (!status.includes(word)) throw new Error(`Expected "${word}", but the status is: ${status}`);
}

function fragment(fields) {
  return Object.entries(fields).map(([name, value]) => `${name}=${encodeURIComponent(value)}`).join("&");
}

/** Runs in the page, so that no figure includes the way to the browser and back. */
function installStopwatch() {
  const view = () => document.querySelector("[role=tabpanel]");
  const nextTask = () => scheduler.postTask(() => {}, { priority: "user-blocking" });
  // A task that is posted from an animation frame runs once that frame is painted.
  const painted = () => new Promise(requestAnimationFrame).then(nextTask);

  async function answered() {
    await nextTask();
    await new Promise((resolve) => {
      const observer = new MutationObserver(check);
      observer.observe(view(), { attributeFilter: ["aria-busy"] });
      check();
      function check() {
        if (view().ariaBusy === "true") return;
        observer.disconnect();
        resolve();
      }
    });
  }

  /** After a long render Yew goes on from a timer, so a view that looks finished may not be. */
  async function paintAndWatch() {
    let isUnchanged = true;
    const observer = new MutationObserver(() => (isUnchanged = false));
    observer.observe(view(), { attributeFilter: ["aria-busy"], childList: true, characterData: true, subtree: true });
    await painted();
    const paintedAt = performance.now();
    await window.settled();
    observer.disconnect();
    return { isUnchanged, paintedAt };
  }

  async function time(act) {
    const start = performance.now();
    await act();
    for (;;) {
      await answered();
      const { isUnchanged, paintedAt } = await paintAndWatch();
      if (isUnchanged) return paintedAt - start;
    }
  }

  const follow = (fragment) =>
    new Promise((resolve) => {
      addEventListener("hashchange", resolve, { once: true });
      location.hash = fragment;
    });

  let jobs = 0;
  /** The comment makes each job a new one, since the engine remembers its latest. */
  async function run(job) {
    const code = `${job.code}\n// ${jobs++}`;
    const start = performance.now();
    const report = await window.meanwhile.run({ ...job, code, steps: Number.MAX_SAFE_INTEGER });
    const time = performance.now() - start;
    if (report.outcome !== "terminated") throw new Error(JSON.stringify(report.error ?? report.reason));
    return { time, state: report.state };
  }

  window.stopwatch = { painted, time, run, open: (fragment) => time(() => follow(fragment)) };
}
