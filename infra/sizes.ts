import { Duration } from "aws-cdk-lib";

/** From the largest permitted inventory: see docs/performance.md. A new account allows at most 3,008 MB. */
export const SIZES = {
  evaluate: { memoryMb: 2048, timeout: Duration.minutes(15) },
  sweep: { memoryMb: 2048, timeout: Duration.minutes(5) },
  publish: { memoryMb: 3008, timeout: Duration.minutes(10) },
} as const;

export type FunctionName = keyof typeof SIZES;
