// Who files the product, and under which name and IDs. What is typed here is an answer, and overrides the sheet.
import { useComputed, useSignal } from "@preact/signals";
import { isEqual } from "es-toolkit";
import type { VNode } from "preact";
import { OF_ALL_PRODUCTS, type Detail } from "../../../lib/inventory/vocabulary/details.js";
import { splitFileName } from "../../../lib/sheets/file-name.js";
import { listed } from "../../../lib/sheets/quote.js";
import { Card, Disclosure, Field, Name, Note, Notice } from "../../shared/layout.js";
import { answeredDetail, withDetail, type DetailPlace } from "../draft/answers.js";
import type { Draft } from "../draft/draft.js";
import { detailsInTitleBlock } from "../draft/reading.js";
import type { Session } from "../session/session.js";
import type { OfSession } from "./common.js";

export const LABELS: Readonly<Record<Detail, string>> = {
  name: "Product name",
  model: "Model",
  hostFccId: "FCC ID",
  hostIcId: "IC number",
  hvin: "HVIN",
  pmn: "PMN",
  description: "Description",
  applicant: "Applicant",
  reportNumber: "Report number",
  address: "Address",
  revision: "Revision",
  author: "Prepared by",
};
const OF_ONE_PRODUCT = (Object.keys(LABELS) as Detail[]).filter(
  (detail) => !OF_ALL_PRODUCTS.includes(detail),
);

/** As its exhibit calls it. */
export function nameOf({ judging }: Session, product: string): string {
  return judging.extras.value.value?.details.get(product)?.name ?? product;
}

export function DetailsForm({ session }: OfSession): VNode | null {
  const { verdicts, shown } = session.judging;
  if (verdicts.value.value === null || shown.value === null) return null;
  const { outcomes, kits } = verdicts.value.value;
  const withoutKit = ({ product }: { readonly product: string }): string => kits.get(product) ?? product;
  const product = withoutKit(shown.value);
  const isAlone = outcomes.every((outcome) => withoutKit(outcome) === product);
  // A product that is named after its file keeps its details when the file is saved under another name.
  const isWholeSheet = isAlone && product === splitFileName(session.file.value?.name ?? "").stem;
  const fields = (details: readonly Detail[], isOfProduct = false): VNode => (
    <div class="fields">
      {details.map((detail) => (
        <DetailField
          key={`${detail} ${product}`}
          session={session}
          place={{ detail, product, isOfProduct }}
        />
      ))}
    </div>
  );
  return (
    <Card class="details-form" title="Details" aside="For the exhibit">
      {!isAlone && (
        <Note>
          For{" "}
          <b>
            <Name>{product}</Name>
          </b>
          {kits.has(shown.value.product) && " and its antenna kits"} only. Choose another product under
          Verdicts to fill in its own.
        </Note>
      )}
      {outcomes.some((outcome) => outcome.product !== shown.value?.product) && (
        <UnusedTitleBlock session={session} product={product} />
      )}
      {fields(OF_ONE_PRODUCT, !isWholeSheet)}
      {!isAlone && <Note>For every product of the sheet.</Note>}
      {fields(["applicant", "reportNumber"])}
      <Disclosure title="Address, revision and author">
        {fields(["address", "revision", "author"])}
      </Disclosure>
    </Card>
  );
}

/** In a sheet of several products, a title block does not say whose model or ID it gives. */
function UnusedTitleBlock({ session, product }: OfSession & { readonly product: string }): VNode | null {
  const stated = session.judging.extras.value.value?.details.get(product);
  const { reading, book } = session.sheet;
  const unused = detailsInTitleBlock(reading.value, book.value).filter((detail) => stated && !stated[detail]);
  if (unused.length === 0) return null;
  return (
    <Notice>
      The sheet's {listed(unused.map((detail) => LABELS[detail]))} {unused.length === 1 ? "is" : "are"} not
      used, because it has several products. Enter each product's own here.
    </Notice>
  );
}

/** What is being typed in a field, and the drafts without and with it. */
interface Typing {
  readonly text: string;
  readonly before: Draft;
  readonly after: Draft;
}

/** Each keystroke goes into the draft, and so is kept. Together they are one step to undo. */
function DetailField({ session, place }: OfSession & { readonly place: DetailPlace }): VNode {
  const typing = useSignal<Typing | null>(null);
  const stated =
    answeredDetail(useComputed(() => session.draft.value.answers).value, place) ??
    session.judging.extras.value.value?.details.get(place.product)?.[place.detail];
  const type = (text: string): void => {
    const draft = session.draft.value;
    const before = typing.value?.after === draft ? typing.value.before : draft;
    const answers = withDetail(before.answers, place, text.trim());
    const after = isEqual(answers, before.answers) ? before : { ...before, answers };
    typing.value = { text, before, after };
    session.amend(before, after);
  };
  const finish = (): void => {
    typing.value = null;
  };
  return (
    <Field
      label={LABELS[place.detail]}
      maxLength={300}
      value={typing.value?.text ?? stated ?? ""}
      onInput={(event) => type(event.currentTarget.value)}
      onBlur={finish}
      onKeyDown={({ key }) => key === "Enter" && finish()}
    />
  );
}
