/** One atom's rows so far: a trace, and a trie of its lines for each order in which a search meets its variables. */
import { DataError } from '../../algebra/errors.js';
import type { Row } from '../../algebra/row-map.js';
import { Terms } from '../../algebra/terms.js';
import { zsetOf } from '../../algebra/wire-type.js';
import { ZERO, type Collection, type TermList } from '../../algebra/zset.js';
import type { Memory } from '../../trace/memory.js';
import type { Stamp } from '../../trace/stamp.js';
import { Trace, type LineWatcher } from '../../trace/trace.js';
import type { Kernel, Site } from '../kernels/kernel.js';
import { reweighting } from '../kernels/reweighting.js';
import type { Binder } from './rows.js';
import type { Atom } from './query.js';
import { Trie } from './trie.js';

export class Relation implements LineWatcher {
  readonly trace: Trace;
  readonly memories: readonly Memory[];
  /** For a row of the trace. */
  readonly bind: Binder;
  private readonly tries: Trie[] = [];
  /** A test keeps the set of its keys, each a row of values by variable. */
  private readonly distinct: Kernel | undefined;
  private hasFailed = false;

  constructor(
    atom: Atom,
    private readonly bindInput: Binder,
    site: Site,
  ) {
    this.trace = new Trace(site.incremental, site);
    this.trace.watch(this);
    // The keys are on no wire, so no shared index holds them.
    const apart = { ...site, producer: () => undefined };
    this.distinct = atom.isTest
      ? reweighting(zsetOf([]), (weight) => Number(weight > 0)).incrementalKernel!(apart)
      : undefined;
    this.bind = atom.isTest ? (key) => key : bindInput;
    this.memories = [this.trace, ...(this.distinct?.memories ?? [])];
  }

  /** Ask before the first row comes. */
  trie(order: readonly number[]): Trie {
    const known = this.tries.find((trie) => trie.order.join() === order.join());
    return known ?? this.tries[this.tries.push(new Trie(order)) - 1]!;
  }

  append(input: Collection, now: Stamp): TermList {
    this.hasFailed = false;
    const change = this.trace.append(this.distinct?.step([this.keysOf(input)], now) ?? input, now).terms;
    // A key that cannot be computed is an error only for a row that has not cancelled.
    if (this.hasFailed) for (let i = 0; i < change.size; i++) this.bind(change.rowOf(i));
    return change;
  }

  add(line: number, row: Row): void {
    let values: Row | undefined;
    try {
      values = this.bind(row);
    } catch (error) {
      if (!(error instanceof DataError)) throw error;
      this.hasFailed = true;
    }
    if (values) for (const trie of this.tries) trie.add(line, values);
  }

  remove(line: number): void {
    for (const trie of this.tries) trie.remove(line);
  }

  resize(): void {}

  clear(): void {
    for (const trie of this.tries) trie.clear();
  }

  private keysOf(input: Collection): Collection {
    if (input === ZERO) return ZERO;
    const keys = new Terms(input.bound);
    input.forEach((row, weight) => {
      const values = this.bindInput(row);
      if (values) keys.add(values, weight);
    });
    return keys.finish();
  }
}
