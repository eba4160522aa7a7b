// Who may sign in, and in which role.
import { Duration, Fn, Stack } from "aws-cdk-lib";
import * as cognito from "aws-cdk-lib/aws-cognito";
import type { Construct } from "constructs";
import type { ServerConfig } from "../../lib/api/calls.js";
import { COMPANY_PROVIDER, ROLES } from "../../lib/api/routes.js";
import { KEPT } from "../buckets.js";
import type { CompanyProvider, WorkbenchProps } from "../props.js";
import { acknowledge, refuseProp } from "../checks.js";

/** An id token has no scope, so requiring one keeps id tokens out. */
export const SCOPE = "openid";

export interface SignIn {
  readonly pool: cognito.UserPool;
  readonly provider: cognito.IUserPoolIdentityProvider | null;
  /** Of Cognito's own pages. */
  readonly origin: string;
}

export function createSignIn(scope: Construct, { mfa = "optional", provider }: WorkbenchProps): SignIn {
  if (!["optional", "required"].includes(mfa))
    refuseProp("workbench.mfa", mfa, 'Give "optional" or "required".');
  const pool = new cognito.UserPool(scope, "Users", {
    selfSignUpEnabled: false,
    // An access token has no e-mail address. So that is made the user name, which it has and nobody can change.
    signInAliases: { username: true },
    signInCaseSensitive: false,
    autoVerify: { email: true },
    accountRecovery: cognito.AccountRecovery.EMAIL_ONLY,
    mfa: mfa === "required" ? cognito.Mfa.REQUIRED : cognito.Mfa.OPTIONAL,
    mfaSecondFactor: { otp: true, sms: false },
    passwordPolicy: {
      minLength: 12,
      requireLowercase: true,
      requireUppercase: true,
      requireDigits: true,
      requireSymbols: true,
      tempPasswordValidity: Duration.days(7),
    },
    userInvitation: {
      emailSubject: "Your sign-in for the RF exposure workbench",
      emailBody:
        "Sign in as {username} with the password {####} within a week. Whoever invited you has the workbench's address.",
    },
    featurePlan: cognito.FeaturePlan.ESSENTIALS,
    removalPolicy: KEPT,
  });
  pinIssuer(pool.node.defaultChild as cognito.CfnUserPool);
  for (const role of ROLES) pool.addGroup(role, { groupName: role });
  acknowledge(pool, {
    COG2: "Whether a second factor is required is the operator's choice, by the prop mfa.",
    COG8: "Nobody can register, and the Plus plan is charged from the first user.",
  });

  // It must be unique in the region, and the stack's id ends in a UUID.
  const domainPrefix = `mpe-${scope.node.addr.slice(-8)}-${Fn.select(2, Fn.split("/", Stack.of(scope).stackId))}`;
  const domain = pool.addDomain("Domain", {
    cognitoDomain: { domainPrefix },
    managedLoginVersion: cognito.ManagedLoginVersion.NEWER_MANAGED_LOGIN,
  });
  return { pool, provider: provider ? connect(scope, pool, provider) : null, origin: domain.baseUrl() };
}

/** The page, the authorizer and the function expect tokens from the pool's own URL. The other type has another host. */
function pinIssuer(pool: cognito.CfnUserPool): void {
  pool.issuerConfiguration = { type: "ORIGINAL" };
  // CloudFormation's reference and CDK have this property, but cfn-lint 1.47 calls it unknown.
  pool.addMetadata("cfn-lint", { config: { ignore_checks: ["E3002"] } });
}

/** Its people arrive with no role, like anyone else, until `mpe users add` gives them one. */
function connect(
  scope: Construct,
  userPool: cognito.UserPool,
  provider: CompanyProvider,
): cognito.IUserPoolIdentityProvider {
  const common = { userPool, name: COMPANY_PROVIDER };
  if ("samlMetadataUrl" in provider) {
    const metadata = cognito.UserPoolIdentityProviderSamlMetadata.url(provider.samlMetadataUrl);
    return new cognito.UserPoolIdentityProviderSaml(scope, "Provider", { ...common, metadata });
  }
  return new cognito.UserPoolIdentityProviderOidc(scope, "Provider", {
    ...common,
    issuerUrl: provider.oidcIssuerUrl,
    clientId: provider.clientId,
    clientSecret: provider.clientSecret.unsafeUnwrap(), // a reference, which CloudFormation resolves
    scopes: ["openid", "email"],
    attributeMapping: { email: cognito.ProviderAttribute.other("email") },
  });
}

/** CDK's defaults would allow the implicit flow, users to edit themselves, and a callback to example.com. */
export function createClient({ pool, provider }: SignIn, url: string): cognito.UserPoolClient {
  const client = pool.addClient("Client", {
    // Signing in through Cognito's API, and not its pages, gives tokens that can edit their user. Only renewal stays.
    // CDK takes an empty object for no setting, which allows SRP.
    authFlows: { userSrp: false },
    oAuth: {
      flows: { authorizationCodeGrant: true },
      scopes: [cognito.OAuthScope.custom(SCOPE)],
      callbackUrls: [url],
      logoutUrls: [url],
    },
    supportedIdentityProviders: [
      cognito.UserPoolClientIdentityProvider.COGNITO,
      ...(provider ? [cognito.UserPoolClientIdentityProvider.custom(provider.providerName)] : []),
    ],
    preventUserExistenceErrors: true,
    // A token verifies until it expires, so this is how long a role that was taken away lasts.
    accessTokenValidity: Duration.minutes(15),
    idTokenValidity: Duration.minutes(15),
    refreshTokenValidity: Duration.hours(12),
  });
  // Without a style, managed login shows no page.
  new cognito.CfnManagedLoginBranding(pool, "Branding", {
    userPoolId: pool.userPoolId,
    clientId: client.userPoolClientId,
    useCognitoProvidedValues: true,
  });
  return client;
}

export function signInConfig(
  { pool, origin }: SignIn,
  client: cognito.UserPoolClient,
): ServerConfig["signIn"] {
  return {
    issuer: pool.userPoolProviderUrl,
    clientId: client.userPoolClientId,
    scope: SCOPE,
    authorizeUrl: `${origin}/oauth2/authorize`,
    tokenUrl: `${origin}/oauth2/token`,
    revokeUrl: `${origin}/oauth2/revoke`,
    logoutUrl: `${origin}/logout`,
  };
}
