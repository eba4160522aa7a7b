/** A binary heap: `pop` gives the value that comes before all others. */
export class Heap<Value> {
  private readonly values: Value[] = [];
  private readonly isBefore: (a: Value, b: Value) => boolean;

  constructor(isBefore: (a: Value, b: Value) => boolean) {
    this.isBefore = isBefore;
  }

  push(value: Value): void {
    let place = this.values.length;
    while (place > 0) {
      const above = (place - 1) >> 1;
      const parent = this.values[above];
      if (parent === undefined || !this.isBefore(value, parent)) break;
      this.values[place] = parent;
      place = above;
    }
    this.values[place] = value;
  }

  pop(): Value | undefined {
    const first = this.values[0];
    const last = this.values.pop();
    if (last === undefined || this.values.length === 0) return first;
    let place = 0;
    for (;;) {
      const [left, right] = [this.values[2 * place + 1], this.values[2 * place + 2]];
      const goRight = left !== undefined && right !== undefined && this.isBefore(right, left);
      const child = goRight ? right : left;
      if (child === undefined || !this.isBefore(child, last)) break;
      this.values[place] = child;
      place = 2 * place + (goRight ? 2 : 1);
    }
    this.values[place] = last;
    return first;
  }
}
