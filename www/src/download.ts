// Gets the page's two large files, or finds out why they cannot be had.
//
// They are gzipped by the bundler and not by the host, which may not compress at all. The checksum in gzip shows any damage.

import { LoadFailure } from "./start-up";

/** Makes something of a file's contents, as they stream in. */
type Reader<T> = (contents: ReadableStream<Uint8Array>) => Promise<T>;

export async function readFromHost<T>(name: string, read: Reader<T>): Promise<T> {
  try {
    return await read(gunzip(await fetch(name)));
  } catch {
    // A stream does not say which of its stages failed, so the second try takes them one by one.
    return read(await verified(await fetchAfresh(name), new LoadFailure("damaged", name)));
  }
}

/** meanwhile.html carries each file in base64, after this script. */
export async function readFromPage<T>(name: string, read: Reader<T>): Promise<T> {
  if (document.readyState === "loading") {
    await new Promise((resolve) => document.addEventListener("DOMContentLoaded", resolve));
  }
  const failure = new LoadFailure("incomplete");
  const bytes = fromBase64(document.getElementById(name)?.textContent);
  if (!bytes) throw failure;
  return read(await verified(new Blob([bytes]), failure));
}

function gunzip(packed: Response): ReadableStream<Uint8Array> {
  return packed.body!.pipeThrough(new DecompressionStream("gzip"));
}

async function verified(packed: Blob, failure: LoadFailure): Promise<ReadableStream<Uint8Array>> {
  try {
    return new Response(await new Response(gunzip(new Response(packed))).arrayBuffer()).body!;
  } catch {
    throw failure;
  }
}

function fromBase64(text: string | undefined): Uint8Array<ArrayBuffer> | undefined {
  if (!text) return undefined;
  try {
    const characters = atob(text);
    return new Uint8Array(characters.length).map((_, index) => characters.charCodeAt(index));
  } catch {
    return undefined;
  }
}

/** Goes past the browser's cache, in case the damage is there. */
async function fetchAfresh(name: string): Promise<Blob> {
  const response = await fetch(name, { cache: "reload" }).catch(async () => {
    throw await whyNoAnswer(name);
  });
  const isWebPage = response.headers.get("Content-Type")?.startsWith("text/html");
  if (!response.ok || isWebPage) throw await whyWrongAnswer(name, response.status);
  return response.blob().catch(() => {
    throw new LoadFailure("unreachable");
  });
}

async function whyNoAnswer(name: string): Promise<LoadFailure> {
  if (location.protocol === "file:") return new LoadFailure("from-disk");
  // A sandbox makes even the page's own host foreign. The single file asks it for nothing more.
  if (window.origin === "null" && !location.pathname.endsWith("/meanwhile.html")) {
    location.replace(`meanwhile.html${location.search}${location.hash}`);
    return new LoadFailure("redirected");
  }
  const unfollowed = await fetch(name, { redirect: "manual" }).catch(() => undefined);
  return new LoadFailure(unfollowed?.type === "opaqueredirect" ? "redirected" : "unreachable");
}

async function whyWrongAnswer(name: string, status: number): Promise<LoadFailure> {
  if (status >= 500 || status === 429) return new LoadFailure("unreachable", `The site answered with error ${status}.`);
  if (await isOutdated(name)) return new LoadFailure("updated");
  return new LoadFailure(status === 404 || status === 410 ? "missing" : "logged-out", name);
}

/** Files are named by their content, so a page from an old cache asks for names that the current one lacks. */
async function isOutdated(name: string): Promise<boolean> {
  try {
    const current = await (await fetch(location.href, { cache: "reload" })).text();
    return current.includes('id="start-up"') && !current.includes(name);
  } catch {
    return false;
  }
}
