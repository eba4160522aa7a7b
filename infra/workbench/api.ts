// The HTTP API and the one function behind it.
import { HttpApi, HttpMethod, HttpStage, LogGroupLogDestination } from "aws-cdk-lib/aws-apigatewayv2";
import { AccessLogFormat } from "aws-cdk-lib/aws-apigateway";
import { HttpJwtAuthorizer } from "aws-cdk-lib/aws-apigatewayv2-authorizers";
import { HttpLambdaIntegration } from "aws-cdk-lib/aws-apigatewayv2-integrations";
import type { UserPoolClient } from "aws-cdk-lib/aws-cognito";
import type { Function as LambdaFunction } from "aws-cdk-lib/aws-lambda";
import { Construct } from "constructs";
import { API_CAPS, ROUTES } from "../../lib/api/routes.js";
import { bundledFunction, keptLog, setEnvironment } from "../bundled-function.js";
import type { MpePipelineProps } from "../props.js";
import { pipelineVariables } from "../workers.js";
import type { Hosting } from "./hosting.js";
import { SCOPE } from "./sign-in.js";

/** With the route and never the query, which can hold a product's name. */
const ACCESS_LOG = {
  requestId: "$context.requestId",
  time: "$context.requestTime",
  route: "$context.routeKey",
  status: "$context.status",
  sub: "$context.authorizer.claims.sub",
  error: "$context.error.responseType",
};

/** It has no CORS: the page reaches it at the page's own address. */
export function createHttpApi(scope: Construct, pipeline: MpePipelineProps): HttpApi {
  const httpApi = new HttpApi(scope, "Api", {
    description: "The workbench's routes",
    createDefaultStage: false,
  });
  new HttpStage(httpApi, "Stage", {
    httpApi,
    autoDeploy: true,
    throttle: { rateLimit: API_CAPS.requestsPerSecond, burstLimit: API_CAPS.burst },
    accessLogSettings: {
      destination: new LogGroupLogDestination(keptLog(httpApi, pipeline)),
      format: AccessLogFormat.custom(JSON.stringify(ACCESS_LOG)),
    },
  });
  return httpApi;
}

/** Only the routes of the table reach the function, and only with an access token. */
export function serveRoutes(hosting: Hosting, client: UserPoolClient): LambdaFunction {
  const { scope, api, signIn, buckets, pipeline, contact = "whoever gave you this address" } = hosting;
  if (contact.trim() === "")
    throw new Error('workbench.contact is blank. Say whom to ask for a role, such as "it@example.com".');
  const server = new Construct(scope, "Server");
  const description = "Serves the workbench's routes";
  const serve = bundledFunction(server, { name: "workbench", description, buckets, pipeline });
  setEnvironment(serve, {
    ...pipelineVariables(buckets, pipeline),
    TOKEN_ISSUER: signIn.pool.userPoolProviderUrl,
    CLIENT_ID: client.userPoolClientId,
    CONTACT: contact,
  });

  const authorizer = new HttpJwtAuthorizer("Authorizer", signIn.pool.userPoolProviderUrl, {
    jwtAudience: [client.userPoolClientId],
  });
  const integration = new HttpLambdaIntegration("Integration", serve, { scopePermissionToRoute: false });
  for (const { method, path } of Object.values(ROUTES)) {
    api.addRoutes({
      path,
      methods: [HttpMethod[method]],
      integration,
      authorizer,
      authorizationScopes: [SCOPE],
    });
  }
  return serve;
}
