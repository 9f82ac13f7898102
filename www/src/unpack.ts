/** The bytes of a file that meanwhile.html carries inside. The hosted page carries none. */
export function unpack(address: string): Promise<ArrayBuffer> | undefined {
  const base64 = document.getElementById(address)?.textContent;
  if (!base64) return undefined;
  const packed = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
  return new Response(new Blob([packed]).stream().pipeThrough(new DecompressionStream("gzip"))).arrayBuffer();
}
