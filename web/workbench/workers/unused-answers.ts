// The answers that have no effect on any of a sheet's products.
import {
  listAnswers,
  subjectKey,
  type Answers,
  type ListedAnswer,
} from "../../../lib/inventory/answers/answers.js";
import type { Product } from "../../../lib/inventory/inventory.js";

export function unusedAnswers(answers: Answers, products: readonly Product[]): ListedAnswer[] {
  const given = listAnswers(answers);
  if (given.length === 0 || products.length === 0) return [];
  const keyOf = ({ section, subject }: ListedAnswer): string => `${section} ${subjectKey(subject)}`;
  const used = new Set(products.flatMap(({ answersUsed }) => listAnswers(answersUsed).map(keyOf)));
  const isUsed = (answer: ListedAnswer): boolean => {
    const subject = subjectKey(answer.subject);
    switch (answer.section) {
      // The evaluation may use these, which a product does not record.
      case "markets":
      case "readings":
      case "details":
        return true;
      case "productDetails":
        return products.some(({ name, kitOf = name }) => [name, kitOf].map(subjectKey).includes(subject));
      default:
        return used.has(keyOf(answer));
    }
  };
  return given.filter((answer) => !isUsed(answer));
}
