import { minBy } from "es-toolkit";
import TinyQueue from "tinyqueue";
import { toWeight, type Weights } from "./exact-scale.js";
import { entry, type Node, walk } from "./graph.js";
import { type Combination, scenarioOf, type Space } from "./space.js";
import { compareUnits, lossOf, weigh } from "./sums.js";

/** The parts of an "any" node, heaviest first. */
interface Choice {
  options: { part: Node; loss: bigint }[];
  /** Its place among all choices, by the loss of their second options. */
  order: number;
}

/**
 * A combination, described as the one it comes from and one further departure from the heaviest option. Departures
 * are made in the order of the walk, so each combination has just one description.
 */
interface Departure {
  from: Departure | undefined;
  choice: Choice;
  option: number;
  /** Of the whole combination, against the heaviest. */
  loss: bigint;
}

/**
 * Every combination, heaviest first (Lawler's method). Each one that is yielded queues at most three more, so
 * time and memory follow what is taken, not the count. It spends no budget.
 */
export function* ranked(space: Space, weights: Weights): Generator<Combination> {
  const { unit, greatest } = weigh(space, weights);
  const choices = sortChoices(space, greatest);
  const queue = new TinyQueue<Departure>([], (a, b) => compareUnits(a.loss, b.loss));
  const offer = (from: Departure | undefined, choice: Choice | undefined, option: number): void => {
    const loss = choice?.options[option]?.loss;
    if (choice && loss !== undefined) queue.push({ from, choice, option, loss: loss + (from?.loss ?? 0n) });
  };

  let current: Departure | undefined;
  do {
    const { scenario, members, open } = follow(space, choices, current);
    yield { scenario, members, total: toWeight(entry(greatest, space.root) - (current?.loss ?? 0n), unit) };
    offer(current, cheapestAfter(open, -1), 1);
    if (current) offer(current.from, current.choice, current.option + 1);
    if (current?.option === 1) {
      const siblings = follow(space, choices, current.from).open;
      offer(current.from, cheapestAfter(siblings, current.choice.order), 1);
    }
    current = queue.pop();
  } while (current);
}

/** By node index. */
function sortChoices(space: Space, greatest: readonly bigint[]): Choice[] {
  const choices = space.graph.nodes.map((node) => ({
    options: (node.kind === "any" ? node.parts : [])
      .map((part) => ({ part, loss: lossOf(node, part, greatest) }))
      .sort((a, b) => compareUnits(a.loss, b.loss)),
    order: 0,
  }));
  choices
    .filter(({ options }) => options.length > 0)
    .sort((a, b) => compareUnits(a.options[1]?.loss ?? 0n, b.options[1]?.loss ?? 0n))
    .forEach((choice, order) => (choice.order = order));
  return choices;
}

/** Walks a combination. Its `open` choices are those after its last departure. */
function follow(
  space: Space,
  choices: readonly Choice[],
  last: Departure | undefined,
): Omit<Combination, "total"> & { open: Choice[] } {
  const open: Choice[] = [];
  const taken = new Map<Choice, number>();
  for (let step = last; step; step = step.from) taken.set(step.choice, step.option);
  const choose = (any: Node): Node => {
    const choice = entry(choices, any);
    const option = choice.options[taken.get(choice) ?? 0];
    if (!option) throw new RangeError("A departure takes an option that does not exist.");
    return option.part;
  };
  const scenario = scenarioOf(space, choose);
  const members = walk(space.root, (any) => {
    const choice = entry(choices, any);
    if (choice === last?.choice) open.length = 0;
    else open.push(choice);
    return choose(any);
  });
  return { scenario, members, open };
}

function cheapestAfter(choices: readonly Choice[], order: number): Choice | undefined {
  const later = choices.filter((choice) => choice.order > order);
  return minBy(later, (choice) => choice.order);
}
