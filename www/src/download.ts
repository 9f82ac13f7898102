import { unpack } from "./unpack";

/** Gets one of the site's files. As bytes, since not every host knows WebAssembly's media type. */
export async function download(address: string): Promise<ArrayBuffer> {
  const packed = unpack(address);
  if (packed) return packed;
  const response = await fetch(new URL(address, import.meta.url));
  // Files are named by their content, so this is what a page from an old cache meets.
  if (response.status === 404) throw new Error(`${address} is gone. Reload the page to get the newest version`);
  if (!response.ok) throw new Error(`${address} gave status ${response.status}`);
  return response.arrayBuffer();
}
