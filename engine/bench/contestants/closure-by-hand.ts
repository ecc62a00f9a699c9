import type { Pairs, Row } from '../data.js';
import type { Contestant } from '../workloads.js';

const MOST_NODES = 1024;

/** Searches again from each node that could reach a changed edge, and keeps what each reaches as a row of flags. */
export function closureByHand(): Contestant {
  const numbers = new Map<Row[0], number>();
  const names: Row = [];
  const successors: number[][] = [];
  const reached: Uint8Array[] = [];

  function numberOf(name: Row[0]): number {
    if (!numbers.has(name)) {
      numbers.set(name, names.push(name) - 1);
      successors.push([]);
      reached.push(new Uint8Array(MOST_NODES));
    }
    return numbers.get(name)!;
  }

  return {
    step({ edges = [] }) {
      const changed = new Set<number>();
      for (const [[src, dst], weight] of edges) {
        const [from, to] = [numberOf(src!), numberOf(dst!)];
        if (weight > 0) successors[from]!.push(to);
        else successors[from]!.splice(successors[from]!.indexOf(to), 1);
        changed.add(from);
      }
      const starts = [...changed];
      const changes: Pairs = [];
      reached.forEach((before, source) => {
        if (!starts.some((from) => from === source || before[from])) return;
        const after = (reached[source] = new Uint8Array(MOST_NODES));
        const stack = [source];
        while (stack.length > 0)
          for (const next of successors[stack.pop()!]!) if (!after[next]) after[next] = stack.push(next) && 1;
        for (let target = 0; target < names.length; target++) {
          if (after[target] !== before[target])
            changes.push([[names[source]!, names[target]!], after[target]! - before[target]!]);
        }
      });
      return changes;
    },
  };
}
