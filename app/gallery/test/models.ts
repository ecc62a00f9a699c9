/**
 * What each example must output, worked out with plain arrays and none of the engine. A model gets the sources as
 * they stand after a tick, and returns a number, a matrix row or a bag of rows for each output.
 */

import { DATALOG_MODELS } from './datalog-models.js';

const same = (a, b) => JSON.stringify(a) === JSON.stringify(b);
const has = (rows, row) => rows.some((other) => same(other, row));
const unique = (rows) => [...new Set(rows.map((row) => JSON.stringify(row)))].map((text) => JSON.parse(text));
const sum = (numbers) => numbers.reduce((a, b) => a + b, 0);
const pairs = (left, right, match, select) =>
  left.flatMap((l) => right.filter((r) => match(l, r)).map((r) => select(l, r)));

/** Marks a model's output as the changes to the bag that it gives. */
export const changesOf = (rows) => ({ changesOf: rows });

/** Everything that one or more edges lead to. */
function reachable(edges, start) {
  const found = new Set(edges.filter(([from]) => from === start).map(([, to]) => to));
  for (const node of found) for (const [from, to] of edges) if (from === node) found.add(to);
  return [...found];
}

const closure = ({ edges }) =>
  unique(unique(edges.flat()).flatMap((s) => [s, ...reachable(edges, s)].map((t) => [s, t])));

const joinDistinct = ({ t, r }) =>
  unique(
    pairs(
      t,
      r,
      ([id, , a], [other, , s]) => id === other && a > 2 && s > 5,
      ([, x], [, y]) => [x, y],
    ),
  );

const minutes = (timestamp) => Date.parse(`${timestamp}Z`) / 60_000;
const filed = ({ people }) => people.map(([name]) => [name[0], name]);
const points = ({ scores }) => scores.map(([, value]) => value);
const twice = (names, value) => Object.fromEntries(names.split(' ').map((name) => [name, value]));

export const MODELS = {
  ...DATALOG_MODELS,
  'large-orders': ({ orders, customers }) => ({
    deliveries: pairs(
      orders,
      customers,
      ([who, amount], [name]) => who === name && amount > 100,
      (o, c) => [c[1], o[1]],
    ),
  }),
  'sql-left-join': ({ customers, orders }) => ({
    spending: customers.map(([name]) => {
      const amounts = orders.filter(([who]) => who === name).map(([, amount]) => amount);
      return [name, amounts.length, amounts.length > 0 ? sum(amounts) : null];
    }),
  }),
  triangles({ follows }) {
    const paths = pairs(
      follows,
      follows,
      ([, b], [other]) => b === other,
      ([a, b], [, c]) => [a, b, c],
    );
    return twice(
      'triangles the_same',
      paths.filter(([a, , c]) => has(follows, [a, c])),
    );
  },
  interpreter({ rules, facts }) {
    const holds = (head) => rules.some(([rule]) => rule.startsWith(head));
    const edges = facts.map(([fact]) => fact.match(/\d+/g));
    const closed = unique(edges.flat()).flatMap((x) => reachable(edges, x).map((y) => [x, y]));
    const paths = holds('path(x, z)') ? closed : edges;
    const cycles = holds('on_cycle') ? paths.filter(([x, y]) => x === y) : [];
    return {
      derived: [
        ...facts,
        ...paths.map(([x, y]) => [`path(${x}, ${y})`]),
        ...cycles.map(([x]) => [`on_cycle(${x})`]),
      ],
    };
  },
  console: ({ accounts }) => ({ total: [[sum(accounts.map(([, balance]) => balance))]] }),
  'temporal-filter'({ clicks, now }) {
    const ageOf = (at) => Math.max(...now.map(([time]) => minutes(time))) - minutes(at);
    const pages = clicks.filter(([, at]) => ageOf(at) >= 0 && ageOf(at) < 10).map(([page]) => page);
    return {
      popular: changesOf(unique(pages).map((page) => [page, pages.filter((other) => other === page).length])),
    };
  },
  watermark({ scores }) {
    const latest = Math.max(...scores.map(([, at]) => minutes(at)));
    return {
      published: changesOf(scores.filter(([status, at]) => status === 'draft' || minutes(at) + 5 <= latest)),
    };
  },
  optimizer({ orders, customers, products, visits }) {
    const names = (id) => customers.filter(([other]) => other === id).map(([, name]) => name);
    const titles = (id) => products.filter(([other]) => other === id).map(([, title]) => title);
    return {
      receipts: orders
        .filter(([, , amount]) => amount > 100)
        .flatMap(([customer, product, amount]) =>
          names(customer).flatMap((name) => titles(product).map((title) => [name, title, amount])),
        ),
      traffic: visits.flatMap(([customer, page]) => names(customer).map((name) => [name, page])),
    };
  },
  'skipped-parts': ({ routes }) => ({
    departures: routes.filter(([origin]) => origin === 'SFO'),
    arrivals: routes.filter(([, destination]) => destination === 'SFO'),
  }),
  'sql-top-k': ({ scores }) => ({ podium: scores.toSorted((a, b) => b[1] - a[1]).slice(0, 3) }),
  'sql-window': ({ payments }) => ({
    balances: payments.map(([account, day]) => [
      account,
      day,
      sum(payments.filter(([other, when]) => other === account && when <= day).map(([, , amount]) => amount)),
    ]),
  }),
  'sql-recursion': ({ pipes }) => ({ served: reachable(pipes, 'well').map((place) => [place]) }),
  'sql-subquery': ({ staff }) => ({
    well_paid: staff
      .filter(([, team, pay]) => {
        const pays = staff.filter(([, other]) => other === team).map((row) => row[2]);
        return pay > sum(pays) / pays.length;
      })
      .map(([name, , pay]) => [name, pay]),
  }),
  'join-distinct': (tables) => ({ v: joinDistinct(tables) }),
  airports: ({ routes, closed, airports }) => {
    const legs = routes.filter(
      ([from, to, count]) => count > 1500 && !has(closed, [from]) && !has(closed, [to]),
    );
    const names = new Map(airports.map(([code, name]) => [code, name]));
    const origins = unique(legs.map(([from]) => from));
    return { reach: origins.flatMap((from) => reachable(legs, from).map((to) => [from, to, names.get(to)])) };
  },

  lift: (_, tick) => twice('two_boxes one_box', [0, 4, 16, 36, 64][tick]),
  composition: (_, tick) => ({ o: [1, 2, 0, 5, 7, -6][tick] }),
  delay: (_, tick) => twice('delay_first delay_last', [0, 6, 2, 8, 2][tick]),
  differentiate: (_, tick) => twice('by_hand with_d', [12, 3, 0, 4, -8][tick]),
  integrate: (_, tick) => ({
    ...twice('by_hand with_i', [50, 70, 40, 40, 45][tick]),
    recovered: [50, 20, -30, 0, 5][tick],
  }),
  bilinear: (_, tick) => twice('recomputed three_terms', [12, 15 - 12, 30 - 15, 20 - 30, 20 - 20][tick]),

  'select-project': ({ pets }) => ({
    seniors: pets.filter(([, , age]) => age >= 10),
    kinds: unique(pets.map(([, kind]) => [kind])),
    decades: unique(pets.map(([, , age]) => [Math.floor(age / 10)])),
  }),
  'product-join': ({ guests, hosts }) => ({
    all_pairs: pairs(
      guests,
      hosts,
      () => true,
      ([guest], [host]) => [guest, host],
    ),
    can_talk: pairs(
      guests,
      hosts,
      (g, h) => g[1] === h[1],
      ([guest], [host]) => [guest, host],
    ),
  }),
  'set-operations': ({ singers, dancers }) => ({
    either: unique([...singers, ...dancers]),
    both: singers.filter((row) => has(dancers, row)),
    only_sings: singers.filter((row) => !has(dancers, row)),
  }),
  bags: ({ basket, fridge }) => ({
    union_all: [...basket, ...fridge],
    union: unique([...basket, ...fridge]),
  }),
  antijoin: ({ books, loans }) =>
    twice(
      'by_hand in_one_step',
      books.filter(([title]) => !has(loans, [title])),
    ),
  'distinct-changes': ({ moves }) => twice('switched recomputed', changesOf(unique(moves))),
  'figure-1': (tables) => ({ v: changesOf(joinDistinct(tables)) }),

  matrices: (_, t) => {
    const row = (cell) => ({ iterations: [0, 1, 2, 3].map(cell) });
    const along = (j) => (j + 1) * (2 * t + j / 2);
    return {
      mod_2: row((j) => j % 2),
      i_lifted: row(along),
      i_twice: row((j) => (t + 1) * (j + 1) * (t + j / 2)),
      d_lifted: row((j) => (j === 0 ? 2 * t : 1)),
      d_twice: row((j) => (t === 0 ? Math.min(j, 1) : j === 0 ? 2 : 0)),
      z_lifted: row((j) => (j === 0 ? 0 : 2 * t + j - 1)),
      z_twice: row((j) => (j === 0 || t === 0 ? 0 : 2 * (t - 1) + j - 1)),
    };
  },
  'closure-naive': (tables) => ({ reach: closure(tables) }),
  'closure-semi-naive': (tables) => ({ reach: closure(tables) }),
  'closure-incremental': (tables) => ({ reach: changesOf(closure(tables)) }),
  'figure-2': (tables) => ({ reach: changesOf(closure(tables)) }),
  'quiet-then-late': ({ tells }) => ({
    knows: changesOf(['Ada', ...reachable(tells, 'Ada')].map((name) => [name])),
  }),
  while: ({ waits }) => {
    const isOnCycle = (job) => reachable(waits, job).includes(job);
    return { stuck: waits.filter(([, blocker]) => reachable(waits, blocker).some(isOnCycle)) };
  },

  sum: (tables) => ({ total: [[sum(points(tables))]] }),
  average: (_, tick) => ({ average: [[[5.5, 5, 5.5, 8.5, null][tick]]] }),
  minimum: (tables) => ({
    lowest: changesOf([[tables.scores.length > 0 ? Math.min(...points(tables)) : null]]),
  }),
  grouping: (tables) => ({ changes: changesOf(filed(tables)), groups: filed(tables) }),
  'group-aggregate': (tables) => {
    const initials = filed(tables).map(([initial]) => initial);
    return { counts: unique(initials).map((key) => [key, initials.filter((other) => other === key).length]) };
  },
  flatmap: (tables) => ({ rows: changesOf(filed(tables)) }),

  'streaming-join': (_, tick) => ({
    receipts: [
      [['tea', 3]],
      [
        ['tea', 3],
        ['bun', 2],
      ],
      [],
      [['tea', 4]],
      [],
    ][tick],
  }),
  'sliding-window': (_, tick) => ({ last_four: [1, 21, 23, 23, 25, 6, 4][tick] }),
  'time-window': ({ opened, clock: [[now]] }) =>
    twice(
      'unbounded bounded',
      opened.filter(([, minute]) => minute >= now - 60),
    ),
};
