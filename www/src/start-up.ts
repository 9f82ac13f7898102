// The message that stands in for the page while it loads, or if it cannot. index.html has the words.

/** Each is the id of a template in index.html. */
type Cause =
  | "old-browser"
  | "no-webassembly"
  | "forbidden"
  | "from-disk"
  | "redirected"
  | "unreachable"
  | "logged-out"
  | "updated"
  | "missing"
  | "damaged"
  | "incomplete"
  | "unexpected";

export class LoadFailure extends Error {
  constructor(
    readonly kind: Cause,
    readonly detail = "",
  ) {
    super(`${kind} ${detail}`);
  }
}

// The app clears the body, so these are found before it starts.
const panel = document.getElementById("start-up")!;
const message = document.getElementById("start-up-message")!;
const templates = new Map(Array.from(document.querySelectorAll("template"), (it) => [it.id, it.content]));

let failure: LoadFailure | undefined;

export function showProgress(stage: "loading" | "slow"): void {
  if (!failure) show(stage);
}

/** Returns the words that are shown. */
export function showFailure(error: unknown): string {
  // What a policy forbids also fails in some vaguer way, and the browser may report either first.
  if (failure?.kind !== "forbidden") {
    failure = error instanceof LoadFailure ? error : new LoadFailure("unexpected", String(error));
    message.setAttribute("role", "alert");
    show(failure.kind, failure.detail);
  }
  if (!panel.isConnected) {
    // The app may be running, so it keeps the old body to draw on.
    document.body = document.createElement("body");
    document.body.append(panel);
  }
  return message.textContent.replace(/\s+/g, " ").trim();
}

function show(id: string, detail = ""): void {
  message.textContent = "";
  message.append(templates.get(id)!.cloneNode(true));
  message.querySelector("samp")?.append(detail);
  // The program in a link goes along to the single file.
  const link = message.querySelector<HTMLAnchorElement>("a:not([download])");
  if (link) link.hash = location.hash;
}
