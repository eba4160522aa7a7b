import { StorageError } from "./storage.js";

export function statusOf(error: unknown): number | undefined {
  return (error as { $metadata?: { httpStatusCode?: number } } | undefined)?.$metadata?.httpStatusCode;
}

function causeAndCure(error: Error): string {
  if (error.name === "NoSuchBucket") return "there is no such bucket. Check its name";
  if (error.name === "CredentialsProviderError")
    return "no AWS credentials were found. Sign in, or set AWS_PROFILE";
  if (error.message === "Region is missing") return "no AWS region is set. Set AWS_REGION";
  if (statusOf(error) === 403) {
    return "access is denied. Check that your credentials are current and carry the uploaders' or readers' policy";
  }
  if ("syscall" in error || error.name === "TimeoutError") {
    return `AWS could not be reached (${error.message}). Check the network, then try again`;
  }
  return error.message || error.name;
}

/** `action` completes "Cannot ...". */
export function explainAwsError(error: unknown, action: string): unknown {
  if (!(error instanceof Error)) return error;
  return new StorageError(`Cannot ${action}: ${causeAndCure(error)}.`, { cause: error });
}
