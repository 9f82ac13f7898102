// A page behind a WebDriver server, with the few methods of Playwright's that a visitor uses.

import { writeFile } from "node:fs/promises";

const KEYS = { Backspace: "\uE003", Enter: "\uE007", Control: "\uE009" };

async function send(address, method, body) {
  const response = await fetch(address, { method, body: body && JSON.stringify(body) });
  const { value } = await response.json();
  if (!response.ok) throw new Error(`${value.error}: ${value.message}`);
  return value;
}

export async function newPage(server) {
  const { sessionId } = await send(`${server}/session`, "POST", { capabilities: {} });
  const session = `${server}/session/${sessionId}`;
  const post = (command, body = {}) => send(`${session}/${command}`, "POST", body);
  const act = (type, ...actions) => post("actions", { actions: [{ id: type, type, actions }] });
  const strike = (key, ...types) => act("key", ...types.map((type) => ({ type, value: KEYS[key] ?? key })));
  await post("window/rect", { width: 1280, height: 800 });

  const page = {
    goto: (url) => post("url", { url }),
    reload: () => post("refresh"),
    evaluate: (action, argument = null) => post("execute/sync", { script: `return (${action})(arguments[0])`, args: [argument] }),
    screenshot: async ({ path }) => writeFile(path, await send(`${session}/screenshot`, "GET"), "base64"),
    mouse: {
      click: (x, y) => act("pointer", { type: "pointerMove", x, y }, { type: "pointerDown", button: 0 }, { type: "pointerUp", button: 0 }),
    },
    keyboard: {
      down: (key) => strike(key, "keyDown"),
      up: (key) => strike(key, "keyUp"),
      press: (key) => strike(key, "keyDown", "keyUp"),
    },
  };
  return { page, close: () => send(session, "DELETE") };
}
