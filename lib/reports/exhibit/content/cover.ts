// The first page: who files what, under which rules.
import { upperFirst } from "es-toolkit";
import { distinct } from "../../../common/collections.js";
import type { EvaluatedRow } from "../../../evaluation/record.js";
import { IDS } from "../../../limits/filing.js";
import { formatInput, isPortable } from "../../wording/index.js";
import { known, type LabelledValue } from "../document.js";
import { EXPOSURE_NAMES, nameRules } from "./notation.js";
import { clausesUsed } from "./rules.js";
import type { Exhibited } from "./subject.js";

const NOT_GIVEN = "Not given";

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
  const own = details[host];
  const contained =
    module === null ? [] : distinct(evaluation.rows.map((row) => row[module])).filter((id) => id !== own);
  return known([
    [label, own ?? (contained.length === 0 && NOT_GIVEN)],
    [`Contains ${label}`, contained.length > 0 && contained.join(", ")],
  ]);
}

function describeDistance({ evaluation: { rows, assumed = [] } }: Exhibited): string | undefined {
  const distancesCm = distinct(rows.map(({ distanceCm }) => distanceCm)).sort((a, b) => a - b);
  if (distancesCm.length === 0) return undefined;
  const span = distinct([distancesCm[0], distancesCm.at(-1)])
    .map(formatInput)
    .join(" to ");
  const assumedRows = assumed.find(({ column }) => column === "distance_cm")?.rowCount ?? 0;
  if (assumedRows >= rows.length) return `${span} cm, assumed, as the inventory states none`;
  return `${span} cm, as declared for the product's use${assumedRows > 0 ? ", and assumed for the lines that state none" : ""}`;
}

export function coverFacts(subject: Exhibited): LabelledValue[][] {
  const { evaluation, details, terms, asOf } = subject;
  const deviceClass = terms?.deviceClasses[isPortable(evaluation) ? "portable" : "mobile"];
  const isUnconfirmed = clausesUsed(evaluation).some(({ mark }) => mark === "unconfirmed");
  return [
    known([
      ["Applicant", details.applicant ?? NOT_GIVEN],
      ["Address", details.address],
      ["Model", details.model],
      ["Description", details.description],
      ...(terms?.ids ?? []).flatMap((kind) => idFacts(subject, kind)),
    ]),
    known([
      ["Standards", terms?.standards.join("; ") ?? upperFirst(nameRules(evaluation))],
      ["Limits", isUnconfirmed && "Not confirmed against the legal text"],
      ["Device class", evaluation.rows.length > 0 && deviceClass],
      ["Exposure category", upperFirst(EXPOSURE_NAMES[evaluation.exposure])],
      ["Distance to people", describeDistance(subject)],
    ]),
    known([
      ["Report number", details.reportNumber ?? NOT_GIVEN],
      ["Revision", details.revision],
      ["Prepared by", details.author],
      ["Rules as of", asOf],
    ]),
  ];
}
