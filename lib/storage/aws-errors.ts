import { StorageError } from "./storage.js";

const CHECK_NETWORK = "Check the network, then try again";

export function statusOf(error: unknown): number | undefined {
  return (error as { $metadata?: { httpStatusCode?: number } } | undefined)?.$metadata?.httpStatusCode;
}

/**
 * A write whose condition failed: the object has changed (412), or another write is under way (409). At the end
 * of a multipart upload S3 can say so inside HTTP 200, which the SDK reports as 503: only the name is left.
 */
export function isLostRace(error: unknown): boolean {
  if (statusOf(error) === 412 || statusOf(error) === 409) return true;
  return error instanceof Error && ["PreconditionFailed", "ConditionalRequestConflict"].includes(error.name);
}

function causeAndRemedy(error: Error): string {
  if (error.name === "NoSuchBucket") return "there is no such bucket. Check its name";
  if (error.name === "CredentialsProviderError")
    return "no AWS credentials were found. Sign in, or set AWS_PROFILE";
  if (error.message === "Region is missing") return "no AWS region is set. Set AWS_REGION";
  if (/^(ExpiredToken|TokenRefreshRequired)/.test(error.name))
    return "your AWS session has expired. Sign in again";
  if (error.name === "RequestTimeTooSkewed") return "this machine's clock is wrong. Set it, then try again";
  if (statusOf(error) === 403) {
    return "access is denied. Check that your credentials are current and carry the uploaders' or readers' policy";
  }
  // The SDK calls a reset connection a timeout too, and leaves it the system's code.
  const { code } = error as NodeJS.ErrnoException;
  if (code === "ECONNRESET") return `the connection to AWS was cut off. ${CHECK_NETWORK}`;
  if ("syscall" in error || code === "ECONNREFUSED") {
    return `AWS could not be reached (${error.message || "the connection was refused"}). ${CHECK_NETWORK}`;
  }
  if (error.name === "TimeoutError") return `AWS did not answer in time. ${CHECK_NETWORK}`;
  const status = statusOf(error) ?? 0;
  if (status >= 500) return `AWS is busy or has a fault (HTTP ${status}). Try again in a minute`;
  return error.message || error.name;
}

/** `action` completes "Cannot ...". */
export function explainAwsError(error: unknown, action: string): unknown {
  if (!(error instanceof Error)) return error;
  return new StorageError(`Cannot ${action}: ${causeAndRemedy(error)}.`, { cause: error });
}
