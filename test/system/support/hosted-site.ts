// Stands in for CloudFront and the HTTP API: the template's own files, headers, routes and authorizer.
import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { createServer, type IncomingMessage } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { buffer } from "node:stream/consumers";
import { createRemoteJWKSet, jwtVerify } from "jose";
import { contentTypeOf } from "../../../lib/storage/content-type.js";
import { resourceOf, resourcesOf, type Template } from "../../support/template.js";

const LAMBDA_PAYLOAD_BYTES = 6 * 2 ** 20;

const refusal = (statusCode: number, message: string) => ({
  statusCode,
  headers: { "content-type": "application/json" },
  body: JSON.stringify({ message }),
});

/** Listens at once, as the template needs its address. `serve` then gives it the template. */
export async function startSite() {
  const server = createServer({ keepAliveTimeout: 0 }).listen(0, "127.0.0.1");
  await once(server, "listening");
  const site = {
    origin: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    /** While this is set, the API answers as it does past its rate. */
    isThrottled: false,
    serve,
    stop: () => server.close().closeAllConnections(),
  };

  /** `onLoopback` turns the template's https addresses into those of their stand-ins. */
  function serve(template: Template, folder: string, lambda, onLoopback: (text: string) => string) {
    const files = deployedFiles(template, folder, onLoopback);
    const { SecurityHeadersConfig: security } = resourceOf(
      template,
      "AWS::CloudFront::ResponseHeadersPolicy",
    ).ResponseHeadersPolicyConfig;
    const headers = {
      "content-security-policy": onLoopback(security.ContentSecurityPolicy.ContentSecurityPolicy),
      "referrer-policy": security.ReferrerPolicy.ReferrerPolicy,
      "x-content-type-options": "nosniff",
    };
    const { DefaultRootObject } = resourceOf(template, "AWS::CloudFront::Distribution").DistributionConfig;
    const api = httpApi(template, lambda);

    function fromBucket(path: string) {
      const key = path.slice(1) || DefaultRootObject;
      if (!files.has(key)) return refusal(403, "Access Denied");
      return { statusCode: 200, headers: { "content-type": contentTypeOf(key) }, body: files.get(key) };
    }

    server.on("request", async (request, response) => {
      const body = await buffer(request);
      const [path] = request.url!.split("?");
      const isApi = path.startsWith("/api/");
      const reply = !isApi
        ? fromBucket(path)
        : site.isThrottled
          ? refusal(429, "Too Many Requests")
          : await api(request, body);
      response.writeHead(reply.statusCode, { ...reply.headers, ...headers });
      response.end(Buffer.from(reply.body, reply.isBase64Encoded ? "base64" : "utf8"));
    });
  }
  return site;
}

/** What CDK's deployment copies to the page's bucket, with its markers filled in. */
function deployedFiles(template: Template, folder: string, onLoopback: (text: string) => string) {
  const { SourceObjectKeys, SourceMarkers } = resourceOf(template, "Custom::CDKBucketDeployment");
  const files = new Map<string, string>();
  for (const [place, key] of SourceObjectKeys.entries()) {
    const asset = join(folder, `asset.${key.replace(".zip", "")}`);
    for (const name of readdirSync(asset)) {
      const markers = Object.entries<string>(SourceMarkers[place]);
      const held = readFileSync(join(asset, name), "utf8");
      const filled = markers.reduce((text, [marker, value]) => text.replaceAll(marker, value), held);
      files.set(name, markers.length > 0 ? onLoopback(filled) : held);
    }
  }
  return files;
}

function httpApi(template: Template, lambda) {
  const routes = resourcesOf(template, "AWS::ApiGatewayV2::Route");
  const { Issuer, Audience } = resourceOf(template, "AWS::ApiGatewayV2::Authorizer").JwtConfiguration;
  const keys = createRemoteJWKSet(new URL(`${Issuer}/.well-known/jwks.json`));
  let last: Promise<unknown> = Promise.resolve();

  return async ({ method, url, headers }: IncomingMessage, body: Buffer) => {
    const [rawPath, rawQueryString = ""] = url!.split("?");
    const route = routes.find(({ RouteKey }) => RouteKey === `${method} ${rawPath}`);
    if (!route) return refusal(404, "Not Found");
    const token = headers.authorization?.replace(/^Bearer /, "") ?? "";
    const claims = (await jwtVerify(token, keys, { issuer: Issuer }).catch(() => null))?.payload;
    if (!claims || !Audience.includes(claims.aud ?? claims.client_id)) return refusal(401, "Unauthorized");
    const scopes = String(claims.scope).split(" ");
    if (route.AuthorizationScopes?.some((scope) => scopes.includes(scope)) === false)
      return refusal(403, "Forbidden");

    const event = {
      version: "2.0",
      routeKey: route.RouteKey,
      rawPath,
      rawQueryString,
      headers,
      requestContext: { domainName: "api.test", http: { method, path: rawPath } },
      body: body.length > 0 ? body.toString() : undefined,
      isBase64Encoded: false,
    };
    if (JSON.stringify(event).length > LAMBDA_PAYLOAD_BYTES) return refusal(413, "Request Entity Too Large");
    const reply = await (last = last.then(() => lambda.call(event)));
    return JSON.stringify(reply).length > LAMBDA_PAYLOAD_BYTES
      ? refusal(500, "Internal Server Error")
      : reply;
  };
}
