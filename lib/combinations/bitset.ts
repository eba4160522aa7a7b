/** A set of small whole numbers, 32 to a word. Sets that meet in one call have the same length. */
export type Bitset = number[];

export function emptySet(capacity: number): Bitset {
  return new Array<number>(Math.ceil(capacity / 32)).fill(0);
}

export function insert(set: Bitset, member: number): void {
  set[member >> 5] = (set[member >> 5] ?? 0) | (1 << member);
}

export function remove(set: Bitset, member: number): void {
  set[member >> 5] = (set[member >> 5] ?? 0) & ~(1 << member);
}

export function isEmpty(set: Bitset): boolean {
  return set.every((word) => word === 0);
}

export function intersection(a: Bitset, b: Bitset): Bitset {
  return a.map((word, place) => word & (b[place] ?? 0));
}

export function difference(a: Bitset, b: Bitset): Bitset {
  return a.map((word, place) => word & ~(b[place] ?? 0));
}

export function intersectionSize(a: Bitset, b: Bitset): number {
  let size = 0;
  for (let place = 0; place < a.length; place++) {
    const word = (a[place] ?? 0) & (b[place] ?? 0);
    if (word !== 0) size += bitCount(word);
  }
  return size;
}

export function membersOf(set: Bitset): number[] {
  const members: number[] = [];
  for (let place = 0; place < set.length; place++) {
    for (let rest = set[place] ?? 0; rest !== 0; rest &= rest - 1) {
      members.push(place * 32 + lowestBit(rest));
    }
  }
  return members;
}

/** The least member of a set that is not empty. */
export function firstOf(set: Bitset): number {
  const place = set.findIndex((word) => word !== 0);
  return place * 32 + lowestBit(set[place] ?? 0);
}

/** A short text that only equal sets share. */
export function keyOf(set: Bitset): string {
  return String.fromCharCode(...set, ...set.map((word) => word >>> 16));
}

function lowestBit(word: number): number {
  return 31 - Math.clz32(word & -word);
}

/** Adds the bits up in pairs, then in fours, then in bytes. */
function bitCount(word: number): number {
  const pairs = word - ((word >>> 1) & 0x55555555);
  const fours = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((fours + (fours >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}
