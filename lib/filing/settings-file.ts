// settings.json: the markets and the distance that a workspace gives to rows that state none.
import { isObject } from "../common/collections.js";
import { DEFAULT_SETTINGS, type Settings } from "../evaluation/settings.js";
import type { Catalog } from "../limits/catalog.js";
import { readJson } from "../limits/json-document.js";
import { WHOLE_FILE, type Problem } from "../sheets/problem.js";
import { quoted } from "../sheets/quote.js";

/** The settings that one source states: a file, the flags or the stack's props. */
export type StatedSettings = { readonly [Name in keyof Settings]?: Settings[Name] | undefined };

interface SettingsResult {
  /** Null if there is an error. */
  readonly settings: StatedSettings | null;
  readonly problems: Problem[];
}

const EXAMPLE = '{ "rules": ["fcc", "ised", "eu"], "distanceCm": 20 }';

/** A flag or prop that is given wins over the file, and the file over the defaults. */
export function settingsInForce(given: StatedSettings, file: StatedSettings = {}): Settings {
  return {
    rules: given.rules ?? file.rules ?? DEFAULT_SETTINGS.rules,
    distanceCm: given.distanceCm ?? file.distanceCm ?? DEFAULT_SETTINGS.distanceCm,
  };
}

/** Anything that is not understood is an error: ignoring a misspelt key or rule set would drop a market. */
export function readSettings(bytes: Uint8Array, catalog: Pick<Catalog, "resolve">): SettingsResult {
  const json = readJson(bytes);
  if (!("value" in json)) return refused([json]);
  const { value } = json;
  if (!isObject(value))
    return refused([
      { line: 1, column: null, message: `The file must hold one object, such as ${EXAMPLE}.` },
    ]);

  const flaws = Object.entries(value).flatMap(([key, stated]) =>
    flawsIn(key, stated, catalog).map((message) => ({ line: json.lineOf([key]), column: key, message })),
  );
  if (flaws.length + json.repeatedKeys.length > 0) return refused([...json.repeatedKeys, ...flaws]);
  const { rules, distanceCm } = value as StatedSettings;
  return {
    settings: { rules: rules?.flatMap((name) => catalog.resolve(name) ?? []), distanceCm },
    problems: [],
  };
}

function flawsIn(key: string, stated: unknown, catalog: Pick<Catalog, "resolve">): string[] {
  if (key === "distanceCm") {
    const isDistance = typeof stated === "number" && Number.isFinite(stated) && stated > 0;
    return isDistance ? [] : ["Give a number above 0, with no unit and no quotes, such as 20."];
  }
  if (key !== "rules")
    return [`${quoted(key)} is not a setting. Use rules and distanceCm, as in ${EXAMPLE}.`];
  if (!Array.isArray(stated) || stated.length === 0 || !stated.every((name) => typeof name === "string"))
    return ['Give a list of one or more rule sets, such as ["fcc", "ised"].'];
  return stated
    .filter((name) => catalog.resolve(name) === null)
    .map(
      (name) =>
        `${quoted(name)} is not a rule set. Give the name of one, such as fcc, or add its limits file.`,
    );
}

function refused(flaws: readonly Pick<Problem, "line" | "column" | "message">[]): SettingsResult {
  return {
    settings: null,
    problems: flaws.map((flaw) => ({ ...WHOLE_FILE, ...flaw, severity: "error", code: "bad-settings" })),
  };
}
