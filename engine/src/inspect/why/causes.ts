/**
 * Which input rows of a lifted operator bear on some of its output rows. The operator is a black box: its class says
 * which parts of the input act independently, and each part is run alone to see whether it gives a wanted row.
 *
 *     linear        each row
 *     multilinear   each combination of one row from every input, found by halving
 *     otherwise     each key's rows, or everything where there are no keys
 */
import { DataError } from '../../algebra/errors.js';
import { RowMap, type Row } from '../../algebra/row-map.js';
import { hashList, type Value } from '../../algebra/value.js';
import { ZERO, ZSet } from '../../algebra/zset.js';
import type { Checked } from '../../circuit/check.js';
import type { Copy } from '../../operators/reach.js';
import type { Keying } from '../../trace/line-index.js';
import { Stamp } from '../../trace/stamp.js';

/** What each port is given at one time. */
export type Given = readonly ZSet[];

/** Told how many rows have been handled. It may throw to end the search. */
export type Spend = (rows: number) => void;

const NO_TIME = new Stamp(undefined, 0, 0);

/** A set of rows is a Z-set whose weights say nothing. */
export function setOf(rows: Iterable<Row>): ZSet {
  const set = new ZSet();
  for (const row of rows) set.add(row, 1);
  return set;
}

/** The part of a value in a set of rows. */
export function within(value: ZSet, set: ZSet): ZSet {
  const part = new ZSet();
  if (set.size < value.size) set.forEach((row, _, hash) => part.addNew(row, value.weight(row, hash), hash));
  else value.forEach((row, weight, hash) => set.weight(row, hash) !== 0 && part.addNew(row, weight, hash));
  return part;
}

function copiesAt({ behaviour }: Checked, port: number): Copy[] {
  return (behaviour.reach?.copies ?? []).filter((copy) => copy.port === port);
}

/** The only input rows that could give the wanted ones, where the operator copies every column of that input. */
export function preimageOf(node: Checked, port: number, wanted: ZSet): ZSet | undefined {
  const copies = copiesAt(node, port);
  const places = node.inputs[port]!.type.columns.map((_, i) => copies.find(({ from }) => from === i)?.to);
  if (places.includes(undefined)) return undefined;
  return setOf(wanted.rows.map((row) => places.map((to) => row[to!] as Value)));
}

/** Keeps the rows of an input that agree with some wanted row in the columns that the operator copies. */
export function narrowing(node: Checked, port: number, wanted: ZSet, spend: Spend): (value: ZSet) => ZSet {
  const candidates = preimageOf(node, port, wanted);
  if (candidates) return (value) => within(value, candidates);
  const copies = copiesAt(node, port);
  const sought = setOf(wanted.rows.map((row) => copies.map(({ to }) => row[to] as Value)));
  return (value) => {
    spend(value.size);
    const part = new ZSet();
    value.forEach((row, weight, hash) => {
      if (sought.weight(copies.map(({ from }) => row[from] as Value)) !== 0) part.addNew(row, weight, hash);
    });
    return part;
  };
}

/** For each key, what the ports are given of it at each time. */
function byKey(times: readonly Given[], keys: readonly Keying[]): Given[][] {
  const groups = new RowMap<ZSet[][]>();
  const blank = (): ZSet[][] => times.map((given) => given.map(() => new ZSet()));
  times.forEach((given, time) =>
    given.forEach((value, port) =>
      value.forEach((row, weight, hash) => {
        const key = keys[port]!.of(row);
        if (!key) return;
        const group = groups.get(key) ?? groups.insert(key, hashList(key), blank());
        group[time]![port]!.addNew(row, weight, hash);
      }),
    ),
  );
  return groups.values;
}

class Search {
  readonly found: ZSet[];
  private readonly emitted: (given: Given) => Row[];

  constructor(
    private readonly node: Checked,
    wanted: ZSet,
    spend: Spend,
  ) {
    this.found = node.inputs.map(() => new ZSet());
    const kernel = node.behaviour.kernel!({
      meter: { rows: 0, overhead: 0 },
      history: false,
      depth: 0,
      clock: 0,
      incremental: 0,
      entry: () => undefined,
      producer: () => undefined,
    });
    this.emitted = (given) => {
      const output = kernel.step(given, NO_TIME).toZSet();
      spend(given.reduce((count, { size }) => count + size, output.size + 1));
      return within(output, wanted).rows;
    };
  }

  take(times: readonly Given[], isTaken: (row: Row) => boolean = () => true): void {
    for (const given of times)
      given.forEach(({ rows }, port) => rows.forEach((row) => isTaken(row) && this.found[port]!.add(row, 1)));
  }

  eachRow(times: readonly Given[]): void {
    const nothing = this.found.map(() => ZERO);
    this.found.forEach((found, port) => {
      for (const row of setOf(times.flatMap((given) => given[port]!.rows)).rows)
        if (this.emitted(nothing.with(port, setOf([row]))).length > 0) found.add(row, 1);
    });
  }

  /** Every weight is 1 here, so that no two combinations cancel. */
  eachCombination(parts: readonly (readonly Row[])[]): void {
    const isKnown = parts.every((rows, port) => rows.every((row) => this.found[port]!.weight(row) !== 0));
    if (isKnown || parts.some(({ length }) => length === 0)) return;
    const given = parts.map(setOf);
    if (this.emitted(given).length === 0) return;
    const port = parts.reduce((best, { length }, i) => (length > parts[best]!.length ? i : best), 0);
    const rows = parts[port]!;
    if (rows.length === 1) return this.take([given]);
    for (const half of [rows.slice(0, rows.length >> 1), rows.slice(rows.length >> 1)])
      this.eachCombination(parts.with(port, half));
  }

  /** A group counts at every time if it gives a wanted row at one: the row that ends a result is a cause of its end. */
  wholeGroup(times: readonly Given[]): void {
    const { keys, order } = this.node.behaviour.reach ?? {};
    if (!keys) return this.take(times);
    const hits = times.flatMap(this.emitted);
    if (hits.length === 0) return;
    const last = order && hits.reduce((a, b) => (order(a, b) < 0 ? b : a));
    this.take(times, last && ((row) => order(row, last) <= 0));
  }
}

/** For each port, the set of rows that bear on a wanted row at any of the times. */
export function causesOf(node: Checked, times: readonly Given[], wanted: ZSet, spend: Spend): ZSet[] {
  const { algebra, behaviour } = node;
  const search = new Search(node, wanted, spend);
  try {
    for (const group of behaviour.reach?.keys ? byKey(times, behaviour.reach.keys) : [times]) {
      if (algebra === 'linear') search.eachRow(group);
      else if (algebra !== 'bilinear' && algebra !== 'multilinear') search.wholeGroup(group);
      else for (const given of group) search.eachCombination(given.map(({ rows }) => rows));
    }
  } catch (error) {
    // What cannot be computed cannot be ruled out.
    if (!(error instanceof DataError)) throw error;
    search.take(times);
  }
  return search.found;
}
