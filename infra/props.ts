import type { SecretValue } from "aws-cdk-lib";
import type { ICertificate } from "aws-cdk-lib/aws-certificatemanager";
import type { Schedule } from "aws-cdk-lib/aws-events";
import type { RetentionDays } from "aws-cdk-lib/aws-logs";

/** Two buckets by name, in the stack's own account and region. */
export interface ExistingBuckets {
  readonly input: string;
  readonly results: string;
}

/** In MB, from 128 to 10,240. A function that is left out keeps its default. */
export interface FunctionMemory {
  readonly evaluate?: number;
  readonly sweep?: number;
  readonly publish?: number;
  readonly workbench?: number;
}

/** A company's own sign-in: SAML, by the address of its metadata, or OpenID Connect. */
export type CompanyProvider =
  | { readonly samlMetadataUrl: string }
  | { readonly oidcIssuerUrl: string; readonly clientId: string; readonly clientSecret: SecretValue };

export interface WorkbenchProps {
  /**
   * Whom someone without a role is told to ask, such as an e-mail address.
   * @default "whoever gave you this address"
   */
  readonly contact?: string;

  /**
   * Whether people who sign in with a password must also use an authenticator app. To enrol them, give
   * "required": Cognito asks each to set one up at the next sign-in. With "optional", it asks nobody.
   * @default "optional"
   */
  readonly mfa?: "optional" | "required";

  /**
   * A host name of your own, with its certificate, which must be in us-east-1. Point the name at the
   * output `WorkbenchCloudFrontName`.
   * @default - an address at cloudfront.net
   */
  readonly domain?: { readonly name: string; readonly certificate: ICertificate };

  /**
   * Lets people sign in with their company account too.
   * @default - only people who were invited, with a password
   */
  readonly provider?: CompanyProvider;
}

export interface MpePipelineProps {
  /**
   * Gets the alerts and the alarms, once its owner has confirmed the subscription.
   * @default - nobody; subscribe to `alertTopic`
   */
  readonly alertEmail?: string;

  /**
   * The rule sets for rows that name none.
   * @default - those of settings.json in the input bucket, or else ["fcc", "ised"]
   */
  readonly rules?: readonly string[];

  /**
   * The separation from people for rows that give none.
   * @default - that of settings.json in the input bucket, or else 20
   */
  readonly distanceCm?: number;

  /**
   * How many of each evaluation's worst combinations are stored. Verdicts rest on all of them, whatever this is.
   * @default - as many as `mpe run` keeps
   */
  readonly keepCombinations?: number;

  /**
   * When to look for results that are out of date. At least once a day, or an alarm goes off.
   * @default - daily at 00:05 UTC, just after a new edition can have come into force
   */
  readonly sweepSchedule?: Schedule;

  /**
   * How many inventories are evaluated at once, from 2 to 1,000. Keep it 4 below the account's quota of
   * concurrent Lambda executions, or 7 below with the workbench. The default fits a new account's quota of 10.
   * @default 6, or 3 with the workbench
   */
  readonly concurrentEvaluations?: number;

  /**
   * How long the functions' logs are kept.
   * @default RetentionDays.THREE_MONTHS
   */
  readonly logRetention?: RetentionDays;

  /**
   * The memory of every function in MB, or of each. A new account may allow less than the defaults.
   * @default { evaluate: 3008, sweep: 2048, publish: 3008, workbench: 2048 }
   */
  readonly memoryMb?: number | FunctionMemory;

  /**
   * Athena cancels a query that reads more than this many GB.
   * @default 100
   */
  readonly queryScanCapGb?: number;

  /**
   * The buckets that a deleted stack left behind, for a new stack to carry on with. Set it from the first
   * deployment, and leave it set.
   * @default - the stack makes its own
   */
  readonly existingBuckets?: ExistingBuckets;

  /**
   * Hosts the workbench for a team, with sign-in and roles. Give `true`, or its settings.
   * @default false
   */
  readonly workbench?: boolean | WorkbenchProps;
}
