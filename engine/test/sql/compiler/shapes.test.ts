/** The circuit is the one that a teacher would draw, and a small change to it costs what the change costs. */
import { expect, test } from 'vitest';
import { derive, incrementalize, Simulation } from '../../../src/index.js';
import { compileSql } from '../../../src/sql/index.js';
import { operatorsOf, sketch } from './support.js';

const TABLES = `
  CREATE TABLE customer (id integer PRIMARY KEY, name text, city text);
  CREATE TABLE sale (id integer PRIMARY KEY, customer integer, amount numeric, note text);`;
const view = (query: string) => `${TABLES} CREATE VIEW v AS ${query};`;

test('a join with a filter and an aggregate is three nodes', () => {
  const query = `SELECT city, sum(amount) * 2 AS total FROM customer c, sale s WHERE s.customer = c.id AND amount > 10 GROUP BY 1`;
  expect(sketch(view(query))).toEqual([
    'v_where_sale = filter(sale) where [amount > 10]',
    'v_join_sale = join(customer, v_where_sale) on [l.id = r.customer] select [l.city, r.amount]',
    'v_group_customer = aggregate(v_join_sale) by [city] select [city, sum(amount) * 2 AS total]',
  ]);
});

test('a cycle is one multi-way join, and what hangs from it joins on afterwards', () => {
  const script = `${TABLES} CREATE TABLE knows (a integer, b bigint, PRIMARY KEY (a, b));
    CREATE VIEW v AS SELECT x.a, amount FROM sale, customer c, knows x, knows y, knows z
    WHERE x.b = y.a AND y.b = z.b AND z.a = x.a AND x.a < y.a AND c.id = x.a AND note = name;`;
  expect(sketch(script)).toEqual([
    'v_join_customer = join(sale, customer) on [l.note = r.name] select [l.amount, r.id]',
    'v_join = multijoin(knows, knows, knows) on [r1.b = r2.a AND r2.b = r3.b AND r3.a = r1.a AND r1.a < r2.a] select [r1.a]',
    'v_join_knows = join(v_join_customer, v_join) on [l.id = r.a] select [r.a, l.amount]',
  ]);
});

test.each([
  ['one variable', 'sale x, sale y, sale z WHERE x.note = y.note AND y.note = z.note AND z.note = x.note'],
  ['unique keys', 'sale, customer x, customer y WHERE customer = x.id AND amount = y.id AND x.city = y.city'],
])('a cycle through %s is left to binary joins', (_, from) => {
  expect(operatorsOf(view(`SELECT 1 FROM ${from}`))).toEqual(['join', 'join']);
});

test.each([
  ['SELECT * FROM (SELECT id AS n, name, city FROM customer) c (id) ORDER BY name', ''],
  ['SELECT name, amount + 1 AS more FROM sale s RIGHT JOIN customer c ON c.id = s.customer', 'leftjoin'],
  [
    'SELECT * FROM customer c WHERE EXISTS (SELECT FROM sale WHERE customer = c.id AND note < name)',
    'semijoin',
  ],
  ['SELECT * FROM customer WHERE id IN (SELECT customer FROM sale)', 'semijoin'],
  ['SELECT * FROM customer WHERE id NOT IN (SELECT id FROM sale)', 'antijoin'],
  ['SELECT name, (SELECT count(*) FROM sale WHERE customer = c.id) FROM customer c', 'aggregate leftjoin'],
  ['SELECT (SELECT name FROM customer c WHERE c.id = s.customer) FROM sale s', 'leftjoin'],
  ['SELECT id FROM (SELECT id, (SELECT max(amount) FROM sale) FROM customer LIMIT 5) c', 'topk map'],
  [
    'SELECT name, s.amount FROM customer c, LATERAL (SELECT * FROM sale WHERE customer = c.id ORDER BY amount LIMIT 2) s',
    'topk join',
  ],
  [
    `SELECT (SELECT jsonb_agg(jsonb_build_object('each', amount / NULLIF(id, 0))) FROM sale WHERE customer = c.id) FROM customer c WHERE 1 = 1`,
    'aggregate leftjoin',
  ],
  ['SELECT DISTINCT ON (customer) * FROM sale ORDER BY customer, amount DESC', 'topk'],
  [
    'WITH w AS (SELECT customer, sum(amount) FROM sale GROUP BY 1) SELECT a.customer FROM w a JOIN w b USING (sum)',
    'aggregate join',
  ],
  [
    'SELECT city FROM customer UNION SELECT note FROM sale UNION SELECT name FROM customer',
    'map map map plus distinct',
  ],
])('%s', (query, operators) => expect(operatorsOf(view(query)).join(' ')).toBe(operators));

test('a view reads the nodes of the view under it', () => {
  const script = `${view('SELECT city, count(*) AS n FROM customer GROUP BY city')} CREATE VIEW big AS SELECT * FROM v WHERE n > 9;`;
  expect(sketch(script)[1]).toBe('big_where_v = filter(v_group_customer) where [n > 9]');
});

test('ids stay as they were when the text is edited', () => {
  const ids = (script: string) => compileSql(script).nodes.map(({ id }) => id);
  const query = (where: string) =>
    `CREATE VIEW v AS SELECT city, count(*) FROM customer c JOIN sale ON customer = c.id ${where} GROUP BY city`;
  const edited = ids(
    `${TABLES} CREATE VIEW first AS SELECT max(amount) FROM sale; ${query(`WHERE name > 'm' AND amount > 5`)}`,
  );
  expect(edited).toEqual(expect.arrayContaining(ids(TABLES + query('WHERE amount > 1'))));
});

test('sixty tables in any order are joined on keys', () => {
  const numbers = Array.from({ length: 60 }, (_, i) => i);
  const links = numbers.slice(1).map((i) => `t${i}.up = t${i % 7 ? i - 1 : i >> 1}.id`);
  const from = numbers.map((i) => `node t${(i * 37) % 60}`);
  const joins = sketch(`CREATE TABLE node (id integer, up integer);
    CREATE VIEW v AS SELECT t0.id FROM ${from.join(', ')} WHERE ${links.toReversed().join(' AND ')}`);
  expect(joins).toHaveLength(59);
  for (const line of joins) expect(line).toMatch(/ = join\(.* on \[l\.\w+ = r\.\w+\]/);
});

test.each([
  `customer c, sale s WHERE (c.id = s.customer AND city = 'x') OR (s.customer = c.id AND amount > 1)`,
  `customer a CROSS JOIN customer b LEFT JOIN sale x ON x.customer = a.id JOIN sale s ON s.id = a.id AND s.customer = b.id`,
  `customer a, customer b WHERE (a.id, b.id) IN (SELECT id, customer FROM sale)`,
  `customer c, sale s WHERE s.id = (SELECT max(id) FROM sale WHERE customer = c.id)`,
  `customer c, sale s, string_to_table(c.name, ' ') word WHERE word = s.note AND c.id < s.id`,
  `(SELECT c.id, s.id AS sale FROM customer c, sale s) pairs WHERE id = sale`,
])('no product in FROM %s', (from) => {
  const joins = sketch(view(`SELECT count(*) FROM ${from}`)).filter((line) => /join\(/.test(line));
  for (const line of joins) expect(line).toMatch(/ on \[l\.\w+ = r\.\w+/);
});

test('WITH RECURSIVE is the naive loop, and derives to the semi-naive one', () => {
  const script = view(`WITH RECURSIVE path AS (SELECT id, customer FROM sale
    UNION SELECT p.id, s.customer FROM path p JOIN sale s ON s.id = p.customer) TABLE path`);
  const loop = 'scope map enter integrate join enter integrate plus distinct delay differentiate leave';
  expect(operatorsOf(script).join(' ')).toBe(loop);
  expect(derive(compileSql(script)).map(({ rule }) => rule)).toContain('semi-naive');
});

test.each([
  'SELECT id FROM customer c WHERE NOT EXISTS (SELECT FROM sale WHERE customer = c.id)',
  'SELECT id FROM customer WHERE name NOT IN (SELECT note FROM sale)',
  'SELECT id FROM customer c WHERE name NOT IN (SELECT note FROM sale WHERE customer = c.id)',
  'SELECT id FROM customer WHERE (id, name) NOT IN (SELECT customer, note FROM sale)',
  'SELECT id, name IN (SELECT note FROM sale) AS known, EXISTS (SELECT FROM sale) AS sold FROM customer',
  'SELECT id FROM customer WHERE id > ALL (SELECT amount FROM sale)',
  'SELECT id, (SELECT sum(100 / amount) FROM sale WHERE customer = c.id) FROM customer c',
  'SELECT id, (SELECT count(*) FROM sale WHERE customer = c.id AND note >= c.name) FROM customer c',
])('a small change costs the same on more rows: %s', (query) => {
  const cost = (size: number) => {
    const circuit = compileSql(`${view(query)}
      BEGIN;
      INSERT INTO customer SELECT i, 'n' || i FROM generate_series(1, ${size}) i;
      INSERT INTO sale SELECT i, i, 1 + i % 5, 'n' || i FROM generate_series(1, ${size}, 2) i;
      COMMIT;
      BEGIN;
      UPDATE sale SET customer = 4, note = 'n4' WHERE id = 3; INSERT INTO customer VALUES (0, 'n0');
      COMMIT;`);
    const simulation = new Simulation(incrementalize(circuit));
    Array.from(simulation.runTo(1));
    return simulation.cost(1)!.touched;
  };
  expect(cost(400)).toBe(cost(20));
});
