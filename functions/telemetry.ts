// Inventories are confidential. Logs and metrics hold file names, ids and counts, and nothing from inside a file.
import { Logger } from "@aws-lambda-powertools/logger";
import { injectLambdaContext } from "@aws-lambda-powertools/logger/middleware";
import { Metrics, MetricUnit } from "@aws-lambda-powertools/metrics";
import { logMetrics } from "@aws-lambda-powertools/metrics/middleware";
import middy, { type MiddyfiedHandler } from "@middy/core";
import { StorageError } from "../lib/storage/storage.js";
import { readText } from "./environment.js";
import { METRIC_NAMESPACE, type MetricName } from "./metric-names.js";

const serviceName = readText("AWS_LAMBDA_FUNCTION_NAME");

export const logger = new Logger({ serviceName });
const metrics = new Metrics({ serviceName, namespace: METRIC_NAMESPACE });

/** The start of every handler. */
export function withTelemetry<Event, Result>(): MiddyfiedHandler<Event, Result> {
  // An early timeout would answer while the work went on. Lambda's own stops it, and counts as an error.
  return middy<Event, Result>({ timeoutEarlyInMillis: 0 })
    .use(injectLambdaContext(logger, { resetKeys: true }))
    .use(logMetrics(metrics));
}

export function count(name: MetricName, amount: number | boolean): void {
  metrics.addMetric(name, MetricUnit.Count, Number(amount));
}

/** A handler's own fault, whose message is fit for the log. */
export class HandlerError extends Error {
  override readonly name = "HandlerError";
}

/** A parser's message quotes what it could not parse, so only messages known to be harmless are kept. */
export function describeFault(fault: unknown): { name: string; message?: string; stack?: string[] } {
  if (!(fault instanceof Error)) return { name: typeof fault };
  const { name, message, stack = "" } = fault;
  const isHarmless = fault instanceof StorageError || fault instanceof HandlerError || "$metadata" in fault;
  // A stack starts with the message, whose lines can look like frames.
  const messageAt = stack.indexOf(message);
  const frames = messageAt < 0 ? [] : stack.slice(messageAt + message.length).match(/(?<=^ +at ).*/gm);
  return { name, message: isHarmless ? message : undefined, stack: frames ?? [] };
}
