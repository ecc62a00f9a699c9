import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import {
  compileSql,
  costsByTick,
  Growth,
  incrementalize,
  parseCircuit,
  Simulation,
  type Circuit,
} from '../../src/index.js';
import { outputsOf } from '../support/circuits.js';

const EXAMPLES = new URL('../../../public/examples/', import.meta.url);
const example = (file: string) => parseCircuit(readFileSync(new URL(file, EXAMPLES), 'utf8'));

function touchedAfterLoad(circuit: Circuit): number[] {
  const [, ...later] = costsByTick(circuit);
  expect(later).toHaveLength(circuit.ticks!.length - 1);
  return [0, 1].map((side) => later.reduce((sum, costs) => sum + costs[side]!.touched, 0));
}

test('the costs are those that a run of each circuit counts', () => {
  const circuit = example('large-orders.json');
  const runs = [circuit, incrementalize(circuit, { optimize: [] })].map((form) => new Simulation(form));
  for (const run of runs) Array.from(run.runTo(4));
  expect([...costsByTick(circuit)]).toEqual([0, 1, 2, 3, 4].map((tick) => runs.map((run) => run.cost(tick))));
});

test.each([
  'large-orders',
  'closure-naive',
  'sql-left-join',
  'sql-top-k',
  'sql-recursion',
  'group-aggregate',
])('more data costs %s more at each tick, and its incremental form nothing', (name) => {
  const growth = new Growth(example(`${name}.json`));
  const [small, large] = [5, 150].map((factor) => touchedAfterLoad(growth.times(factor)));
  expect(large![0]).toBeGreaterThan(7 * small![0]!);
  expect(large![1]).toBeLessThan(1.2 * small![1]!);
});

test.each(['day::date', 'CAST(day AS date)'])('text that is read by %s is not varied', (date) => {
  const circuit = compileSql(`
    CREATE TABLE t (id int, day text);
    CREATE VIEW v AS SELECT ${date} AS d, id + 1 AS next FROM t;
    INSERT INTO t VALUES (1, '2026-01-01'), (2, '2026-01-02');`);
  const grown = new Growth(circuit).times(3);
  expect(grown.ticks![0].t).toHaveLength(6);
  expect([...costsByTick(grown)]).toHaveLength(1);
});

test('every example runs on grown data', () => {
  for (const file of readdirSync(EXAMPLES)) {
    const circuit = example(file);
    expect([...costsByTick(new Growth(circuit).times(4))], file).toHaveLength(circuit.ticks!.length);
  }
});

test('copies keep to themselves, pass the same filters, and are refused by no type or constraint', async () => {
  const circuit = await compileSql(`
    CREATE TABLE item (code varchar(2) PRIMARY KEY, price integer CHECK (price > 0));
    CREATE TABLE line (id integer PRIMARY KEY, code varchar(2), status text, amount integer);
    CREATE VIEW v AS SELECT id, price * amount AS total FROM line JOIN item ON line.code = item.code WHERE status = 'paid';
    INSERT INTO item VALUES ('aa', 40000), ('bb', 2);
    INSERT INTO line VALUES (1, 'aa', 'paid', 50000), (2, 'bb', 'open', 1);
    UPDATE item SET price = 3 WHERE code = 'bb';`);
  const growth = new Growth(circuit);
  expect(growth.rows).toBe(4);
  const rows = outputsOf(growth.times(5)).at(-1)!.v as [number[], number][];
  expect(rows.map(([[, total], weight]) => [total, weight])).toEqual(Array(5).fill([2_000_000_000, 1]));
});

test('a tick that fails ends the costs, with its cause', () => {
  const circuit = example('large-orders.json');
  const costs = costsByTick({ ...circuit, ticks: [{}, { orders: [[['Zed', 1], -1]] }] });
  expect(costs.next().done).toBe(false);
  expect(costs.next()).toMatchObject({ done: true, value: { tick: 1, node: 'orders' } });
});
