// What an evaluation was made from, and what it leaves out.
import { distinct, groupBy } from "../../common/collections.js";
import { listAnswers, mergeAnswers, type Answers } from "../../inventory/answers/answers.js";
import type { Product } from "../../inventory/inventory.js";
import type { Assumption, Row } from "../../inventory/row.js";
import { memoise } from "../../sheets/memoise.js";
import { shortHash } from "./fingerprint.js";
import type { Market } from "../judging/markets.js";
import type { Evaluation } from "../record.js";
import { transmitterName } from "./row-record.js";
import type { Terms } from "../settings.js";

type Origins = Pick<Evaluation, "leftOut" | "assumed" | "answers" | "dependsOn">;

const ASSUMPTIONS: Readonly<Record<Assumption, { column: string; value: (row: Row) => string }>> = {
  distance: { column: "distance_cm", value: ({ distanceCm }) => `${distanceCm} cm` },
  field_distance: { column: "field_distance_m", value: ({ fieldDistanceM }) => `${fieldDistanceM ?? ""} m` },
  gain_unit: { column: "gain_dbi", value: () => "dBi for a gain in dB" },
  correlated: {
    column: "correlated",
    value: ({ correlated }) => `${correlated ? "" : "un"}correlated chains`,
  },
  sar_mass: { column: "sar_mass_g", value: ({ sar }) => `${sar?.massG ?? ""} g` },
  sar_power: { column: "sar_power_dbm", value: () => "the row's own power" },
  sar_duty: { column: "sar_duty_percent", value: () => "100%" },
};

/** A part that no table defines. Shared, because without a catalogue a summary holds one for every antenna. */
const absentPart = memoise((key) => ({ name: key.slice(key.indexOf(":") + 1), sha256: null }));

/** @param hashes of the product's own rows, and of the limits applied to them */
export function originsOf(
  product: Product,
  market: Market,
  answersUsed: Answers,
  hashes: Pick<NonNullable<Origins["dependsOn"]>, "rows" | "limits">,
  terms: Terms,
): Origins {
  const isAnswered = [product.answersUsed, answersUsed].some((each) => Object.keys(each).length > 0);
  const answers = isAnswered ? listAnswers(mergeAnswers(product.answersUsed, answersUsed)) : [];
  const assumed = assumptionsOf(market.rows);
  const partsUsed = product.partsAskedFor.map((key) => {
    const part = terms.parts?.[key];
    return part ? { name: part.name, sha256: part.sha256 } : absentPart(key);
  });
  const answersText = answers.map((answer) => JSON.stringify(answer)).sort();
  return {
    leftOut: unlessEmpty(leftOutOf(product.rows, market.rows)),
    assumed: unlessEmpty(assumed),
    answers: unlessEmpty(answers),
    dependsOn: {
      rows: hashes.rows,
      answers: answers.length > 0 ? shortHash(answersText.join()) : undefined,
      parts: unlessEmpty(partsUsed),
      limits: hashes.limits,
      distanceCm: assumedDistanceCm(market, terms),
      defaultRules: market.isByDefault || undefined,
    },
  };
}

export function assumedDistanceCm({ rows }: Market, { settings }: Terms): number | undefined {
  return rows.some(({ assumed }) => assumed.includes("distance")) ? settings.distanceCm : undefined;
}

function unlessEmpty<Item>(items: Item[]): Item[] | undefined {
  return items.length > 0 ? items : undefined;
}

function assumptionsOf(rows: readonly Row[]): NonNullable<Origins["assumed"]> {
  return distinct(rows.flatMap(({ assumed }) => assumed)).map((assumption) => {
    const own = rows.filter(({ assumed }) => assumed.includes(assumption));
    const { column, value } = ASSUMPTIONS[assumption];
    return { column, value: value(own[0] as Row), rowCount: own.length };
  });
}

function leftOutOf(all: readonly Row[], kept: readonly Row[]): NonNullable<Origins["leftOut"]> {
  if (kept.length === all.length) return [];
  const present = new Set(kept.map(transmitterName));
  const absent = all.filter((row) => !present.has(transmitterName(row)));
  return Array.from(groupBy(absent, transmitterName), ([transmitter, rows]) => ({
    transmitter,
    rules: [...new Set(rows.flatMap(({ rules }) => rules))],
  }));
}
