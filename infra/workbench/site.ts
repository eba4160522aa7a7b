// One address for the page and the routes.
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { Annotations, Duration, RemovalPolicy, Stack, Token } from "aws-cdk-lib";
import * as cloudfront from "aws-cdk-lib/aws-cloudfront";
import { HttpOrigin, S3BucketOrigin } from "aws-cdk-lib/aws-cloudfront-origins";
import { BlockPublicAccess, Bucket, BucketEncryption, HttpMethods } from "aws-cdk-lib/aws-s3";
import { BucketDeployment, CacheControl, Source } from "aws-cdk-lib/aws-s3-deployment";
import type { Construct } from "constructs";
import type { ServerConfig } from "../../lib/api/calls.js";
import { CONFIG_FILE, policyOf } from "../../lib/api/served-page.js";
import { BUILT } from "../bundled-function.js";
import { acknowledge, refuseProp } from "../checks.js";
import { largestMemoryMb } from "../sizes.js";
import type { Hosting } from "./hosting.js";

interface Site {
  /** Ends in "/". */
  readonly url: string;
  readonly bucket: Bucket;
  readonly distribution: cloudfront.Distribution;
}

/** What CDK gives the function that copies the page. */
const COPIER_MEMORY_MB = 1024;
const HOST_NAME = /^([a-z0-9-]+\.)+[a-z0-9-]+$/;

export function createSite(hosting: Hosting): Site {
  const { scope, api, domain } = hosting;
  if (domain && !Token.isUnresolved(domain.name) && !HOST_NAME.test(domain.name))
    refuseProp(
      "workbench.domain.name",
      domain.name,
      'Give a host name in lower case, such as "rf.example.com".',
    );
  const bucket = new Bucket(scope, "Page", {
    blockPublicAccess: BlockPublicAccess.BLOCK_ALL,
    encryption: BucketEncryption.S3_MANAGED,
    enforceSSL: true,
    removalPolicy: RemovalPolicy.DESTROY,
    autoDeleteObjects: true, // or the page would stop the stack from being deleted or rolled back
  });
  const { region, urlSuffix } = Stack.of(scope);
  const common = {
    responseHeadersPolicy: headersPolicy(hosting),
    viewerProtocolPolicy: cloudfront.ViewerProtocolPolicy.REDIRECT_TO_HTTPS,
  };
  // It has no custom error pages, which would replace the routes' refusals too. The page routes by its fragment.
  const distribution = new cloudfront.Distribution(scope, "Site", {
    comment: "The RF exposure workbench",
    defaultRootObject: "index.html",
    defaultBehavior: { ...common, origin: S3BucketOrigin.withOriginAccessControl(bucket) },
    additionalBehaviors: {
      "/api/*": {
        ...common,
        origin: new HttpOrigin(`${api.apiId}.execute-api.${region}.${urlSuffix}`),
        viewerProtocolPolicy: cloudfront.ViewerProtocolPolicy.HTTPS_ONLY,
        allowedMethods: cloudfront.AllowedMethods.ALLOW_ALL,
        cachePolicy: cloudfront.CachePolicy.CACHING_DISABLED,
        originRequestPolicy: cloudfront.OriginRequestPolicy.ALL_VIEWER_EXCEPT_HOST_HEADER,
      },
    },
    ...(domain && {
      domainNames: [domain.name],
      certificate: domain.certificate,
      minimumProtocolVersion: cloudfront.SecurityPolicyProtocol.TLS_V1_2_2021,
    }),
  });
  // CDK makes this itself. Made here, it would get another logical id and replace that of a deployed stack.
  for (const control of distribution.node.findAll()) {
    if (control instanceof cloudfront.CfnOriginAccessControl)
      control.addPropertyOverride("OriginAccessControlConfig.Name", accountWideName(scope));
  }
  acknowledge(bucket, { S1: "It holds only the page, which is the same for everyone." });
  acknowledge(distribution, {
    CFR1: "Access is by sign-in, from any country.",
    CFR2: "Every route needs a token, and is throttled. A web ACL is the account owner's choice.",
    CFR3: "The API logs each request. CloudFront would also log queries, which name products.",
    CFR4: "CloudFront's own certificate fixes its TLS policy. With a domain, TLS 1.2 is the least.",
  });
  return { url: `https://${domain?.name ?? distribution.distributionDomainName}/`, bucket, distribution };
}

/** CloudFront's names must be unique in the account, and those that CDK gives are the same in every region. */
function accountWideName(scope: Construct): string {
  return `mpe-${scope.node.addr.slice(-8)}-${Stack.of(scope).region}`;
}

function headersPolicy({ scope, buckets, signIn }: Hosting): cloudfront.ResponseHeadersPolicy {
  const ownPolicy = readFileSync(new URL("site-policy.txt", BUILT), "utf8");
  const stores = [buckets.input, buckets.results].map(
    ({ bucketRegionalDomainName }) => `https://${bucketRegionalDomainName}`,
  );
  return new cloudfront.ResponseHeadersPolicy(scope, "Headers", {
    responseHeadersPolicyName: accountWideName(scope),
    securityHeadersBehavior: {
      contentSecurityPolicy: {
        contentSecurityPolicy: policyOf(ownPolicy, [signIn.origin, ...stores]),
        override: true,
      },
      contentTypeOptions: { override: true },
      referrerPolicy: { referrerPolicy: cloudfront.HeadersReferrerPolicy.NO_REFERRER, override: true },
      strictTransportSecurity: { accessControlMaxAge: Duration.days(365), override: true },
    },
  });
}

export function deployPage({ scope, pipeline }: Hosting, { bucket }: Site, config: ServerConfig): void {
  const allowedMb = largestMemoryMb(pipeline);
  const deployment = new BucketDeployment(scope, "Deployment", {
    sources: [Source.asset(fileURLToPath(new URL("site", BUILT))), Source.jsonData(CONFIG_FILE, config)],
    destinationBucket: bucket,
    // The page must match the hashes in the policy, so no copy of it may outlast a deployment. CloudFront then
    // keeps it for a second at most, and needs no invalidation.
    cacheControl: [CacheControl.noCache()],
    // Given only where it is needed, as CDK puts the figure into the logical ids.
    memoryLimit: allowedMb < COPIER_MEMORY_MB ? allowedMb : undefined,
  });
  const reason = "CDK's own function, which runs only in a deployment, and copies the page to its bucket.";
  acknowledge(deployment.handlerRole.node.scope ?? deployment, { IAM4: reason, IAM5: reason, L1: reason });
}

/**
 * Lets the page follow its links to the buckets. To name the distribution here would make a cycle, as its policy
 * names the buckets. CORS grants nothing by itself: each link is signed.
 */
export function allowTransfers({ scope, buckets: { input, results }, domain }: Hosting): void {
  if (!(input instanceof Bucket && results instanceof Bucket)) {
    Annotations.of(scope).addInfo(
      "The workbench needs a CORS rule on each existing bucket: see docs/hosting.md.",
    );
    return;
  }
  const rule = {
    allowedOrigins: [`https://${domain?.name ?? "*.cloudfront.net"}`],
    allowedHeaders: ["content-type", "if-match", "if-none-match"],
    exposedHeaders: ["ETag"],
  };
  input.addCorsRule({ ...rule, allowedMethods: [HttpMethods.GET, HttpMethods.PUT] });
  results.addCorsRule({ ...rule, allowedMethods: [HttpMethods.GET] });
}
