import { randomGraph, routes, shop, type Dataset, type Pairs, type Tick } from './data.js';

export type Query = 'filter' | 'join' | 'sum' | 'distinct' | 'min' | 'top' | 'threeWay' | 'closure';

export interface Workload {
  name: string;
  query: Query;
  sql: string;
  data: Dataset;
}

export interface Contestant {
  /** Applies a tick, and gives the consolidated change to the result, or the whole result if it `recomputes`. */
  step(tick: Tick): Pairs | Promise<Pairs>;
  recomputes?: boolean;
  /** Work that is not timed, done before each step. */
  prepare?(tick: Tick): Promise<void>;
}

export const PATIENCE_MS = 20_000;

/** Thrown by a step that has taken longer than that. */
export class GaveUp extends Error {}

const CLOSURE = `WITH RECURSIVE reach (src, dst) AS (
  SELECT src, dst FROM edges UNION SELECT r.src, e.dst FROM reach r JOIN edges e ON r.dst = e.src
) SELECT src, dst FROM reach`;

const JOINED = 'FROM orders o JOIN customers c ON o.customer = c.id';

export function shopWorkloads(orders: number): Workload[] {
  const queries: [string, Query, string][] = [
    ['filter and map', 'filter', 'SELECT id, amount * 2 AS doubled FROM orders WHERE amount > 500000'],
    ['join', 'join', `SELECT o.id, c.name, o.amount ${JOINED}`],
    ['join and sum', 'sum', `SELECT c.region, sum(o.amount) AS total ${JOINED} GROUP BY c.region`],
    ['distinct', 'distinct', 'SELECT DISTINCT customer, amount % 10 AS digit FROM orders'],
    ['min', 'min', 'SELECT customer, min(amount) AS least FROM orders GROUP BY customer'],
    ['top-k', 'top', 'SELECT id, amount FROM orders ORDER BY amount DESC, id LIMIT 10'],
    [
      'three-way join',
      'threeWay',
      `SELECT o.id, c.name, r.name AS region ${JOINED} JOIN regions r ON c.region = r.id`,
    ],
  ];
  return queries.map(([name, query, sql]) => ({ name, query, sql, data: shop(orders) }));
}

export const WORKLOADS: Workload[] = [
  ...shopWorkloads(100_000),
  { name: 'closure, routes', query: 'closure', sql: CLOSURE, data: routes },
  { name: 'closure, random', query: 'closure', sql: CLOSURE, data: randomGraph },
];

/** The tables that a query names. The others are given to nobody. */
export function usedBy(sql: string, tick: Tick): Tick {
  return Object.fromEntries(Object.entries(tick).filter(([table]) => sql.includes(table)));
}
