/**
 * The limit: a program for each query, on plain Maps. It knows what the engine cannot: that ids are keys, that only
 * orders and edges change, that no value is NULL or out of range, and that a tick never has to be undone.
 */
import type { Pairs, Row, Tick } from '../data.js';
import type { Contestant, Query, Workload } from '../workloads.js';
import { closureByHand } from './closure-by-hand.js';

type Order = [id: number, customer: number, amount: number];
type Program = (orders: [Order, number][], tick: Tick) => Pairs;

function lookup(table: string): (tick: Tick) => Map<Row[0], Row> {
  const rows = new Map<Row[0], Row>();
  return (tick) => {
    for (const [row] of tick[table] ?? []) rows.set(row[0]!, row);
    return rows;
  };
}

/** The changes to one value for each key, from the values that the touched keys had before. */
function replaced(before: Map<number, number | undefined>, now: (key: number) => number | undefined): Pairs {
  const changes: Pairs = [];
  for (const [key, old] of before) {
    const value = now(key);
    if (value === old) continue;
    if (old !== undefined) changes.push([[key, old], -1]);
    if (value !== undefined) changes.push([[key, value], 1]);
  }
  return changes;
}

function place(sorted: Float64Array, length: number, value: number): number {
  let [low, high] = [0, length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (sorted[middle]! < value) low = middle + 1;
    else high = middle;
  }
  return low;
}

const programs: Record<Exclude<Query, 'closure'>, () => Program> = {
  filter: () => (orders) => {
    const changes: Pairs = [];
    for (const [order, weight] of orders)
      if (order[2] > 500_000) changes.push([[order[0], order[2] * 2], weight]);
    return changes;
  },

  join() {
    const customers = lookup('customers');
    return (orders, tick) => {
      const byId = customers(tick);
      return orders.map(([order, weight]) => [[order[0], byId.get(order[1])![1]!, order[2]], weight]);
    };
  },

  threeWay() {
    const [customers, regions] = [lookup('customers'), lookup('regions')];
    return (orders, tick) => {
      const [customerOf, regionOf] = [customers(tick), regions(tick)];
      return orders.map(([order, weight]) => {
        const customer = customerOf.get(order[1])!;
        return [[order[0], customer[1]!, regionOf.get(customer[2]!)![1]!], weight];
      });
    };
  },

  sum() {
    const customers = lookup('customers');
    const totals = new Map<number, number>();
    return (orders, tick) => {
      const byId = customers(tick);
      const before = new Map<number, number | undefined>();
      for (const [order, weight] of orders) {
        const region = byId.get(order[1])![2] as number;
        const total = totals.get(region);
        if (!before.has(region)) before.set(region, total);
        totals.set(region, (total ?? 0) + order[2] * weight);
      }
      return replaced(before, (region) => totals.get(region));
    };
  },

  distinct() {
    const counts = new Map<number, number>();
    return (orders) => {
      const before = new Map<number, number>();
      for (const [order, weight] of orders) {
        const key = order[1] * 10 + (order[2] % 10);
        const count = counts.get(key) ?? 0;
        if (!before.has(key)) before.set(key, count);
        if (count + weight === 0) counts.delete(key);
        else counts.set(key, count + weight);
      }
      const changes: Pairs = [];
      for (const [key, old] of before) {
        if (old > 0 !== counts.has(key)) changes.push([[Math.floor(key / 10), key % 10], old > 0 ? -1 : 1]);
      }
      return changes;
    };
  },

  min() {
    const amounts = new Map<number, number[]>();
    const least = (customer: number) =>
      amounts.get(customer)?.length ? Math.min(...amounts.get(customer)!) : undefined;
    return (orders) => {
      const before = new Map<number, number | undefined>();
      for (const [[, customer, amount], weight] of orders) {
        if (!before.has(customer)) before.set(customer, least(customer));
        const list = amounts.get(customer) ?? amounts.set(customer, []).get(customer)!;
        if (weight > 0) list.push(amount);
        else list.splice(list.indexOf(amount), 1);
      }
      return replaced(before, least);
    };
  },

  /** An order is packed into one number that sorts as the query does. */
  top() {
    const IDS = 2 ** 30;
    const pack = ([id, , amount]: Order) => (1_000_000 - amount) * IDS + id;
    const unpack = (key: number): Row => [key % IDS, 1_000_000 - Math.floor(key / IDS)];
    let sorted = new Float64Array(0);
    let length = 0;
    return (orders) => {
      const before = [...sorted.subarray(0, 10)];
      if (length === 0) {
        length = orders.length;
        sorted = new Float64Array(2 * length).fill(Infinity);
        orders.forEach(([order], i) => (sorted[i] = pack(order)));
        sorted.subarray(0, length).sort();
      } else {
        for (const [order, weight] of orders) {
          const at = place(sorted, length, pack(order));
          if (weight > 0) sorted.copyWithin(at + 1, at, length++)[at] = pack(order);
          else sorted.copyWithin(at, at + 1, length--);
        }
      }
      const after = [...sorted.subarray(0, 10)];
      const only = (ours: number[], theirs: number[], weight: number): Pairs =>
        ours.filter((key) => !theirs.includes(key)).map((key) => [unpack(key), weight]);
      return [...only(before, after, -1), ...only(after, before, 1)];
    };
  },
};

export function byHand({ query }: Workload): Contestant {
  if (query === 'closure') return closureByHand();
  const program = programs[query]();
  return { step: (tick) => program((tick.orders ?? []) as [Order, number][], tick) };
}
