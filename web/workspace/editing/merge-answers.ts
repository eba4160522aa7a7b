// Puts one person's changes to the answers on another's, subject by subject.
import { isEqual, omit } from "es-toolkit";
import { isObject } from "../../../lib/common/collections.js";
import { subjectKey, type Answers } from "../../../lib/inventory/answers/answers.js";

interface ThreeWay<Value> {
  readonly began: Value;
  readonly mine: Value;
  readonly theirs: Value;
}

interface MergedAnswers {
  /** Where both changed one answer, it is mine. */
  readonly answers: Answers;
  /** Whether that overwrites any change of theirs. */
  readonly isClash: boolean;
}

export function mergedAnswers({ began, mine, theirs }: ThreeWay<Answers>): MergedAnswers {
  const [before, my, their] = [began, mine, theirs].map(bySubject);
  const merged = merge({ began: before, mine: my, theirs: their });
  const isClash = !isEqual(comparable(merged), comparable(merge({ began: before, mine: their, theirs: my })));
  const { separate, ...others } = (merged ?? {}) as Omit<Answers, "separate"> & { separate?: object };
  return { answers: separate ? { ...others, separate: Object.keys(separate) } : others, isClash };
}

/** For saving my sheet over theirs. An encoding is of one sheet's bytes, so theirs does not come along. */
export function answersForMySheet({ began, mine, theirs }: ThreeWay<Answers>): Answers {
  return mergedAnswers({ began: omit(began, ["encoding"]), mine, theirs: omit(theirs, ["encoding"]) })
    .answers;
}

/** Each separate product is a subject of its own. Any other list is one answer. */
function bySubject({ separate, ...others }: Answers): unknown {
  return separate
    ? { ...others, separate: Object.fromEntries(separate.map((name) => [name, true])) }
    : others;
}

/** Undefined stands for no answer. */
function merge({ began, mine, theirs }: ThreeWay<unknown>): unknown {
  if (!isObject(mine) && !isObject(theirs)) return isEqual(mine, began) ? theirs : mine;
  const [before, my, their] = [subjectsOf(began), subjectsOf(mine), subjectsOf(theirs)];
  const entries = [...new Map([...their, ...my])].flatMap(([key, [subject]]) => {
    const answer = merge({
      began: before.get(key)?.[1],
      mine: my.get(key)?.[1],
      theirs: their.get(key)?.[1],
    });
    return answer === undefined ? [] : [[subject, answer] as const];
  });
  return entries.length === 0 ? undefined : Object.fromEntries(entries);
}

function subjectsOf(answers: unknown): Map<string, [subject: string, answer: unknown]> {
  return new Map(
    Object.entries(isObject(answers) ? answers : {}).map((entry) => [subjectKey(entry[0]), entry]),
  );
}

/** Without the way in which each subject is spelt. */
function comparable(answers: unknown): unknown {
  if (!isObject(answers)) return answers;
  return new Map([...subjectsOf(answers)].map(([key, [, answer]]) => [key, comparable(answer)]));
}
