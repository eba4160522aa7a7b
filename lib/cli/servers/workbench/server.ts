// The workbench for one person: its page, its routes and its files, on loopback.
import { randomBytes } from "node:crypto";
import { Hono } from "hono";
import { timingSafeEqual } from "hono/utils/buffer";
import { createApi, refusalFor, refuse, type Host } from "../../../api/app.js";
import type { ServerConfig } from "../../../api/calls.js";
import { ApiRefusal } from "../../../api/refusal.js";
import { CONFIG_FILE, policyOf, servedPage } from "../../../api/served-page.js";
import type { CatchUp, Workspace } from "../../../api/workspace.js";
import type { Pipeline } from "../../../pipeline/pipeline.js";
import { explainFault, listenOnLoopback, PRIVATE_HEADERS, type LoopbackServer } from "../loopback.js";
import { LocalLinks } from "./links.js";

interface Options extends Pick<Workspace, "certificate"> {
  readonly pipeline: Pipeline;
  readonly catchUp: CatchUp;
  /** The text of workbench.html. */
  readonly page: string;
  /** Whoever has the token may do everything, under this name. */
  readonly name: string;
  readonly port: number;
}

/** The address that it gives carries the token, in its fragment, which a browser sends nowhere. */
export async function serveWorkbench(options: Options): Promise<LoopbackServer> {
  const token = randomBytes(24).toString("base64url");
  const server = await listenOnLoopback(options.port, (url) => appAt(url, token, options).fetch);
  return { ...server, url: `${server.url}#token=${token}` };
}

function appAt(url: URL, token: string, { pipeline, catchUp, page, name, certificate }: Options): Hono {
  const host: Host = {
    identify: async (given) => ((await timingSafeEqual(given, token)) ? { name, role: "approver" } : null),
    signInAdvice: 'Open the whole address that "mpe workbench" printed. It has a new one at each launch.',
    explainFault,
  };
  const links = new LocalLinks(pipeline, catchUp);
  const { html, ownPolicy } = servedPage(page);
  const headers = Object.entries({ ...PRIVATE_HEADERS, "Content-Security-Policy": policyOf(ownPolicy) });

  const app = new Hono();
  app
    .use(async (context, next) => {
      // A web page can point a name of its own at 127.0.0.1 (DNS rebinding), but its requests then carry that name.
      const { host: askedFor, origin = url.origin } = context.req.header();
      if (askedFor === url.host && origin === url.origin) await next();
      else context.res = refuse(new ApiRefusal("forbidden", `Open the workbench at ${url.href}`));
      for (const [header, value] of headers) context.header(header, value);
    })
    .get("/", (context) => context.html(html))
    .get(`/${CONFIG_FILE}`, (context) => context.json({ signIn: null } satisfies ServerConfig))
    .all("/links/:id", ({ req }) => links.serve(req.param("id"), req.raw))
    .route(
      "/",
      createApi({ pipeline, links, catchUp, certificate, contact: "whoever started mpe workbench" }, host),
    )
    .onError((error) => refuse(refusalFor(error, host)));
  return app;
}
