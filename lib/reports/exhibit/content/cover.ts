// The first page: who files what, under which rules.
import { upperFirst } from "es-toolkit";
import { distinct, groupBy } from "../../../common/collections.js";
import type { EvaluatedRow, Evaluation } from "../../../evaluation/record.js";
import type { Station } from "../../../exposure/use.js";
import { IDS } from "../../../limits/filing.js";
import { withoutIdLabels } from "../../../limits/ids.js";
import { isPortable } from "../../wording/index.js";
import { known, type LabelledValue } from "../document.js";
import { membersOf, namesOf, sayOfEach } from "./family.js";
import { formatSpan } from "./inputs.js";
import { EXPOSURE_NAMES, nameRules } from "./notation.js";
import { clausesUsed } from "./rules.js";
import type { Exhibited } from "./subject.js";

const FIXED_STATIONS: readonly string[] = ["fixed", "point-to-point", "base"] satisfies Station[];
const MOVING_STATIONS: readonly string[] = ["handheld", "mobile"] satisfies Station[];

type IdKind = keyof typeof IDS;

/** The IDs of some rows' modules that this market uses, such as "FCC ID ABC-123". */
export function moduleIds({ terms }: Exhibited, rows: readonly EvaluatedRow[]): string[] {
  return (terms?.ids ?? []).flatMap((kind) => {
    const { label, module } = IDS[kind];
    return module === null ? [] : distinct(rows.map((row) => row[module])).map((id) => `${label} ${id}`);
  });
}

function idFacts({ evaluation, details }: Exhibited, kind: IdKind): LabelledValue[] {
  const { label, host, module } = IDS[kind];
  const own = module === null ? details[host] : details[host] && withoutIdLabels(details[host]);
  const contained =
    module === null ? [] : distinct(evaluation.rows.map((row) => row[module])).filter((id) => id !== own);
  return known([
    [label, own],
    [`Contains ${label}`, contained.length > 0 && contained.join(", ")],
  ]);
}

function describeDistance(subject: Exhibited): string | undefined {
  const { rows } = subject.evaluation;
  if (rows.length === 0) return undefined;
  const rest = rows.some(({ bodyPart }) => bodyPart) ? " (other lines)" : "";
  const spans = Array.from(
    groupBy(rows, ({ bodyPart }) => bodyPart),
    ([part, own]) => `${formatSpan(own.map(({ distanceCm }) => distanceCm))} cm${part ? ` (${part})` : rest}`,
  ).join(", ");
  const assumed = membersOf(subject).map(({ evaluation: { rows: own, assumed: defaults } }) => {
    const count = defaults?.find(({ column }) => column === "distance_cm")?.rowCount ?? 0;
    return { some: count > 0, all: count >= own.length };
  });
  if (assumed.every(({ all }) => all)) return `${spans}, assumed`;
  return `${spans}, as declared${assumed.some(({ some }) => some) ? ", and assumed where none is declared" : ""}`;
}

export function deviceClassOf(evaluation: Evaluation): "portable" | "fixed" | "mobile" {
  if (isPortable(evaluation)) return "portable";
  const isAny = (stations: readonly string[]): boolean =>
    evaluation.rows.some(({ station = "" }) => stations.includes(station));
  return isAny(FIXED_STATIONS) && !isAny(MOVING_STATIONS) ? "fixed" : "mobile";
}

/** The standards for limits, and those for exemptions, are named only if some row uses them. */
function describeStandards(subject: Exhibited): string {
  const { evaluation, edition, terms } = subject;
  const isForWorkers = membersOf(subject).some((member) => member.evaluation.exposure === "occupational");
  if (terms === null) return upperFirst(nameRules(evaluation));
  const clauses = clausesUsed(evaluation);
  const isExempted = evaluation.basis === "exemption" || clauses.some(({ kind }) => kind === "exemption");
  const hasLimits = !isExempted || clauses.some(({ kind }) => kind !== "exemption");
  return distinct([
    ...terms.standards,
    isForWorkers ? edition?.occupationalCitation : undefined,
    ...(hasLimits ? terms.limitStandards : []),
    ...(isExempted ? terms.exemptionStandards : []),
  ]).join("; ");
}

/** The only place where an exhibit declares unconfirmed limits. */
function describeUnconfirmed({ evaluation }: Exhibited): string | false {
  const clauses = clausesUsed(evaluation);
  const names = distinct(clauses.filter(({ mark }) => mark === "unconfirmed").map(({ name }) => name));
  if (names.length === 0) return false;
  const isAll = clauses.every(({ mark }) => mark === "unconfirmed");
  return `Not confirmed against the legal text${isAll ? "" : `: ${names.join("; ")}`}`;
}

export function coverFacts(subject: Exhibited): LabelledValue[][] {
  const { details, terms, asOf, family } = subject;
  const judged = membersOf(subject).flatMap(({ evaluation }) =>
    evaluation.rows.length > 0 ? evaluation : [],
  );
  const ofEach = (say: (evaluation: Evaluation) => string | undefined): string | undefined =>
    distinct(judged.map(say)).join("; ") || undefined;
  return [
    known([
      ["Applicant", details.applicant],
      ["Address", details.address],
      ["Model", details.model],
      ["Configurations", family && namesOf(family.members)],
      ["Description", details.description],
      ...(terms?.ids ?? []).flatMap((kind) => idFacts(subject, kind)),
    ]),
    known([
      ["Standards", describeStandards(subject)],
      ["Limits", describeUnconfirmed(subject)],
      ["Device class", ofEach((evaluation) => terms?.deviceClasses[deviceClassOf(evaluation)])],
      [
        "Exposure category",
        judged.length > 0 &&
          sayOfEach(subject, ({ evaluation }) => [upperFirst(EXPOSURE_NAMES[evaluation.exposure])]).join(
            "; ",
          ),
      ],
      ["Distance to people", describeDistance(subject)],
    ]),
    known([
      ["Report number", details.reportNumber],
      ["Revision", details.revision],
      ["Prepared by", details.author],
      ["Rules as of", asOf],
    ]),
  ];
}
