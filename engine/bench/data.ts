/** The benchmarks' inputs. A tick deletes as many rows as it inserts, so sizes hold steady. */
import { readFileSync } from 'node:fs';
import { seededRandom } from '../src/inspect/equivalence/random-ticks.js';
import { readTable } from '../src/index.js';

export type Row = (number | string)[];
export type Pairs = [Row, number][];
export type Tick = Record<string, Pairs>;

export interface Feed {
  load: Tick;
  /** The next tick of this many rows. */
  next(rows: number): Tick;
}

export interface Dataset {
  schema: string;
  /** The same rows on every call. */
  feed(): Feed;
}

function churn(table: string, rows: Row[], replace: (old: Row) => Row, others: Tick = {}): Feed {
  const below = seededRandom(2);
  return {
    load: { ...others, [table]: rows.map((row) => [row, 1]) },
    next(size) {
      const places = new Set<number>();
      while (places.size < size / 2) places.add(below(rows.length));
      const pairs = [...places].flatMap((place): Pairs => {
        const old = rows[place]!;
        rows[place] = replace(old);
        return [
          [[...old], -1],
          [rows[place], 1],
        ];
      });
      return { [table]: pairs };
    },
  };
}

export function shop(orders: number): Dataset {
  const customers = orders / 10;
  return {
    schema: `CREATE TABLE orders (id integer, customer integer, amount integer);
             CREATE TABLE customers (id integer, name text, region integer);
             CREATE TABLE regions (id integer, name text);`,
    feed() {
      const below = seededRandom(1);
      let id = 0;
      const order = () => [id++, below(customers), below(1_000_000)];
      return churn('orders', Array.from({ length: orders }, order), order, {
        customers: Array.from({ length: customers }, (_, i) => [[i, `customer ${i}`, below(100)], 1]),
        regions: Array.from({ length: 100 }, (_, i) => [[i, `region ${i}`], 1]),
      });
    },
  };
}

/** The routes with more than 1,500 flights. One in twenty is closed at any time: a tick closes some and reopens others. */
export const routes: Dataset = {
  schema: 'CREATE TABLE edges (src text, dst text);',
  feed() {
    const { rows } = readTable(readFileSync('public/data/flights-airport.csv', 'utf8'));
    const busy = rows
      .filter(([[, , count]]) => (count as number) > 1500)
      .map(([row]) => row.slice(0, 2) as Row);
    const closed = busy.filter((_, i) => i % 20 === 0);
    const reopen = (old: Row) => (closed.push(old), closed.shift()!);
    return churn(
      'edges',
      busy.filter((_, i) => i % 20 !== 0),
      reopen,
    );
  },
};

export const randomGraph: Dataset = {
  schema: 'CREATE TABLE edges (src integer, dst integer);',
  feed() {
    const below = seededRandom(3);
    const edge = () => [below(1000), below(1000)];
    return churn('edges', Array.from({ length: 1200 }, edge), edge);
  },
};
