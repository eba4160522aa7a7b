// Most duty cycles are set by a protocol. That of a two-way radio is up to its user, so the manual must give it.
import { groupBy } from "../../common/collections.js";
import type { EvaluatedRow } from "../../evaluation/record.js";
import type { Language } from "../../limits/manual.js";
import { formatNumber } from "./antennas.js";

const KEYED_BY_USER =
  /\b(ptt|push.to.talk|two.way|voice|[vu]?hf|n?fm|am|ssb|cw|cb|[fg]m?rs|pmr|lmr|dmr|p25|tetra|nxdn)\b/i;

/** Such as "VHF 50%": each such radio's lowest duty cycle. */
export function talkTimesOf(rows: readonly EvaluatedRow[], language: Language): string[] {
  const limited = rows.filter(
    ({ transmitter, mode = "", inputs }) =>
      inputs.dutyPercent !== undefined && KEYED_BY_USER.test(`${transmitter} ${mode}`),
  );
  return Array.from(
    groupBy(limited, ({ transmitter }) => transmitter),
    ([name, own]) => {
      const percent = own.reduce((least, { inputs }) => Math.min(least, inputs.dutyPercent ?? 100), 100);
      return `${name} ${formatNumber(percent, language)}${language === "fr" ? " %" : "%"}`;
    },
  );
}
