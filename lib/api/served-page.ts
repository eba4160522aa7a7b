// workbench.html may make no network request. A server sends the same file, changed so that it may call that server.

const OWN_POLICY = /<meta http-equiv="Content-Security-Policy" content="([^"]*)">/;

/** Beside the page. It holds a `ServerConfig`. */
export const CONFIG_FILE = "config.json";

interface ServedPage {
  readonly html: string;
  /** The file's own, for `policyOf`. It moves to a header, as the addresses to allow are not known until later. */
  readonly ownPolicy: string;
}

export function servedPage(standalone: string): ServedPage {
  const ownPolicy = OWN_POLICY.exec(standalone)?.[1];
  if (ownPolicy === undefined) throw new Error("workbench.html has no Content-Security-Policy.");
  return {
    html: standalone.replace(OWN_POLICY, `<meta name="mpe-server" content="${CONFIG_FILE}">`),
    ownPolicy,
  };
}

/** The page may call its own server and `others`, and no site may frame it. */
export function policyOf(ownPolicy: string, others: readonly string[] = []): string {
  return `${ownPolicy}; connect-src ${["'self'", ...others].join(" ")}; frame-ancestors 'none'`;
}
