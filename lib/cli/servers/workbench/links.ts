// What S3's presigned URLs are to a hosted workbench, with the same replies. A link's terms never leave this process.
import { randomBytes } from "node:crypto";
import { readBody } from "../../../api/app.js";
import type { Link } from "../../../api/calls.js";
import { ApiRefusal } from "../../../api/refusal.js";
import { API_CAPS } from "../../../api/routes.js";
import { startCatchingUp, type CatchUp, type Links, type Upload } from "../../../api/workspace.js";
import type { Pipeline } from "../../../pipeline/pipeline.js";

interface Grant {
  readonly method: "GET" | "PUT";
  readonly untilMs: number;
  serve(request: Request): Promise<Response>;
}

const PRECONDITION_FAILED = 412;

export class LocalLinks implements Links {
  readonly #grants = new Map<string, Grant>();

  constructor(
    private readonly pipeline: Pipeline,
    private readonly catchUp: CatchUp,
  ) {}

  toGet(place: "input" | "results", key: string, version: string): Promise<Link> {
    return this.#grant("GET", async () => {
      const object = await this.pipeline[place].get(key);
      if (object?.etag !== version) return new Response(null, { status: PRECONDITION_FAILED });
      // Never as a page, which would run with the workbench's own origin.
      const headers = { "content-type": "application/octet-stream", "content-disposition": "attachment" };
      return new Response(new Uint8Array(object.bytes), { headers });
    });
  }

  toPut({ key, replacing, size, uploadedBy }: Upload): Promise<Link> {
    return this.#grant("PUT", async (request) => {
      const bytes = await readBody(request, size);
      if (bytes?.length !== size)
        throw new ApiRefusal("bad-request", `This link is for ${size} bytes. Save again.`);
      const etag = await this.pipeline.input.put(key, bytes, replacing, { uploadedBy });
      if (etag === null) return new Response(null, { status: PRECONDITION_FAILED });
      startCatchingUp({ catchUp: this.catchUp });
      return new Response(null, { headers: { etag: `"${etag}"` } });
    });
  }

  serve(id: string, request: Request): Promise<Response> {
    const grant = this.#grants.get(id);
    if (grant?.method === request.method && this.pipeline.now().getTime() <= grant.untilMs)
      return grant.serve(request);
    throw new ApiRefusal(
      "forbidden",
      "This link has expired, or is for another request. Try again from the page.",
    );
  }

  #grant(method: Grant["method"], serve: Grant["serve"]): Promise<Link> {
    const nowMs = this.pipeline.now().getTime();
    for (const [old, { untilMs }] of this.#grants) if (untilMs < nowMs) this.#grants.delete(old);
    const id = randomBytes(24).toString("base64url");
    this.#grants.set(id, { method, serve, untilMs: nowMs + API_CAPS.linkSeconds * 1000 });
    return Promise.resolve({ url: `/links/${id}`, headers: {} });
  }
}
