// `window.meanwhile.run`, which gives what `meanwhile run --json` prints.

import { EngineWorker } from "./engine-worker";
import { refusal } from "./handover";

type Response = { run: { state: Map<string, string> } } | { error: unknown };

const TEXT_FIELDS = ["code", "state", "semantics", "rules", "unset", "strategy", "scope", "input", "range"];

let worker: EngineWorker | undefined;
let deliver: (result: object) => void;
let queue: Promise<unknown> = Promise.resolve();

/** Calls are answered in turn, by a worker that the page neither waits for nor stops. */
export function run(options: unknown): Promise<object> {
  const job = readJob(options);
  if (typeof job === "string") return Promise.resolve(refusal(job));
  const result = queue.then(() => ask(job));
  queue = result;
  return result;
}

/** The job, or what is wrong with it. The engine checks the names of the options. */
function readJob(options: unknown): object | string {
  const given: Record<string, unknown> = Object(options);
  if (typeof given.code !== "string") return "`code` must be the program, as a string";
  const fields = [...TEXT_FIELDS, "steps"].filter((name) => given[name] != null);
  const wrong = fields.find((name) => name !== "steps" && typeof given[name] !== "string");
  if (wrong) return `\`${wrong}\` must be a string`;
  const steps = given.steps ?? 0;
  if (typeof steps !== "number" || !Number.isSafeInteger(steps) || steps < 0) {
    return "`steps` must be a whole number from 0 to 2^53 - 1";
  }
  const choices = readChoices(given.choices ?? []);
  if (!choices) return '`choices` must be whole numbers from 1 up, such as [2, 1] or "2,1"';
  // Every rule file has a space, and no rule set's name has.
  const key = (name: string) => (name === "rules" && /\S\s+\S/.test(String(given.rules)) ? "rule_file" : name);
  return { ...Object.fromEntries(fields.map((name) => [key(name), given[name]])), choices };
}

function readChoices(given: unknown): number[] | undefined {
  if (given === "") return [];
  const choices: unknown = typeof given === "string" ? given.split(",").map(Number) : given;
  const isOption = (option: number) => Number.isInteger(option) && option >= 1 && option < 2 ** 32;
  return Array.isArray(choices) && choices.every(isOption) ? choices : undefined;
}

function ask(job: object): Promise<object> {
  return new Promise((resolve) => {
    deliver = resolve;
    worker ??= new EngineWorker(
      (response) => deliver(plain(response as Response)),
      (reason) => {
        worker = undefined;
        deliver(refusal(reason));
      },
    );
    worker.send({ run: job });
  });
}

function plain(response: Response): object {
  if ("error" in response) return response;
  // The state travels as a Map, because assigning to an object would lose a variable named __proto__.
  return { ...response.run, state: Object.fromEntries(response.run.state) };
}
