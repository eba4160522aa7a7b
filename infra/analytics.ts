import { Names, Stack } from "aws-cdk-lib";
import { CfnNamedQuery, CfnWorkGroup } from "aws-cdk-lib/aws-athena";
import { CfnDatabase, CfnTable } from "aws-cdk-lib/aws-glue";
import { PolicyStatement } from "aws-cdk-lib/aws-iam";
import { Construct } from "constructs";
import { RESULTS } from "../lib/pipeline/keys.js";
import { SAVED_QUERIES, SQL_TABLES } from "../lib/reports/tables/sql.js";
import type { Buckets } from "./buckets.js";
import type { MpePipelineProps } from "./props.js";
import { refuseProp } from "./checks.js";

const PREFIXES = {
  products: RESULTS.productsTable,
  changes: RESULTS.changesTable,
  rows: RESULTS.rowsTable,
  evaluations: RESULTS.evaluations,
};

const FORMATS = {
  parquet: {
    inputFormat: "org.apache.hadoop.hive.ql.io.parquet.MapredParquetInputFormat",
    outputFormat: "org.apache.hadoop.hive.ql.io.parquet.MapredParquetOutputFormat",
    serdeInfo: { serializationLibrary: "org.apache.hadoop.hive.ql.io.parquet.serde.ParquetHiveSerDe" },
  },
  jsonl: {
    inputFormat: "org.apache.hadoop.mapred.TextInputFormat",
    outputFormat: "org.apache.hadoop.hive.ql.io.HiveIgnoreKeyTextOutputFormat",
    serdeInfo: { serializationLibrary: "org.openx.data.jsonserde.JsonSerDe" },
  },
};

const QUERY_ACTIONS = [
  "athena:GetWorkGroup",
  "athena:StartQueryExecution",
  "athena:StopQueryExecution",
  "athena:ListQueryExecutions",
  "athena:GetQueryExecution",
  "athena:BatchGetQueryExecution",
  "athena:GetQueryResults",
  "athena:GetQueryResultsStream",
  "athena:ListNamedQueries",
  "athena:GetNamedQuery",
  "athena:BatchGetNamedQuery",
];
const CATALOG_ACTIONS = ["GetDatabase", "GetDatabases", "GetTable", "GetTables", "GetPartitions"];

/** The results as Glue tables, and an Athena workgroup with the saved queries. Gives the name that both have. */
export function createAnalytics(pipeline: Construct, buckets: Buckets, props: MpePipelineProps): string {
  const scope = new Construct(pipeline, "Analytics");
  const ownName = Names.uniqueResourceName(pipeline, { separator: "_", maxLength: 128 }).toLowerCase();
  const catalogId = Stack.of(scope).account;

  const database = new CfnDatabase(scope, "Database", { catalogId, databaseInput: { name: ownName } });
  for (const { name, format, columns } of SQL_TABLES) {
    const location = buckets.results.s3UrlForObject(PREFIXES[name]);
    new CfnTable(scope, `Table ${name}`, {
      catalogId,
      databaseName: database.ref,
      tableInput: {
        name,
        tableType: "EXTERNAL_TABLE",
        storageDescriptor: { ...FORMATS[format], columns, location },
      },
    });
  }

  const workgroup = new CfnWorkGroup(scope, "Workgroup", {
    name: ownName,
    recursiveDeleteOption: true, // or it cannot be deleted once it has been used
    workGroupConfiguration: {
      bytesScannedCutoffPerQuery: scanCapBytes(props),
      enforceWorkGroupConfiguration: true,
      engineVersion: { selectedEngineVersion: "Athena engine version 3" },
      resultConfiguration: {
        outputLocation: buckets.queries.s3UrlForObject("answers/"),
        encryptionConfiguration: { encryptionOption: "SSE_S3" },
      },
    },
  });
  for (const { name, description, sql } of SAVED_QUERIES) {
    new CfnNamedQuery(scope, name, {
      name,
      description,
      queryString: sql,
      database: database.ref,
      workGroup: workgroup.ref,
    });
  }
  return ownName;
}

/** What a query needs beyond the objects themselves. */
export function queryStatements(scope: Construct, ownName: string, buckets: Buckets): PolicyStatement[] {
  const arn = (service: string, resource: string): string => Stack.of(scope).formatArn({ service, resource });
  const tables = SQL_TABLES.map(({ name }) => `table/${ownName}/${name}`);
  return [
    new PolicyStatement({ actions: QUERY_ACTIONS, resources: [arn("athena", `workgroup/${ownName}`)] }),
    new PolicyStatement({
      actions: CATALOG_ACTIONS.map((action) => `glue:${action}`),
      resources: ["catalog", `database/${ownName}`, ...tables].map((resource) => arn("glue", resource)),
    }),
    new PolicyStatement({
      actions: ["s3:GetBucketLocation"],
      resources: [buckets.results.bucketArn, buckets.queries.bucketArn],
    }),
  ];
}

/** `evaluations` holds every run ever stored, and Athena charges for each byte that a query reads. */
function scanCapBytes({ queryScanCapGb = 100 }: MpePipelineProps): number {
  if (!Number.isFinite(queryScanCapGb) || queryScanCapGb < 0.01)
    refuseProp("queryScanCapGb", queryScanCapGb, "Give 0.01 or more, the lowest cap that Athena takes.");
  return Math.round(queryScanCapGb * 1e9);
}
