// A real OpenID Connect server on loopback, with Cognito's addresses and the claims of its access tokens.
import { createHash, randomUUID } from "node:crypto";
import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { text } from "node:stream/consumers";
import { exportJWK, generateKeyPair, SignJWT } from "jose";
import Provider from "oidc-provider";

/** By user name, with their groups. */
const PEOPLE: Record<string, string[]> = {
  "viewer@example.com": ["viewer"],
  "engineer@example.com": ["engineer"],
  "approver@example.com": ["approver"],
  "newcomer@example.com": [],
};

const LOGIN_PAGE = `<!doctype html><html lang="en"><title>Sign in</title><link rel="icon" href="data:,">
<main><h1>Sign in</h1><form method="post"><label>Username <input name="username"></label><button>Sign in</button></form></main>`;

/** Listens at once, as the template needs its address. `serve` then gives it the template's client. */
export async function startIssuer() {
  const server = createServer({ keepAliveTimeout: 0 }).listen(0, "127.0.0.1");
  await once(server, "listening");
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  const { privateKey } = await generateKeyPair("RS256", { extractable: true });
  const key = { ...(await exportJWK(privateKey)), kid: "test", alg: "RS256" };
  const issuer = {
    url,
    /** Of the access tokens issued from now on. */
    tokenSeconds: 900,
    /** While this is set, no sign-in can be renewed without the user. */
    refusesRenewal: false,
    /** Signs any claims with the issuer's key. */
    mint: (claims: object) =>
      new SignJWT({ ...claims }).setProtectedHeader({ alg: "RS256", kid: key.kid }).sign(privateKey),
    serve,
    stop: () => server.close().closeAllConnections(),
  };

  /** `client` is the template's AWS::Cognito::UserPoolClient. */
  function serve(clientId: string, client) {
    const provider = new Provider(url, {
      clients: [
        {
          client_id: clientId,
          token_endpoint_auth_method: "none",
          grant_types: ["authorization_code", "refresh_token"],
          response_types: client.AllowedOAuthFlows,
          redirect_uris: client.CallbackURLs,
          scope: client.AllowedOAuthScopes.join(" "),
        },
      ],
      jwks: { keys: [key] },
      cookies: { keys: [randomUUID()] },
      routes: {
        authorization: "/oauth2/authorize",
        token: "/oauth2/token",
        revocation: "/oauth2/revoke",
        jwks: "/.well-known/jwks.json",
      },
      pkce: { required: () => true },
      clientBasedCORS: () => true,
      issueRefreshToken: () => true,
      expiresWithSession: () => false,
      rotateRefreshToken: false,
      ttl: {
        AccessToken: () => issuer.tokenSeconds,
        IdToken: 900,
        RefreshToken: 3600,
        Interaction: 600,
        Session: 3600,
        Grant: 3600,
      },
      findAccount: ({ oidc }, accountId) =>
        issuer.refusesRenewal && oidc.params?.grant_type === "refresh_token"
          ? undefined
          : { accountId, claims: () => ({ sub: accountId }) },
      extraTokenClaims: (_, { accountId }) => {
        const username = Buffer.from(accountId, "hex").toString();
        return { token_use: "access", username, "cognito:groups": PEOPLE[username] };
      },
      formats: {
        customizers: {
          jwt: (_, __, { payload }) =>
            void Object.assign(payload, { aud: clientId, scope: client.AllowedOAuthScopes.join(" ") }),
        },
      },
      features: {
        devInteractions: { enabled: false },
        revocation: { enabled: true },
        resourceIndicators: {
          defaultResource: () => "urn:workbench",
          useGrantedResource: () => true,
          getResourceServerInfo: () => ({ scope: "", accessTokenFormat: "jwt" }),
        },
      },
      renderError: (context, error) => void (context.body = JSON.stringify(error)),
    });

    provider.on("server_error", (_, error) => console.error(error));

    async function logIn(request, response) {
      const username =
        request.method === "POST" ? new URLSearchParams(await text(request)).get("username")! : "";
      if (!(username in PEOPLE))
        return response.writeHead(200, { "content-type": "text/html" }).end(LOGIN_PAGE);
      const accountId = Buffer.from(username).toString("hex");
      const grant = new provider.Grant({ accountId, clientId });
      grant.addOIDCScope(client.AllowedOAuthScopes.join(" "));
      await provider.interactionFinished(request, response, {
        login: { accountId },
        consent: { grantId: await grant.save() },
      });
    }

    function logOut(query: URLSearchParams, response) {
      if (query.get("client_id") !== clientId || !client.LogoutURLs.includes(query.get("logout_uri"))) {
        return response.writeHead(400).end("Cognito takes client_id and a registered logout_uri.");
      }
      const forgotten = ["_session", "_session.legacy"].map((name) => `${name}=; Path=/; Max-Age=0`);
      response.writeHead(302, { location: query.get("logout_uri"), "set-cookie": forgotten }).end();
    }

    const others = provider.callback();
    server.on("request", (request, response) => {
      const { pathname, searchParams } = new URL(request.url!, url);
      if (pathname.startsWith("/interaction/")) void logIn(request, response);
      else if (pathname === "/logout") logOut(searchParams, response);
      else void others(request, response);
    });
  }
  return issuer;
}

/** The code flow with PKCE, as a browser goes through it. `config` is the `signIn` of the site's config.json. */
export async function signInOverHttp(config, redirectUri: string, username: string) {
  const verifier = randomUUID() + randomUUID();
  const client = { client_id: config.clientId, redirect_uri: redirectUri };
  const challenge = createHash("sha256").update(verifier).digest("base64url");
  const query = {
    ...client,
    response_type: "code",
    scope: config.scope,
    code_challenge: challenge,
    code_challenge_method: "S256",
  };
  const cookies = new Map<string, string>();
  let address = new URL(`${config.authorizeUrl}?${new URLSearchParams(query)}`);
  while (!address.href.startsWith(redirectUri)) {
    const form = address.pathname.startsWith("/interaction/")
      ? { method: "POST", body: new URLSearchParams({ username }) }
      : {};
    const reply = await fetch(address, {
      ...form,
      redirect: "manual",
      headers: { cookie: [...cookies.values()].join("; ") },
    });
    for (const cookie of reply.headers.getSetCookie())
      cookies.set(cookie.split("=")[0], cookie.split(";")[0]);
    if (!reply.headers.has("location"))
      throw new Error(`${username} could not sign in: ${await reply.text()}`);
    address = new URL(reply.headers.get("location")!, address);
  }
  const code = address.searchParams.get("code")!;
  const body = new URLSearchParams({
    ...client,
    grant_type: "authorization_code",
    code,
    code_verifier: verifier,
  });
  const tokens = await (await fetch(config.tokenUrl, { method: "POST", body })).json();
  if (!tokens.access_token) throw new Error(`${address.search} gave ${JSON.stringify(tokens)}`);
  return tokens;
}
