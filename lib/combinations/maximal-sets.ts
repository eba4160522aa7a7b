import {
  type Bitset,
  difference,
  emptySet,
  insert,
  intersection,
  intersectionSize,
  isEmpty,
  keyOf,
  membersOf,
  remove,
} from "./bitset.js";
import { type Budget, MAX_MAXIMAL_SETS, TooComplex } from "./budget.js";
import { findConflicts, type ItemClass } from "./classes.js";
import type { Graph, Node } from "./graph.js";

/** The ways to finish a set: all of `parts` together, which make `sets` maximal sets of classes. */
interface Completions {
  parts: Node[];
  sets: number;
}

const NO_WAY: Completions = { parts: [], sets: 0 };
const FINISHED: Completions = { parts: [], sets: 1 };

const STEPS_PER_BRANCH = 40;
/** Priced by memory, not time: the budget is all that limits how many states are remembered. */
const STEPS_PER_STATE = 500;

/**
 * Bron–Kerbosch with a pivot, on the complement of the conflict graph. The search tree itself goes into the
 * graph, and a state that is met again is shared, so the sets are never listed.
 */
export class MaximalSets {
  private readonly graph: Graph;
  private readonly budget: Budget;
  private readonly classNodes: Node[];
  private readonly conflicts: Bitset[];
  private readonly nothing: Bitset;
  private readonly known = new Map<string, Completions>();
  private setsFound = 0;

  constructor(classes: readonly ItemClass[], graph: Graph, budget: Budget) {
    this.graph = graph;
    this.budget = budget;
    this.classNodes = classes.map(({ items }) => graph.anyOf(items));
    this.conflicts = findConflicts(classes, budget);
    this.nothing = emptySet(classes.length);
  }

  /** The node for all combinations of the given classes. */
  among(classes: readonly number[]): Node {
    const parts: Node[] = [];
    for (const group of this.groups(classes)) {
      const completions = this.complete(group, this.nothing);
      this.setsFound += completions.sets;
      if (this.setsFound > MAX_MAXIMAL_SETS) throw new TooComplex("maximal-sets");
      parts.push(...completions.parts);
    }
    return this.graph.allOf(parts);
  }

  /** Splits classes into groups that no conflict links. */
  private *groups(classes: readonly number[]): Generator<Bitset> {
    this.budget.spend(classes.length * (STEPS_PER_BRANCH + this.nothing.length));
    const unseen = [...this.nothing];
    for (const member of classes) insert(unseen, member);
    for (let left = classes.length; left > 0;) {
      const group = [...this.nothing];
      const reached = new Set([firstOf(unseen)]);
      for (const member of reached) {
        insert(group, member);
        for (const rival of membersOf(intersection(unseen, this.rivalsOf(member)))) {
          remove(unseen, rival);
          reached.add(rival);
        }
      }
      left -= reached.size;
      yield group;
    }
  }

  /**
   * `open` classes may still join the set. `passed` ones could too, but the sets that hold them are already
   * found, so each must yet be shut out by a class that joins.
   */
  private complete(open: Bitset, passed: Bitset): Completions {
    this.budget.spend(STEPS_PER_BRANCH + 4 * open.length);
    if (isEmpty(open)) return isEmpty(passed) ? FINISHED : NO_WAY;
    const key = keyOf([...open, ...passed]);
    let completions = this.known.get(key);
    if (!completions) {
      this.budget.spend(STEPS_PER_STATE + 8 * open.length);
      completions = this.takeUnopposed(open, passed) ?? this.branch(open, passed);
      this.known.set(key, completions);
    }
    return completions;
  }

  /** An open class without an open rival is in every completion. */
  private takeUnopposed(open: Bitset, passed: Bitset): Completions | undefined {
    const unopposed = this.weigh(membersOf(open), open).filter(({ rivals }) => rivals === 1);
    if (unopposed.length === 0) return undefined;
    return this.take(
      unopposed.map(({ member }) => member),
      open,
      passed,
    );
  }

  /** Every completion holds the pivot or one of its rivals, so the pivot with the fewest is the best. */
  private branch(open: Bitset, passed: Bitset): Completions {
    const pivot = this.weigh([...membersOf(open), ...membersOf(passed)], open).reduce((best, next) =>
      next.rivals < best.rivals ? next : best,
    );
    const [stillOpen, nowPassed] = [[...open], [...passed]];
    const branches: Completions[] = [];
    let sets = 0;
    for (const member of membersOf(intersection(open, this.rivalsOf(pivot.member)))) {
      const completions = this.take([member], stillOpen, nowPassed);
      if (completions.sets > 0) branches.push(completions);
      sets += completions.sets;
      if (sets > MAX_MAXIMAL_SETS) throw new TooComplex("maximal-sets");
      remove(stillOpen, member);
      insert(nowPassed, member);
    }
    if (branches.length <= 1) return branches[0] ?? NO_WAY;
    return { parts: [this.graph.anyOf(branches.map(({ parts }) => this.join(parts)))], sets };
  }

  private take(members: readonly number[], open: Bitset, passed: Bitset): Completions {
    for (const member of members) {
      open = difference(open, this.rivalsOf(member));
      passed = difference(passed, this.rivalsOf(member));
    }
    const rest = this.complete(open, passed);
    if (rest.sets === 0) return NO_WAY;
    this.budget.spend(members.length * open.length + 20 * (members.length + rest.parts.length));
    const taken = members.flatMap((member) => this.classNodes[member] ?? []);
    return { parts: [...taken, ...rest.parts], sets: rest.sets };
  }

  private weigh(members: readonly number[], open: Bitset): { member: number; rivals: number }[] {
    this.budget.spend(members.length * (3 + open.length / 4));
    return members.map((member) => ({ member, rivals: intersectionSize(open, this.rivalsOf(member)) }));
  }

  private join(parts: Node[]): Node {
    return parts.length === 1 && parts[0] ? parts[0] : this.graph.allOf(parts);
  }

  private rivalsOf(member: number): Bitset {
    return this.conflicts[member] ?? this.nothing;
  }
}

function firstOf(set: Bitset): number {
  const place = set.findIndex((word) => word !== 0);
  return place * 32 + 31 - Math.clz32((set[place] ?? 0) & -(set[place] ?? 0));
}
