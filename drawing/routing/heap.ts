/** A binary heap of numbered states, cheapest first. */
export class Heap {
  private readonly states: number[] = [];
  private readonly costs: number[] = [];

  push(state: number, cost: number): void {
    let at = this.states.length;
    while (at > 0 && this.costs[(at - 1) >> 1]! > cost) at = this.fill(at, (at - 1) >> 1);
    this.states[at] = state;
    this.costs[at] = cost;
  }

  pop(): number | undefined {
    const cheapest = this.states[0];
    const state = this.states.pop()!;
    const cost = this.costs.pop()!;
    const size = this.states.length;
    if (size === 0) return cheapest;
    let at = 0;
    for (let child = 1; child < size; child = 2 * at + 1) {
      if (child + 1 < size && this.costs[child + 1]! < this.costs[child]!) child++;
      if (this.costs[child]! >= cost) break;
      at = this.fill(at, child);
    }
    this.states[at] = state;
    this.costs[at] = cost;
    return cheapest;
  }

  /** Moves an entry into the hole, and returns the new hole. */
  private fill(hole: number, from: number): number {
    this.states[hole] = this.states[from]!;
    this.costs[hole] = this.costs[from]!;
    return from;
  }
}
