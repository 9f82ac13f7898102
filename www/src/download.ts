/** Fetches one of the site's files. As bytes, since not every host knows WebAssembly's media type. */
export async function download(address: string): Promise<ArrayBuffer> {
  const response = await fetch(new URL(address, import.meta.url));
  if (!response.ok) throw new Error(`${address} gave status ${response.status}`);
  return response.arrayBuffer();
}
