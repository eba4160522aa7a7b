import { Template } from "aws-cdk-lib/assertions";
import { AwsSolutionsChecks } from "cdk-nag";
import { describe, expect, it } from "vitest";
import { ROUTES } from "../../lib/api/routes.js";
import { allows, statementsOf } from "../support/iam.js";
import { resolved, resourceOf, resourcesOf } from "../support/template.js";
import { stackWith, stackWithOwnDomain, synthesize } from "./synthesize.js";

const stacks = { plain: stackWith({ workbench: true }), own: stackWithOwnDomain() };
const [template, own] = [stacks.plain, stacks.own].map((stack) =>
  resolved(Template.fromStack(stack).toJSON()),
);

it("is wholly absent without the prop", () => {
  expect(JSON.stringify(synthesize())).not.toMatch(
    /Workbench|Cognito|CloudFront|ApiGateway|Cors|DeleteObject/,
  );
});

it.each(Object.entries(stacks))("gives cdk-nag a reason for all that it finds (%s)", (_, stack) => {
  expect(new AwsSolutionsChecks().validateScope(stack).violations).toEqual([]);
});

describe("signing in", () => {
  it("is by invitation, under a name that nobody can change", () => {
    const pool = resourceOf(template, "AWS::Cognito::UserPool");
    expect(pool).toMatchObject({
      AdminCreateUserConfig: { AllowAdminCreateUserOnly: true },
      MfaConfiguration: "OPTIONAL",
      IssuerConfiguration: { Type: "ORIGINAL" },
    });
    expect([pool.UsernameAttributes, pool.AliasAttributes]).toEqual([undefined, undefined]);
    expect(template.Resources[pool.id].DeletionPolicy).toBe("RetainExceptOnCreate");
    expect(resourceOf(own, "AWS::Cognito::UserPool")).toMatchObject({
      MfaConfiguration: "ON",
      EnabledMfas: ["SOFTWARE_TOKEN_MFA"],
    });
  });

  it("has none of CDK's loose defaults, and a page to show", () => {
    const client = resourceOf(template, "AWS::Cognito::UserPoolClient");
    const url = ["https://WorkbenchSite/"];
    expect(client).toMatchObject({
      AllowedOAuthFlows: ["code"],
      AllowedOAuthScopes: ["openid"],
      CallbackURLs: url,
      LogoutURLs: url,
      AccessTokenValidity: 15,
    });
    expect(client.GenerateSecret).toBeFalsy();
    expect(resourceOf(template, "AWS::Cognito::ManagedLoginBranding").UseCognitoProvidedValues).toBe(true);
    expect(resourceOf(template, "AWS::Cognito::UserPoolDomain").Domain).toMatch(/^[a-z\d-]{1,63}$/);
  });

  it("gives no token that can edit its user, as only Cognito's pages sign anyone in", () => {
    for (const each of [template, own])
      expect(resourceOf(each, "AWS::Cognito::UserPoolClient")).toMatchObject({
        ExplicitAuthFlows: ["ALLOW_REFRESH_TOKEN_AUTH"],
        AllowedOAuthScopes: ["openid"],
      });
  });

  it("takes a company's provider, whose secret stays out of the template", () => {
    expect(resourceOf(own, "AWS::Cognito::UserPoolIdentityProvider").ProviderDetails.client_secret).toMatch(
      /^\{\{resolve:secretsmanager:/,
    );
    const saml = synthesize({
      workbench: { provider: { samlMetadataUrl: "https://id.example.com/metadata.xml" } },
    });
    expect(resourceOf(saml, "AWS::Cognito::UserPoolIdentityProvider").ProviderType).toBe("SAML");
    expect(resourceOf(saml, "AWS::Cognito::UserPoolClient").SupportedIdentityProviders).toEqual([
      "COGNITO",
      "WorkbenchProvider",
    ]);
  });
});

it("has just the table's routes, each for an access token, and no CORS", () => {
  const routes = resourcesOf(template, "AWS::ApiGatewayV2::Route");
  expect(routes.map(({ RouteKey }) => RouteKey).sort()).toEqual(
    Object.values(ROUTES)
      .map(({ method, path }) => `${method} ${path}`)
      .sort(),
  );
  for (const route of routes)
    expect(route).toMatchObject({ AuthorizationType: "JWT", AuthorizationScopes: ["openid"] });
  expect(resourceOf(template, "AWS::ApiGatewayV2::Api").CorsConfiguration).toBeUndefined();
  expect(resourceOf(template, "AWS::ApiGatewayV2::Stage").DefaultRouteSettings).toMatchObject({
    ThrottlingRateLimit: 25,
    ThrottlingBurstLimit: 50,
  });
});

it("passes the routes through CloudFront uncached, with their token and their own refusals", () => {
  const { CacheBehaviors, CustomErrorResponses } = resourceOf(
    template,
    "AWS::CloudFront::Distribution",
  ).DistributionConfig;
  // The ids of AWS's managed policies CachingDisabled and AllViewerExceptHostHeader.
  expect(CacheBehaviors).toMatchObject([
    {
      PathPattern: "/api/*",
      CachePolicyId: "4135ea2d-6df8-44a3-9df3-4b5a84be39ad",
      OriginRequestPolicyId: "b689b0a8-53d0-40ab-baf2-68738e2966ac",
    },
  ]);
  expect(CustomErrorResponses).toBeUndefined();
});

it("names CloudFront's account-wide resources by region", () => {
  const names = [
    resourceOf(template, "AWS::CloudFront::OriginAccessControl").OriginAccessControlConfig.Name,
    resourceOf(template, "AWS::CloudFront::ResponseHeadersPolicy").ResponseHeadersPolicyConfig.Name,
  ];
  expect(names).toEqual(Array(2).fill(expect.stringMatching(/^mpe-\w{8}-us-east-1$/)));
});

it("copies the page uncached, waits for no invalidation, and deletes it with the stack", () => {
  const copy = resourceOf(template, "Custom::CDKBucketDeployment");
  expect([copy.SystemMetadata, copy.DistributionId]).toEqual([{ "cache-control": "no-cache" }, undefined]);
  expect(resourcesOf(template, "Custom::S3AutoDeleteObjects")).toMatchObject([
    { BucketName: "WorkbenchPage" },
  ]);
});

it("has a policy that CloudFront can hold, with the longest names", () => {
  const longest = resolved(Template.fromStack(stacks.plain).toJSON(), (id) =>
    id.startsWith("AWS::") ? undefined : "x".repeat(110),
  );
  const { ContentSecurityPolicy } = resourceOf(longest, "AWS::CloudFront::ResponseHeadersPolicy")
    .ResponseHeadersPolicyConfig.SecurityHeadersConfig;
  expect(ContentSecurityPolicy.ContentSecurityPolicy).toMatch(/^default-src 'none'[^*]{100,1700}$/);
});

it("uses a domain of one's own for the address, the callback and CORS", () => {
  expect(resourceOf(own, "AWS::CloudFront::Distribution").DistributionConfig.Aliases).toEqual([
    "rf.example.com",
  ]);
  expect(resourceOf(own, "AWS::Cognito::UserPoolClient").CallbackURLs).toEqual(["https://rf.example.com/"]);
  expect(resourceOf(own, "AWS::S3::Bucket", "Results").CorsConfiguration.CorsRules).toMatchObject([
    { AllowedOrigins: ["https://rf.example.com"], AllowedMethods: ["GET"] },
  ]);
});

it.each([
  ["s3:PutObject", "Input/inventories/hub.csv", {}, true],
  ["s3:DeleteObject", "Input/inventories/hub.csv", {}, true],
  ["s3:DeleteObjectVersion", "Input/inventories/hub.csv", {}, false],
  ["s3:DeleteObject", "Input/waivers.csv", {}, false],
  ["s3:PutObject", "Input/other.csv", {}, false],
  [
    "s3:PutObject",
    "Results/signoffs/a.zip",
    { "s3:if-none-match": "*", "s3:ObjectCreationOperation": "true" },
    true,
  ],
  ["s3:PutObject", "Results/signoffs/a.zip", { "s3:ObjectCreationOperation": "true" }, false],
  ["s3:DeleteObject", "Results/signoffs/a.zip", {}, false],
  ["s3:PutObject", "Results/summaries/hub.csv.json", {}, false],
  ["s3:PutObject", "Results/state/limits.json", {}, false],
  ["s3:GetObject", "Queries/answer.csv", {}, false],
  ["cognito-idp:AdminAddUserToGroup", "WorkbenchUsers", {}, false],
])("the function's role: %s on %s with %j is %s", (action, resource, keys, isAllowed) => {
  expect(allows(statementsOf(template, "WorkbenchServer"), action, resource, keys)).toBe(isAllowed);
});

it.each([
  [{ contact: " " }, "workbench.contact is blank"],
  [{ domain: { name: "https://rf.example.com/" } }, "Give a host name"],
  [{ mfa: "on" }, 'Give "optional" or "required"'],
])("stops the synthesis for %j", (workbench, message) => {
  expect(() => stackWith({ workbench })).toThrow(message);
});
