import { StorageError } from "../storage/storage.js";

export const EXIT = { ok: 0, notPassing: 1, error: 2 } as const;

/** The command goes on, and ends with the worst status that it was given. */
export function raiseExitStatus(status: number): void {
  if (status > Number(process.exitCode ?? EXIT.ok)) process.exitCode = status;
}

/** Ends the command with a message and no stack trace. */
export class UsageError extends Error {
  override readonly name = "UsageError";
}

/** Whether its message tells the user what to do. Any other error is a bug. */
export function isExplained(error: unknown): error is Error {
  return error instanceof UsageError || error instanceof StorageError;
}

/** For a file whose errors must not stop the others. If it cannot be used, calls `onBroken` and returns undefined. */
export async function unlessBroken<Value>(
  read: () => Value | Promise<Value>,
  onBroken?: (messages: string[]) => void,
): Promise<Value | undefined> {
  try {
    return await read();
  } catch (error) {
    if (!isExplained(error)) throw error;
    onBroken?.(error.message.split("\n"));
    return undefined;
  }
}
