// Who may touch which keys. Nobody may erase anything: every version of an upload stays.
import { Stack } from "aws-cdk-lib";
import { PolicyStatement, type Conditions } from "aws-cdk-lib/aws-iam";
import type { IBucket } from "aws-cdk-lib/aws-s3";
import type { Construct, IConstruct } from "constructs";
import { READABLE_RESULTS } from "../lib/api/routes.js";
import {
  INPUT,
  INPUT_STEMS,
  LIMITS_STATE,
  PORTFOLIO_STATE,
  PUBLISH_STATE,
  PUBLISHED,
  RESULTS,
  TABLES_STATE,
  WITHDRAWALS,
} from "../lib/pipeline/keys.js";
import type { Buckets } from "./buckets.js";
import { acknowledge } from "./checks.js";

/** Keys, and prefixes that end in "/" or ".". What may be written may be read, as a conditional put needs that. */
interface Keys {
  readonly read?: readonly string[];
  readonly write?: readonly string[];
  /** May be written only where there is nothing yet. */
  readonly create?: readonly string[];
  /** May be deleted, which only hides the latest version. */
  readonly withdraw?: readonly string[];
}

type Access = Partial<Record<keyof Buckets, Keys>>;

const EVERYTHING = "";
const UPLOADS = [...Object.values(INPUT), ...Object.values(INPUT_STEMS)];
const ACCEPTED = [LIMITS_STATE, TABLES_STATE];
const CURRENT = [RESULTS.summaries, RESULTS.refused];
const HISTORY = [RESULTS.history, RESULTS.refusedHistory];
const RUNS = [RESULTS.evaluations, RESULTS.combinations, RESULTS.reports, RESULTS.runRows];
const USED_BY_RUNS = [RESULTS.editions, RESULTS.answers, RESULTS.parts];
const EVALUATED = [...CURRENT, ...HISTORY, ...RUNS, ...USED_BY_RUNS];

const ACCESS = {
  evaluate: {
    input: { read: [INPUT.inventories] },
    results: { read: ACCEPTED, write: EVALUATED },
  },
  sweep: {
    input: { read: UPLOADS },
    results: { read: EVALUATED, write: ACCEPTED }, // it looks for files that have been lost
  },
  publish: {
    results: {
      read: [...CURRENT, ...ACCEPTED, RESULTS.runRows, RESULTS.signOffs], // it checks each dossier once
      write: [...HISTORY, PUBLISH_STATE, PORTFOLIO_STATE, ...Object.values(PUBLISHED)],
    },
  },
  uploader: {
    input: { write: UPLOADS },
    results: { read: [...CURRENT, RESULTS.evaluations, ...ACCEPTED] },
  },
  signer: {
    results: { create: [RESULTS.signOffs] },
  },
  // Its links carry its own rights, so this is also all that any user of the workbench can reach.
  workbench: {
    input: { write: UPLOADS, withdraw: [...Object.values(INPUT), INPUT_STEMS.details, INPUT_STEMS.settings] },
    results: {
      read: [
        ...READABLE_RESULTS,
        ...CURRENT,
        ...HISTORY,
        ...USED_BY_RUNS,
        ...ACCEPTED,
        PUBLISH_STATE,
        PORTFOLIO_STATE,
      ],
      write: [WITHDRAWALS],
      create: [RESULTS.signOffs],
    },
  },
  reader: {
    results: { read: [EVERYTHING] },
    queries: { write: [EVERYTHING] },
  },
} satisfies Record<string, Access>;

const IF_NONE_MATCH = { Null: { "s3:if-none-match": "false" } };
/** The start and the parts of a multipart upload make no object, and carry no condition. Its end does both. */
const MAKES_NO_OBJECT = { Bool: { "s3:ObjectCreationOperation": "false" } };

export function bucketStatements(buckets: Buckets, who: keyof typeof ACCESS): PolicyStatement[] {
  return Object.entries<Keys>(ACCESS[who]).flatMap(([name, keys]) => {
    const { read = [], write = [], create = [], withdraw = [] } = keys;
    const bucket = buckets[name as keyof Buckets];
    return [
      // Without this, a missing key answers 403 and not 404. A condition on the prefix would not cover that.
      new PolicyStatement({ actions: ["s3:ListBucket"], resources: [bucket.bucketArn] }),
      ...allow(["s3:GetObject"], bucket, [...new Set([...read, ...write, ...create])]),
      ...allow(["s3:PutObject", "s3:AbortMultipartUpload"], bucket, write),
      ...allow(["s3:PutObject"], bucket, create, IF_NONE_MATCH),
      ...allow(["s3:PutObject"], bucket, create, MAKES_NO_OBJECT),
      ...allow(["s3:AbortMultipartUpload"], bucket, create),
      ...allow(["s3:DeleteObject"], bucket, withdraw),
    ];
  });
}

function allow(
  actions: string[],
  bucket: IBucket,
  keys: readonly string[],
  conditions?: Conditions,
): PolicyStatement[] {
  const resources = keys.map((key) =>
    bucket.arnForObjects(key === EVERYTHING || /[/.]$/.test(key) ? `${key}*` : key),
  );
  return resources.length === 0 ? [] : [new PolicyStatement({ actions, resources, conditions })];
}

/** Lets `mpe upload` and `mpe users` read the stack's outputs. */
export function findStackStatement(scope: Construct): PolicyStatement {
  return new PolicyStatement({
    actions: ["cloudformation:DescribeStacks"],
    resources: [Stack.of(scope).stackId],
  });
}

export function acknowledgeKeyWildcards(holders: IConstruct[]): void {
  const reason =
    "Users name the objects, so a grant covers a prefix of one bucket. No action has a wildcard.";
  for (const holder of holders) acknowledge(holder, { IAM5: reason });
}
