import { Duration } from "aws-cdk-lib";
import type { MpePipelineProps } from "./props.js";

/** From the largest permitted inventory: see docs/performance.md. Many accounts allow at most 3,008 MB, and a new one may allow less. */
export const SIZES = {
  evaluate: { memoryMb: 3008, timeout: Duration.minutes(15) },
  sweep: { memoryMb: 2048, timeout: Duration.minutes(5) },
  publish: { memoryMb: 3008, timeout: Duration.minutes(10) },
  // The API waits 30 s for it. The memory is for the CPU that comes with it.
  workbench: { memoryMb: 2048, timeout: Duration.seconds(29) },
} as const;

export type FunctionName = keyof typeof SIZES;

export function memoryMbOf(name: FunctionName, props: MpePipelineProps): number {
  const given = typeof props.memoryMb === "object" ? props.memoryMb[name] : props.memoryMb;
  const memoryMb = given ?? SIZES[name].memoryMb;
  if (!Number.isInteger(memoryMb) || memoryMb < 128 || memoryMb > 10_240) {
    throw new Error(`memoryMb is ${memoryMb} for ${name}. Give a whole number from 128 to 10240.`);
  }
  return memoryMb;
}

/** The most that any function is given, which is all that is known of what the account allows. */
export function largestMemoryMb(props: MpePipelineProps): number {
  return Math.max(...(Object.keys(SIZES) as FunctionName[]).map((name) => memoryMbOf(name, props)));
}

/** How many Lambda invocations a new account may run at once. With so few, Lambda lets no function reserve any. */
const NEW_ACCOUNT_CONCURRENCY = 10;
/** Of sweep, and of publish. It is the lowest limit that Lambda takes for a queue. */
export const LEAST_CONCURRENCY = 2;
/** A queued message can wait, but a request to the workbench fails if Lambda has no room for it. */
const LEFT_FOR_WORKBENCH = 3;

export function concurrentEvaluationsOf({ concurrentEvaluations, workbench }: MpePipelineProps): number {
  const others = 2 * LEAST_CONCURRENCY + (workbench ? LEFT_FOR_WORKBENCH : 0);
  return concurrentEvaluations ?? NEW_ACCOUNT_CONCURRENCY - others;
}
