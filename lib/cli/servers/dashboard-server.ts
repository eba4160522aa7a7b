import { PUBLISHED, RESULTS } from "../../pipeline/keys.js";
import { downloadNameOf } from "../../reports/filing.js";
import { contentTypeOf } from "../../storage/content-type.js";
import type { Storage } from "../../storage/storage.js";
import { explainFault, listenOnLoopback, PRIVATE_HEADERS, type LoopbackServer } from "./loopback.js";

/** Serves the results, read-only, to this machine alone. Port 0 picks a free one. Rejects if it cannot listen. */
export function serveDashboard(results: Storage, port: number): Promise<LoopbackServer> {
  return listenOnLoopback(
    port,
    (url) =>
      (request, { incoming }) =>
        answer(request, incoming.url ?? "", results, url).catch((fault: unknown) =>
          reply(500, explainFault(fault)),
        ),
  );
}

/** `address` is as it was sent, with its dots unresolved. */
async function answer(request: Request, address: string, results: Storage, url: URL): Promise<Response> {
  // A web page can point a name of its own at 127.0.0.1 (DNS rebinding), but its requests then carry that name.
  if (request.headers.get("host") !== url.host) return reply(403, `Open the dashboard at ${url.href}`);
  if (request.method !== "GET" && request.method !== "HEAD") return reply(405, "The dashboard is read-only.");

  const key = keyOf(address);
  if (key === null) return reply(400, "This is not the address of a result.");
  const object = await results.get(key);
  if (object === null) return reply(404, 'There is no such result. "mpe run" writes them.');
  const response = reply(200, object.bytes, contentTypeOf(key));
  if (key.startsWith(RESULTS.signOffs)) {
    const name = encodeURIComponent(downloadNameOf(key));
    response.headers.set("Content-Disposition", `attachment; filename*=UTF-8''${name}`);
  }
  return response;
}

/** Null for an address that is malformed or could lead outside the results. */
function keyOf(address: string): string | null {
  const [path = ""] = address.split("?");
  if (path === "/") return PUBLISHED.dashboard;
  if (!path.startsWith("/")) return null;
  try {
    const key = decodeURIComponent(path.slice(1));
    // Windows takes a backslash for a separator too.
    const strays = key.split(/[/\\]/).some((part) => ["", ".", ".."].includes(part));
    return strays || key.includes("\0") ? null : key;
  } catch {
    return null;
  }
}

function reply(status: number, content: string | Uint8Array, type = "text/plain; charset=utf-8"): Response {
  const body = typeof content === "string" ? Buffer.from(`${content}\n`) : content;
  const headers = { Allow: "GET, HEAD", "Content-Type": type, "Content-Length": String(body.length) };
  return new Response(new Uint8Array(body), { status, headers: { ...PRIVATE_HEADERS, ...headers } });
}
