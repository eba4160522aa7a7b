// Changes to a draft's answers that are not the answer to a question: removing one, and typing a filing detail.
import { omitBy } from "es-toolkit";
import {
  listAnswers,
  subjectKey,
  type Answers,
  type ListedAnswer,
} from "../../../lib/inventory/answers/answers.js";
import {
  DETAIL_LABELS,
  detailNamed,
  type Detail,
  type Details,
} from "../../../lib/inventory/vocabulary/details.js";

/** One field of the details form, while one product is shown. */
export interface DetailPlace {
  readonly detail: Detail;
  readonly product: string;
  /** Whether it is stored under the product's name. Otherwise it is stored for the whole sheet. */
  readonly isOfProduct: boolean;
}

/** A subject's `covered` entry goes with the last answer about it. */
export function withoutAnswer(answers: Answers, { section, subject }: ListedAnswer): Answers {
  const isLast = listAnswers(answers).filter((each) => each.subject === subject).length === 1;
  const sections = Object.entries(answers).flatMap(([name, content]): [string, unknown][] => {
    if (name !== section && !(name === "covered" && isLast)) return [[name, content]];
    const kept =
      typeof content === "string" ? [] : Object.entries(content).filter(([each]) => each !== subject);
    return kept.length > 0 ? [[name, Object.fromEntries(kept)]] : [];
  });
  return Object.fromEntries(sections);
}

export function answeredDetail(answers: Answers, place: DetailPlace): string | undefined {
  const given = place.isOfProduct ? answers.productDetails?.[keyOf(answers, place.product)] : answers.details;
  return Object.entries(given ?? {}).findLast(([label]) => detailNamed(label) === place.detail)?.[1];
}

/** Replaces any earlier answer that would give the product this detail. A blank only removes those. */
export function withDetail(answers: Answers, place: DetailPlace, text: string): Answers {
  const { details, productDetails, ...others } = answers;
  const key = keyOf(answers, place.product);
  const replaced = (given: Details = {}, isPlace: boolean): Details => ({
    ...omitBy(given, (_, label) => detailNamed(label) === place.detail),
    ...(isPlace && text !== "" && { [DETAIL_LABELS[place.detail][0]]: text }),
  });
  const ofSheet = replaced(details, !place.isOfProduct);
  const ofProducts = Object.entries({
    ...productDetails,
    [key]: replaced(productDetails?.[key], place.isOfProduct),
  }).filter(([, own]) => Object.keys(own).length > 0);
  return {
    ...others,
    ...(Object.keys(ofSheet).length > 0 && { details: ofSheet }),
    ...(ofProducts.length > 0 && { productDetails: Object.fromEntries(ofProducts) }),
  };
}

/** For a product that was renamed. Details that it has under its new name stay. */
export function withDetailsMoved(answers: Answers, from: string, to: string): Answers {
  const { [from]: moved, ...others } = answers.productDetails ?? {};
  const key = keyOf(answers, to);
  const isKept = (label: string): boolean =>
    Object.keys(others[key] ?? {}).some((own) => detailNamed(own) === detailNamed(label));
  return {
    ...answers,
    productDetails: {
      ...others,
      [key]: { ...omitBy(moved ?? {}, (_, label) => isKept(label)), ...others[key] },
    },
  };
}

/** The product's name as the answers already spell it. */
function keyOf({ productDetails = {} }: Answers, product: string): string {
  return Object.keys(productDetails).find((name) => subjectKey(name) === subjectKey(product)) ?? product;
}
