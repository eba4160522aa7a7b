// Where a user's edition may allow more than the built-in one: at any difference that is not surely stricter.
import type { Edition } from "./edition.js";
import { nameOf } from "./extend.js";
import { fieldName, type Flaw, type Path, shown } from "./problem.js";

/** Keys whose values affect no verdict. */
const WORDS = /^(name|checked|wasUnconfirmed)$|(citation|note)$/i;
/** Lower is stricter for these, except within an exemption test, whose formula can reverse that. */
const CEILINGS: readonly unknown[] = ["wKg", "coefficient", "conductedMw", "conductedDbm", "eirpDbm"];

interface Difference {
  readonly path: Path;
  readonly own: unknown;
  readonly builtIn: unknown;
}

/** One warning for each table that both hold, at its first such difference. */
export function looserThan(builtIn: Edition, edition: Edition): Flaw[] {
  const remedy =
    edition.confirmed && nameOf(edition) === nameOf(builtIn)
      ? "A file that an earlier release confirmed lacks this release's corrections. Delete it, and confirm the limits again."
      : "Check the figure and its unit against the rule.";
  return (["exemptions", "sar", "fields", "powerCaps"] as const).flatMap((key): Flaw[] => {
    const [found] = edition[key] && builtIn[key] ? differences(edition[key], builtIn[key], [key]) : [];
    if (found === undefined) return [];
    const message =
      `${fieldName(found.path)} is ${stated(found.own)}, and in the built-in ${nameOf(builtIn)} it is ` +
      `${stated(found.builtIn)}, so ${key} may allow more. ${remedy}`;
    return [{ code: "limits-looser", path: [key], message }];
  });
}

function stated(value: unknown): string {
  if (value === undefined) return "absent";
  return hasParts(value) ? "present" : shown(value);
}

function differences(own: unknown, builtIn: unknown, path: Path): Difference[] {
  const [key, isInTest] = [path.at(-1), path[1] === "tests"];
  if (own === builtIn || WORDS.test(String(key))) return [];
  if (CEILINGS.includes(key) && !isInTest && Number(own) < Number(builtIn)) return [];
  if (key === "apartCm" && Number(own ?? Infinity) >= Number(builtIn ?? Infinity)) return [];
  if (!hasParts(own) || !hasParts(builtIn)) return [{ path, own, builtIn }];
  // Tests may be in any order, and any may be left out.
  const isKnownTest = (test: unknown): boolean =>
    test === undefined ||
    Object.values(builtIn).some((each) => differences(test, each, [...path, 0]).length === 0);
  return Object.keys({ ...own, ...builtIn })
    .filter((part) => key !== "tests" || !isKnownTest(own[part]))
    .flatMap((part) =>
      differences(own[part], builtIn[part], [...path, Array.isArray(own) ? Number(part) : part]),
    );
}

function hasParts(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null;
}
