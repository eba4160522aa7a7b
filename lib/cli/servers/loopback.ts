// What the dashboard's server and the workbench's have in common.
import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { getRequestListener } from "@hono/node-server";
import { StorageError } from "../../storage/storage.js";
import { UsageError } from "../exit.js";

const LOOPBACK = "127.0.0.1";

/** Results are confidential and change: no cache keeps them, and no other site may frame or embed them. */
export const PRIVATE_HEADERS = {
  "Cache-Control": "no-store",
  "Content-Security-Policy": "frame-ancestors 'none'",
  "Cross-Origin-Resource-Policy": "same-origin",
  "Referrer-Policy": "no-referrer",
  "X-Content-Type-Options": "nosniff",
};

export function explainFault(fault: unknown): string {
  return fault instanceof StorageError ? fault.message : `mpe had an internal error: ${String(fault)}`;
}

export interface LoopbackServer {
  readonly url: string;
  close(): Promise<void>;
}

/** Port 0 picks a free one. */
export async function listenOnLoopback(
  port: number,
  answererAt: (url: URL) => Parameters<typeof getRequestListener>[0],
): Promise<LoopbackServer> {
  const server = createServer().listen(port, LOOPBACK);
  await once(server, "listening").catch((cause: unknown) => {
    throw new UsageError(
      `Cannot listen on port ${port}: it is in use or reserved. Choose another with --port.`,
      { cause },
    );
  });
  const url = new URL(`http://${LOOPBACK}:${(server.address() as AddressInfo).port}/`);
  const listener = getRequestListener(answererAt(url), { overrideGlobalObjects: false });
  server.on("request", (request, response) => void listener(request, response));
  return {
    url: url.href,
    async close() {
      server.close();
      server.closeAllConnections();
      await once(server, "close");
    },
  };
}
