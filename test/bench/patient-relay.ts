import { once } from "node:events";
import { createServer, request } from "node:http";
import type { AddressInfo } from "node:net";

const BEAT_MS = 5_000;

/**
 * Stands in front of moto, which is silent while it joins gigabytes of parts, so that the client gives up. S3 then
 * answers 200 at once and sends white space until it is done (its API reference, CompleteMultipartUpload). So does this.
 */
export async function startPatientRelay(motoUrl: string) {
  const server = createServer((asked, reply) => {
    const { method, url, headers } = asked;
    const isCompletion = method === "POST" && url.includes("uploadId=");
    const beat = isCompletion ? setInterval(() => reply.write(" "), BEAT_MS) : undefined;
    const relayed = request(motoUrl + url, { method, headers }, (answer) => {
      clearInterval(beat);
      if (!reply.headersSent) reply.writeHead(answer.statusCode, answer.headers);
      answer.pipe(reply);
    });
    asked.pipe(relayed.on("error", () => reply.destroy()));
  });
  // The handler can be busy for longer than an idle connection is kept.
  server.keepAliveTimeout = 0;
  await once(server.listen(0, "127.0.0.1"), "listening");
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    stop: () => server.close().closeAllConnections(),
  };
}
