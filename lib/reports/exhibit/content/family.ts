// An exhibit for several configurations, such as the antenna kits of one product. What they share is said once.
import { isEqual, omit, sortBy, uniqBy, uniqWith } from "es-toolkit";
import { distinct, groupBy } from "../../../common/collections.js";
import type { EvaluatedRow, Evaluation } from "../../../evaluation/record.js";
import type { Detail, Details } from "../../../inventory/vocabulary/details.js";
import { idKey, withoutIdLabels } from "../../../limits/ids.js";
import { VERDICT_ORDER } from "../../figures.js";
import { isByExemption, isWhollyExempt, onBeam } from "../../wording/index.js";
import { subjectOf, type About, type Exhibited } from "./subject.js";

export interface Configuration {
  readonly evaluation: Evaluation;
  readonly about: About;
}

/** By verdict, then by ratio. An exempt product is never worse than one that had to be evaluated. */
function worseFirst(a: Evaluation, b: Evaluation): number {
  const ratioOf = (each: Evaluation): number =>
    (isByExemption(each) ? each.exemption?.ratio : each.worstRatio) ?? 0;
  return (
    VERDICT_ORDER.indexOf(a.verdict) - VERDICT_ORDER.indexOf(b.verdict) ||
    Number(isWhollyExempt(a)) - Number(isWhollyExempt(b)) ||
    ratioOf(b) - ratioOf(a)
  );
}

export function worstOf<Member extends { readonly evaluation: Evaluation }>(
  members: readonly Member[],
): Member {
  return members.reduce((worst, each) => (worseFirst(each.evaluation, worst.evaluation) < 0 ? each : worst));
}

/** The configurations of a family, or else the single product. */
export function membersOf(subject: Exhibited): readonly Exhibited[] {
  return subject.family?.members ?? [subject];
}

export function namesOf(members: readonly Exhibited[]): string {
  return members.map(({ evaluation }) => evaluation.product).join(", ");
}

/** Whether some configurations are for workers, and others for the public. */
export function hasMixedExposure(subject: Exhibited): boolean {
  return distinct(membersOf(subject).map(({ evaluation }) => evaluation.exposure)).length > 1;
}

/** Each different sentence once, after the names of the configurations that it is true of, unless that is all of them. */
export function sayOfEach(subject: Exhibited, say: (member: Exhibited) => readonly string[]): string[] {
  const members = membersOf(subject);
  const said = members.flatMap((member) =>
    distinct(say(member)).map((sentence, place) => ({ sentence, member, place })),
  );
  const groups = [...groupBy(sortBy(said, ["place"]), ({ sentence }) => sentence)];
  return groups.map(([sentence, group]) =>
    group.length === members.length ? sentence : `${namesOf(group.map(({ member }) => member))}: ${sentence}`,
  );
}

/** A label such as "F2" for each inventory, by its SHA-256. None if there is only one. */
export function inventoryLabels(members: readonly Pick<About, "inputSha256">[]): Map<string, string> {
  const hashes = distinct(members.map(({ inputSha256 }) => inputSha256));
  return new Map(hashes.length === 1 ? [] : hashes.map((hash, index) => [hash, `F${index + 1}`]));
}

function sharedDetails(members: readonly Exhibited[]): Details {
  const given = members.flatMap(({ details }) => Object.entries(details) as [Detail, string][]);
  const byDetail = [...groupBy(given, ([detail]) => detail)];
  return Object.fromEntries(
    byDetail.map(([detail, entries]) => {
      const texts = entries.map(([, text]) => text);
      const isId = detail === "hostFccId" || detail === "hostIcId";
      const each = isId
        ? uniqBy(
            texts.flatMap((text) => withoutIdLabels(text).split(/\s*;\s*/)),
            idKey,
          )
        : distinct(texts);
      return [detail, each.join("; ")];
    }),
  );
}

/** Its evaluation has the worst configuration's verdict and every configuration's rows, and no sums of its own. */
export function familySubject(name: string, configurations: readonly Configuration[]): Exhibited {
  const labels = inventoryLabels(configurations.map(({ about }) => about));
  const sheetOf = (row: EvaluatedRow, { inputSha256 }: About): string =>
    distinct([labels.get(inputSha256), row.sheet]).join(" ");
  const clauses = uniqWith(
    configurations.flatMap(({ evaluation }) => evaluation.clauses ?? []),
    isEqual,
  );

  // A row that several configurations have is listed once, so the figures that depend on other rows are dropped.
  const pooled = configurations.flatMap(({ evaluation, about }, place) =>
    evaluation.rows.map((own) => {
      const check = own.check && {
        ...own.check,
        clause: clauses.findIndex((clause) => isEqual(clause, evaluation.clauses?.[own.check?.clause ?? 0])),
      };
      const placement = own.placement && omit(own.placement, ["atPoint"]);
      const row = { ...onBeam(own), sheet: sheetOf(own, about), check, placement };
      return { row: { ...row, worstRatio: null, headroomDb: null, maxGainDbi: null }, place };
    }),
  );
  const places = new Map<EvaluatedRow, number[]>();
  for (const same of groupBy(pooled, ({ row }) => JSON.stringify(row)).values())
    if (same[0]) places.set(same[0].row, distinct(same.map(({ place }) => place)));

  const worst = worstOf(configurations);
  const whole = subjectOf(
    {
      ...omit(worst.evaluation, [
        "fingerprint",
        "sums",
        "waysToPass",
        "assumed",
        "leftOut",
        "placement",
        "boundary",
      ]),
      product: name,
      worst: null,
      clauses,
      rows: [...places.keys()],
      problems: configurations.flatMap(({ evaluation }) => evaluation.problems),
    },
    worst.about,
  );
  const members = configurations.map(({ evaluation, about }) => ({
    ...subjectOf(evaluation, about),
    lineOf: (row: EvaluatedRow) => whole.lineOf({ ...row, sheet: sheetOf(row, about) }),
  }));
  return {
    ...whole,
    details: sharedDetails(members),
    otherInventories: uniqBy(
      members.flatMap(({ otherInventories = [] }) => otherInventories),
      ({ inventory }) => inventory,
    ),
    family: { members, usersOf: (row) => (places.get(row) ?? []).flatMap((place) => members[place] ?? []) },
  };
}
