/**
 * A node stands for a set of partial combinations: one item, those of any one of its parts, or one from each
 * of all its parts. Parts of an "any" share no combination and parts of an "all" share no item, so counts add
 * and multiply.
 */
export interface Node {
  readonly kind: "item" | "any" | "all";
  /** Its place in the graph, after all of its parts. An item's node has the item's index. */
  readonly index: number;
  readonly parts: readonly Node[];
  readonly count: bigint;
}

const NO_PARTS: readonly Node[] = [];

export class Graph {
  readonly nodes: Node[] = [];
  /** Nodes and links together: the work of one pass over the graph. */
  size = 0;

  item(): Node {
    return this.add("item", NO_PARTS, 1n);
  }

  anyOf(parts: readonly Node[]): Node {
    if (parts.length === 1 && parts[0]) return parts[0];
    let count = 0n;
    for (const part of parts) count += part.count;
    return this.add("any", parts, count);
  }

  allOf(parts: readonly Node[]): Node {
    let count = 1n;
    for (const part of parts) count *= part.count;
    return this.add("all", parts, count);
  }

  private add(kind: Node["kind"], parts: readonly Node[], count: bigint): Node {
    const node = { kind, index: this.nodes.length, parts, count };
    this.nodes.push(node);
    this.size += 1 + parts.length;
    return node;
  }
}

/** The entry for a node in a table that has one for every node. */
export function entry<Value>(table: readonly Value[], node: Node): Value {
  const value = table[node.index];
  if (value === undefined) throw new RangeError(`Node ${node.index} has no entry.`);
  return value;
}

/** Visits the nodes of one combination, each before its parts, and returns its items in ascending order. */
export function walk(root: Node, choose: (any: Node) => Node): number[] {
  const members: number[] = [];
  const pending = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (node.kind === "item") members.push(node.index);
    else if (node.kind === "all") for (const part of node.parts) pending.push(part);
    else pending.push(choose(node));
  }
  // The walk meets items in reverse, and the sort is quickest on a list that is nearly in order.
  return members.reverse().sort((a, b) => a - b);
}
