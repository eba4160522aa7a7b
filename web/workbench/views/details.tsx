// Who files the product, and under which name and IDs. What is typed here is an answer, and wins over the sheet.
import { useComputed, useSignal } from "@preact/signals";
import type { VNode } from "preact";
import type { Answers } from "../../../lib/inventory/answers/answers.js";
import { DETAIL_LABELS, detailNamed, type Detail } from "../../../lib/inventory/vocabulary/details.js";
import { Card, Disclosure, Field, Note } from "../../shared/layout.js";
import type { Draft } from "../draft/draft.js";
import type { Session } from "../session/session.js";
import type { OfSession } from "./parts.js";

const LABELS: Readonly<Record<Detail, string>> = {
  name: "Product name",
  applicant: "Applicant",
  model: "Model",
  reportNumber: "Report number",
  hostFccId: "FCC ID",
  hostIcId: "IC number",
  hvin: "HVIN",
  pmn: "PMN",
  address: "Address",
  description: "Description",
  revision: "Revision",
  author: "Prepared by",
};
const SELDOM_NEEDED: readonly Detail[] = ["address", "description", "revision", "author"];

function answerFor({ details = {} }: Answers, detail: Detail): string | undefined {
  return Object.entries(details).findLast(([label]) => detailNamed(label) === detail)?.[1];
}

/** A blank withdraws the answer, under whichever of its labels it was given. */
function withDetail({ details = {}, ...rest }: Answers, detail: Detail, text: string): Answers {
  const entries = Object.entries(details).filter(([label]) => detailNamed(label) !== detail);
  if (text !== "") entries.push([DETAIL_LABELS[detail][0], text]);
  return entries.length > 0 ? { ...rest, details: Object.fromEntries(entries) } : rest;
}

function hasOneProduct({ judging }: Session): boolean {
  const outcomes = judging.verdicts.value.value?.outcomes ?? [];
  return outcomes.every(({ product }) => product === outcomes[0]?.product);
}

/** As its exhibit calls it. */
export function nameOf(session: Session, product: string): string {
  return (hasOneProduct(session) && session.judging.extras.value.value?.details.name) || product;
}

export function DetailsForm({ session }: OfSession): VNode {
  const isAlone = hasOneProduct(session);
  const field = (detail: Detail): VNode => <DetailField key={detail} session={session} detail={detail} />;
  const usual = (Object.keys(LABELS) as Detail[]).filter(
    (detail) => !SELDOM_NEEDED.includes(detail) && (isAlone || detail !== "name"),
  );
  return (
    <Card class="details-form" title="Details" aside="For the exhibit">
      {!isAlone && (
        <Note>
          <b class="caveat">What you type here is for every product of the sheet.</b> To give each its own
          name or IDs, add a table of details with a Product column.
        </Note>
      )}
      <div class="fields">{usual.map(field)}</div>
      <Disclosure title="Address, description, revision and author">
        <div class="fields">{SELDOM_NEEDED.map(field)}</div>
      </Disclosure>
    </Card>
  );
}

/** What is being typed in a field, and the drafts without and with it. */
interface Typing {
  readonly text: string;
  readonly was: string;
  readonly before: Draft;
  readonly after: Draft;
}

/** Each keystroke goes into the draft, and so is kept. Together they are one step to undo. */
function DetailField({ session, detail }: OfSession & { readonly detail: Detail }): VNode {
  const typing = useSignal<Typing | null>(null);
  const stated = useComputed(
    () =>
      answerFor(session.draft.value.answers, detail) ?? session.judging.extras.value.value?.details[detail],
  ).value;
  const type = (text: string): void => {
    const draft = session.draft.value;
    const { before, was } =
      typing.value?.after === draft ? typing.value : { before: draft, was: stated ?? "" };
    const after =
      text.trim() === was ? before : { ...before, answers: withDetail(before.answers, detail, text.trim()) };
    typing.value = { text, was, before, after };
    session.amend(before, after);
  };
  const finish = (): void => {
    typing.value = null;
  };
  return (
    <Field
      label={LABELS[detail]}
      maxLength={300}
      value={typing.value?.text ?? stated ?? ""}
      onInput={(event) => type(event.currentTarget.value)}
      onBlur={finish}
      onKeyDown={({ key }) => key === "Enter" && finish()}
    />
  );
}
