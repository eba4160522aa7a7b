import { Duration } from "aws-cdk-lib";

/** Each function's memory and time. A new account allows at most 3,008 MB. */
export const SIZES = {
  evaluate: { memoryMb: 3008, timeout: Duration.minutes(15) },
  sweep: { memoryMb: 1024, timeout: Duration.minutes(5) },
  publish: { memoryMb: 3008, timeout: Duration.minutes(10) },
} as const;

export type FunctionName = keyof typeof SIZES;
