// Firefox as its makers ship it, driven by WebDriver BiDi. Playwright needs commands that the ESR does not have.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { createRequire } from "node:module";
import { createServer, type AddressInfo } from "node:net";
import { createInterface } from "node:readline";
import { expect, onTestFinished } from "vitest";
import { temporaryFolder } from "../../support/folders.js";
import { findProgram } from "./browser.js";

// Node 20 has no WebSocket of its own.
const { ws: WebSocket } = createRequire(import.meta.url)("playwright-core/lib/utilsBundle");

/** Firefox's own calls home end at a proxy that hangs up. */
async function offlineProfile() {
  const proxy = createServer((socket) => socket.destroy()).listen(0, "127.0.0.1");
  await once(proxy, "listening");
  onTestFinished(() => void proxy.close());
  const { port } = proxy.address() as AddressInfo;
  const preferences = Object.entries({
    "network.proxy.type": 1,
    "network.proxy.http": "127.0.0.1",
    "network.proxy.http_port": port,
    "network.proxy.ssl": "127.0.0.1",
    "network.proxy.ssl_port": port,
    "network.proxy.failover_direct": false,
    "network.proxy.allow_bypass": false,
    "network.dns.disabled": true,
  });
  const lines = preferences.map(([name, value]) => `user_pref("${name}", ${JSON.stringify(value)});`);
  return temporaryFolder({ "user.js": lines.join("\n") });
}

async function startFirefox() {
  const profile = await offlineProfile();
  const args = ["--headless", "--no-remote", "--profile", profile, "--remote-debugging-port", "0"];
  const firefox = spawn(findProgram("firefox-esr", "firefox"), args, { stdio: ["ignore", "ignore", "pipe"] });
  const exited = once(firefox, "exit");
  onTestFinished(async () => {
    firefox.kill();
    await exited;
  });
  for await (const line of createInterface(firefox.stderr)) {
    const address = /BiDi listening on (ws:\S+)/.exec(line)?.[1];
    if (!address) continue;
    firefox.stderr.resume();
    return address;
  }
  throw new Error("Firefox ended before it listened.");
}

/** A tab whose test fails on any console message, script error or breach of the page's policy. */
export async function watchedFirefoxTab() {
  const socket = new WebSocket(`${await startFirefox()}/session`);
  await once(socket, "open");
  const complaints: string[] = [];
  socket.on("message", (bytes) => {
    const message = JSON.parse(String(bytes));
    if (message.method === "log.entryAdded") complaints.push(message.params.text);
    else socket.emit(`reply ${message.id}`, message);
  });
  onTestFinished(() => {
    socket.terminate();
    expect(complaints).toEqual([]);
  });

  let lastId = 0;
  async function send(method: string, params: object) {
    socket.send(JSON.stringify({ id: ++lastId, method, params }));
    const [reply] = await once(socket, `reply ${lastId}`, { signal: AbortSignal.timeout(60_000) });
    if (reply.type === "error") throw new Error(`${method}: ${reply.message}`);
    return reply.result;
  }
  await send("session.new", { capabilities: {} });
  await send("session.subscribe", { events: ["log.entryAdded"] });
  const { context } = await send("browsingContext.create", { type: "tab" });

  /** The value of an expression in the page, if it is text, a number or a boolean. */
  async function evaluate(expression: string) {
    const reply = await send("script.evaluate", { expression, target: { context }, awaitPromise: true });
    if (reply.type === "exception") throw new Error(reply.exceptionDetails.text);
    return reply.result.value;
  }
  const find = (selector: string) => `document.querySelector(${JSON.stringify(selector)})`;
  return {
    complaints,
    evaluate,
    goto: (url: string) => send("browsingContext.navigate", { context, url, wait: "complete" }),
    click: (selector: string) => evaluate(`${find(selector)}.click()`),
    /** Waits until the first such element's text matches. */
    shows: (selector: string, text: RegExp) =>
      expect.poll(() => evaluate(`${find(selector)}?.textContent ?? ""`)).toMatch(text),
  };
}
