import {
  type Bitset,
  difference,
  emptySet,
  firstOf,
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

/**
 * `open` classes may still join the set. `passed` ones could too, but the sets that hold them are already
 * found, so each must still be excluded by a class that joins.
 */
interface State {
  open: Bitset;
  passed: Bitset;
}

/** A class, and how many open classes it conflicts with. */
interface Candidate {
  member: number;
  rivals: number;
}

/** Yields each state whose completions it needs. Plain recursion would come close to the end of the stack. */
type Search = Generator<State, Completions, Completions>;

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
  private readonly classNodes: Node[];
  private readonly conflicts: Bitset[];
  private readonly nothing: Bitset;
  private readonly known = new Map<string, Completions>();
  private setsFound = 0;

  constructor(
    classes: readonly ItemClass[],
    private readonly graph: Graph,
    private readonly budget: Budget,
  ) {
    this.classNodes = classes.map(({ items }) => graph.anyOf(items));
    this.conflicts = findConflicts(classes, budget);
    this.nothing = emptySet(classes.length);
  }

  /** The node for all combinations of the given classes. */
  among(classes: readonly number[]): Node {
    const parts: Node[] = [];
    for (const group of this.groups(classes)) {
      const completions = this.run({ open: group, passed: this.nothing });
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
    while (!isEmpty(unseen)) {
      const group = [...this.nothing];
      const reached = new Set([firstOf(unseen)]);
      for (const member of reached) {
        insert(group, member);
        for (const rival of membersOf(intersection(unseen, this.rivalsOf(member)))) {
          remove(unseen, rival);
          reached.add(rival);
        }
      }
      yield group;
    }
  }

  private run(start: State): Completions {
    const searches = [this.complete(start)];
    let completions = NO_WAY;
    for (let search = searches.at(-1); search; search = searches.at(-1)) {
      const step = search.next(completions);
      if (step.done) {
        completions = step.value;
        searches.pop();
      } else searches.push(this.complete(step.value));
    }
    return completions;
  }

  private *complete(state: State): Search {
    const { open, passed } = state;
    this.budget.spend(STEPS_PER_BRANCH + 4 * open.length);
    if (isEmpty(open)) return isEmpty(passed) ? FINISHED : NO_WAY;
    const key = keyOf([...open, ...passed]);
    const known = this.known.get(key);
    if (known) return known;

    this.budget.spend(STEPS_PER_STATE + 8 * open.length);
    const candidates = this.countRivals(membersOf(open), open);
    // A class whose only open rival is itself is in every completion.
    const unopposed = candidates.filter(({ rivals }) => rivals === 1).map(({ member }) => member);
    const completions = yield* unopposed.length > 0
      ? this.take(unopposed, state)
      : this.branch(candidates, state);
    this.known.set(key, completions);
    return completions;
  }

  /** Every completion holds the pivot or one of its rivals, so the pivot with the fewest is the best. */
  private *branch(candidates: readonly Candidate[], { open, passed }: State): Search {
    const pivot = [...candidates, ...this.countRivals(membersOf(passed), open)].reduce((best, next) =>
      next.rivals < best.rivals ? next : best,
    );
    const rest = { open: [...open], passed: [...passed] };
    const branches: Completions[] = [];
    let sets = 0;
    for (const member of membersOf(intersection(open, this.rivalsOf(pivot.member)))) {
      const completions = yield* this.take([member], rest);
      if (completions.sets > 0) branches.push(completions);
      sets += completions.sets;
      if (sets > MAX_MAXIMAL_SETS) throw new TooComplex("maximal-sets");
      remove(rest.open, member);
      insert(rest.passed, member);
    }
    if (branches.length <= 1) return branches[0] ?? NO_WAY;
    return { parts: [this.graph.anyOf(branches.map(({ parts }) => this.join(parts)))], sets };
  }

  private *take(members: readonly number[], { open, passed }: State): Search {
    for (const member of members) {
      open = difference(open, this.rivalsOf(member));
      passed = difference(passed, this.rivalsOf(member));
    }
    const rest = yield { open, passed };
    if (rest.sets === 0) return NO_WAY;
    this.budget.spend(members.length * open.length + 20 * (members.length + rest.parts.length));
    const taken = members.flatMap((member) => this.classNodes[member] ?? []);
    return { parts: [...taken, ...rest.parts], sets: rest.sets };
  }

  private countRivals(members: readonly number[], open: Bitset): Candidate[] {
    this.budget.spend(members.length * (5 + open.length / 2));
    return members.map((member) => ({ member, rivals: intersectionSize(open, this.rivalsOf(member)) }));
  }

  private join(parts: Node[]): Node {
    return parts.length === 1 && parts[0] ? parts[0] : this.graph.allOf(parts);
  }

  private rivalsOf(member: number): Bitset {
    return this.conflicts[member] ?? this.nothing;
  }
}
