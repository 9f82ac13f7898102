// Files in and out.

import { toPng, toSvg } from "./picture";

/** More than the longest program takes in any encoding, so a file that is cut here is refused as too long. */
const MOST_BYTES = 9 << 20;
/** A browser may ask where to save before it reads the file. */
const DOWNLOAD_MILLISECONDS = 60_000;

/** There are no bytes if the file cannot be read. */
type OnFile = (name: string, bytes?: Uint8Array) => void;

const chooser = Object.assign(document.createElement("input"), { type: "file" });

/** `onFile` gets each file that is chosen, or dropped anywhere on the page. */
export function receiveFiles(onFile: OnFile): void {
  const read = (file: File | undefined) =>
    file
      ?.slice(0, MOST_BYTES)
      .arrayBuffer()
      .then(
        (bytes) => onFile(file.name, new Uint8Array(bytes)),
        () => onFile(file.name),
      );
  chooser.onchange = () => read(chooser.files?.[0]);

  const onDrag = (event: DragEvent) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    // The browser would leave the page for the file, and the editor would paste it into the draft.
    event.preventDefault();
    event.stopPropagation();
    document.body.classList.toggle("is-drop-target", event.type === "dragover");
    if (event.type === "drop") void read(event.dataTransfer.files[0]);
  };
  for (const type of ["dragover", "dragleave", "drop"] as const) addEventListener(type, onDrag, { capture: true });
}

export function chooseFile(): void {
  // Or choosing the same file again would be no change.
  chooser.value = "";
  chooser.click();
}

export function saveText(name: string, text: string): void {
  // As text/plain, some browsers would add .txt to the name.
  save(name, new Blob([text], { type: "application/octet-stream" }));
}

export async function savePicture(name: string, report: (isSaved: boolean) => void): Promise<void> {
  const scene = document.querySelector<HTMLElement>(".scene");
  const draw = name.endsWith(".svg") ? toSvg : toPng;
  const picture = scene && (await draw(scene).catch(() => null));
  if (picture) save(name, picture);
  report(Boolean(picture));
}

function save(name: string, content: Blob): void {
  const href = URL.createObjectURL(content);
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_MILLISECONDS);
}
