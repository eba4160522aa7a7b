import type { Problem } from "../sheets/problem.js";
import { builtInBeside, YIELDING } from "./built-in.js";
import type { Catalog } from "./catalog.js";
import { isConfirmationOf } from "./confirm.js";
import type { Edition } from "./edition.js";
import { nameOf } from "./extend.js";
import { nameKey } from "./name-key.js";
import { fieldName, type Flaw, type Path, toProblem } from "./problem.js";
import { suspicionsOf } from "./suspicions.js";

/** Checks an edition against the others. The catalog holds the built-in editions and the user's other ones. */
export function checkAgainst(edition: Edition, catalog: Catalog): Problem[] {
  const previous = catalog.inForce(edition.ruleSet, edition.effectiveFrom);
  const flaws = [...checkNames(edition, catalog), ...checkRelated(edition, catalog)];
  if (
    previous?.effectiveFrom === edition.effectiveFrom &&
    !catalog.isBuiltIn(previous) &&
    !isConfirmationOf(edition, previous)
  ) {
    const message =
      `effectiveFrom is ${edition.effectiveFrom}, the day on which your edition "${previous.edition}" of ` +
      `${edition.ruleSet} already takes effect. Change the date, or replace that file with this one.`;
    flaws.push({ code: "limits-duplicate", path: ["effectiveFrom"], message });
  }
  flaws.push(...suspicionsOf(edition, previous), ...checkDropped(edition, previous));
  return flaws.map((flaw) => toProblem(flaw, null));
}

const TABLES = {
  occupational: "limits for workers",
  exemptions: "exemptions",
  sar: "SAR limits",
  fields: "field limits",
  powerCaps: "power caps",
} as const;

/** An edition inherits nothing unless it says so, which is easy to miss. */
function checkDropped(edition: Edition, previous: Edition | null): Flaw[] {
  const keys = Object.keys(TABLES) as (keyof typeof TABLES)[];
  const dropped = keys.filter((key) => previous?.[key] && !edition[key]).map((key) => TABLES[key]);
  if (previous === null || dropped.length === 0) return [];
  const builtIn = builtInBeside(edition);
  const cure = builtIn ? `add "extends": "${nameOf(builtIn)}", or copy them` : "copy them";
  const message = `This edition drops what ${nameOf(previous)} has: ${dropped.join(", ")}. A product that needs them will no longer pass. To keep them, ${cure} into this file.`;
  return [{ code: "limits-drops-tables", path: [], message }];
}

function checkNames({ ruleSet, aliases = [] }: Edition, catalog: Catalog): Flaw[] {
  const check = (name: string, path: Path): Flaw[] => {
    const owner = catalog.resolve(name);
    if (owner === null || owner === ruleSet || givesWay(name, owner, catalog)) return [];
    const message =
      `${fieldName(path)} is "${name}", which is already a name for the rule set ${owner}. ` +
      `Choose another name, or set ruleSet to "${owner}" to add an edition to that one.`;
    return [{ code: "limits-name-taken", path, message }];
  };
  return [
    ...check(ruleSet, ["ruleSet"]),
    ...aliases.flatMap((alias, index) => check(alias, ["aliases", index])),
  ];
}

/** Whether a name belongs to a built-in rule set only until a user takes it. */
function givesWay(name: string, owner: string, catalog: Catalog): boolean {
  const isTaken = catalog.editions.some(
    (each) =>
      !catalog.isBuiltIn(each) &&
      [each.ruleSet, ...(each.aliases ?? [])].some((own) => nameKey(own) === nameKey(name)),
  );
  return !isTaken && YIELDING.some(({ ruleSet }) => ruleSet === owner);
}

/** A misspelt name here would leave rows out silently. */
function checkRelated(edition: Edition, catalog: Catalog): Flaw[] {
  return (["takesRowsOf", "asksAboutRowsOf"] as const).flatMap((key) =>
    (edition[key] ?? []).flatMap((name, index): Flaw[] => {
      if (catalog.resolve(name) !== null) return [];
      const message =
        `${fieldName([key, index])} is "${name}", which is not a rule set. ` +
        "Use the name of one, such as fcc, or give that rule set's limits file first.";
      return [{ code: "limits-value", path: [key, index], message }];
    }),
  );
}
