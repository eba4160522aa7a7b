// What can be said of pattern files without opening them.
import { at, error } from "../inventory/findings.js";
import { PATTERN_ENDING } from "../inventory/part.js";
import { WHOLE_FILE, type Problem } from "../sheets/problem.js";

/** Every run reads all of a workspace's patterns, and its page is sent them: up to 9 kB each. */
export const MOST_PATTERNS = 500;
const MOST_BYTES = 2 ** 20;

function refusal(code: string, message: string): Problem {
  return at(WHOLE_FILE, error(code, message));
}

export const TOO_MANY_PATTERNS = refusal(
  "too-many-patterns",
  `There are more than the limit of ${MOST_PATTERNS} pattern files. Keep only those that your inventories name.`,
);

export function isPatternName(name: string): boolean {
  return PATTERN_ENDING.test(name);
}

/** What can be refused from name and size alone. */
export function refusePatternUnread(name: string, sizeBytes: number): Problem | null {
  if (!isPatternName(name))
    return refusal(
      "unsupported-file",
      "A pattern file's name must end in .msi, .pln, .prn or .txt. Ask the antenna's maker for its Planet/MSI file.",
    );
  if (sizeBytes <= MOST_BYTES) return null;
  return refusal(
    "file-too-large",
    "The file is larger than the limit of 1 MB for a pattern. Keep one pattern in each file, in steps of 0.1° or more.",
  );
}
