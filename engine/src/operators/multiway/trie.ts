/**
 * The extension index of generic join: one atom's rows as a tree with a level for each variable. A node stands for a
 * prefix, and its children for the values that extend it. They can be counted in constant time, listed in time
 * proportional to their number, and asked for one value in constant time, which is all that the worst-case bound needs.
 *
 * Invariant: every node has a row below it, so a trie is at most its depth times as large as its rows.
 */
import type { Row } from '../../algebra/row-map.js';
import type { Value } from '../../algebra/value.js';
import { NONE } from '../../trace/row-store.js';
import { Children, Level } from './level.js';

/** The node of the empty prefix. */
export const ROOT = 0;

export class Trie {
  levels: Level[] = [];
  /** The lines of the rows below each node of the last level. */
  lines = new Children();

  constructor(readonly order: readonly number[]) {
    this.clear();
  }

  get isEmpty(): boolean {
    return (this.levels[0] ?? this.lines).count(ROOT) === 0;
  }

  /** `values` are by variable. */
  add(line: number, values: Row): void {
    const { levels, order } = this;
    let node = ROOT;
    for (let depth = 0; depth < order.length; depth++)
      node = levels[depth]!.reach(node, values[order[depth]!] as Value);
    this.lines.link(node, line);
  }

  remove(line: number): void {
    let bare = this.lines.unlink(line);
    for (let depth = this.order.length - 1; depth >= 0 && bare !== NONE; depth--)
      bare = this.levels[depth]!.remove(bare);
  }

  clear(): void {
    this.levels = this.order.map(() => new Level());
    this.lines = new Children();
  }
}
