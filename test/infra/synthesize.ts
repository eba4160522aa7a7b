import { App, SecretValue, Stack } from "aws-cdk-lib";
import { Template } from "aws-cdk-lib/assertions";
import { Certificate } from "aws-cdk-lib/aws-certificatemanager";
import { once } from "es-toolkit";
import { MpePipeline, type MpePipelineProps } from "../../infra/index.js";
import { resolved } from "../support/template.js";

/** A user's own app with the construct in it, and none of CDK's feature flags. */
export function stackWith(props?: MpePipelineProps) {
  const stack = new Stack(new App(), "Test");
  new MpePipeline(stack, "Pipeline", props);
  return stack;
}

/** A workbench with every setting, all invented. */
export function stackWithOwnDomain() {
  const stack = new Stack(new App(), "Test");
  const arn = "arn:aws:acm:us-east-1:123456789012:certificate/00000000-0000-0000-0000-000000000000";
  const domain = {
    name: "rf.example.com",
    certificate: Certificate.fromCertificateArn(stack, "Certificate", arn),
  };
  const provider = {
    oidcIssuerUrl: "https://id.example.com",
    clientId: "mpe",
    clientSecret: SecretValue.secretsManager("mpe-oidc"),
  };
  new MpePipeline(stack, "Pipeline", {
    workbench: { domain, provider, mfa: "required", contact: "it@example.com" },
  });
  return stack;
}

const templateWith = (props?: MpePipelineProps) => Template.fromStack(stackWith(props)).toJSON();
const defaultTemplate = once(templateWith);

/** Many files read the default stack, so it is built once. Each caller gets a copy of its own. */
export function synthesize(props?: MpePipelineProps) {
  return resolved(props ? templateWith(props) : defaultTemplate());
}
