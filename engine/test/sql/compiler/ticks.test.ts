import { expect, test } from 'vitest';
import { incrementalize, parseCircuit, printCircuit, start } from '../../../src/index.js';
import { compileScript, compileSql } from '../../../src/sql/index.js';
import { failureOf, outputsOf } from '../../support/circuits.js';

const TABLE = 'CREATE TABLE t (id integer PRIMARY KEY, s text);';

test('a script without data statements has one empty tick', () => {
  for (const script of ['', '\uFEFF-- nothing', TABLE]) expect(compileSql(script).ticks).toEqual([{}]);
});

test('a tick is the net change, consolidated and sorted', () => {
  const { ticks } = compileSql(`CREATE TABLE t (n integer, s text);
    INSERT INTO t VALUES (NULL, 'a'), (10, 'b'), (9, 'c'), (10, 'b');
    BEGIN; DELETE FROM t; INSERT INTO t VALUES (10, 'b'), (NULL, 'a'); COMMIT;
    UPDATE t SET n = n;
    BEGIN; TRUNCATE t; ROLLBACK;`);
  expect(JSON.stringify(ticks)).toBe(
    '[{"t":[[[9,"c"],1],[[10,"b"],2],[[null,"a"],1]]},{"t":[[[9,"c"],-1],[[10,"b"],-1]]},{},{}]',
  );
});

test('a row is deleted under the spelling with which it was inserted', () => {
  const { ticks } = compileSql(`CREATE TABLE t (n numeric);
    INSERT INTO t VALUES (1.0); UPDATE t SET n = 1.000; DELETE FROM t; INSERT INTO t VALUES (1.00);`);
  expect(JSON.stringify(ticks)).toBe('[{"t":[[["1.0"],1]]},{},{"t":[[["1.0"],-1]]},{"t":[[["1.00"],1]]}]');
});

test('given data joins tick 0, is seen by the statements, and survives a rollback', () => {
  const data = { t: [[[1, 'a'], 1]] };
  expect(compileSql(`${TABLE} UPDATE t SET s = 'b';`, { data }).ticks).toEqual([{ t: [[[1, 'b'], 1]] }]);
  expect(compileSql(`${TABLE} BEGIN; DELETE FROM t; ROLLBACK;`, { data }).ticks).toEqual([data]);
  expect(compileSql(`BEGIN; COMMIT; ${TABLE} DELETE FROM t;`, { data }).ticks).toEqual([
    data,
    { t: [[[1, 'a'], -1]] },
  ]);
});

test.each([
  [{ t: [[[1, 'a'], 2]] }, 'duplicate key'],
  [{ t: [[[1, 'a'], -1]] }, 'cannot delete'],
  [{ t: [[['one', 'a'], 1]] }, 'row 1, column "id"'],
  [{ other: [] }, 'no such table'],
])('given data is checked: %j', (data, message) => {
  expect(failureOf(() => compileSql(TABLE, { data }))?.message).toContain(message);
});

test('given rows may refer to those of the first statement', () => {
  const script = `${TABLE} CREATE TABLE child (id integer REFERENCES t);`;
  const data = { child: [[[1], 1]] };
  expect(compileSql(`${script} INSERT INTO t VALUES (1);`, { data }).ticks).toHaveLength(1);
  expect(failureOf(() => compileSql(script, { data }))?.message).toContain('foreign key');
});

test('the circuit has the relations that stand at the end', () => {
  const circuit = compileSql(`${TABLE}
    CREATE VIEW v AS SELECT id FROM t; CREATE VIEW w AS SELECT id + 1 AS next FROM v; CREATE VIEW gone AS TABLE v;
    INSERT INTO t VALUES (1, 'a'), (2, 'b');
    CREATE OR REPLACE VIEW v AS SELECT id, s FROM t WHERE id > 1; DROP VIEW gone;
    BEGIN; CREATE TABLE undone (n integer); INSERT INTO undone VALUES (1); DROP VIEW w; ROLLBACK;
    CREATE TABLE copy (n) AS SELECT next * 2 FROM w;`);
  expect(circuit.ticks!.slice(1)).toEqual([{}, { copy: [[[6], 1]] }]);
  expect(outputsOf(circuit)[0]).toEqual({ v: [[[2, 'b'], 1]], w: [[[3], 1]] });
});

test('a view that cannot be computed fails at its tick, when it is run', () => {
  const circuit = compileSql(`${TABLE}
    CREATE VIEW ratio AS SELECT 6 / id AS n FROM t;
    INSERT INTO t VALUES (2, 'a'); INSERT INTO t VALUES (0, 'b');`);
  for (const form of [circuit, incrementalize(circuit)])
    expect(failureOf(() => outputsOf(form))).toMatchObject({
      tick: 1,
      message: expect.stringContaining('division by zero'),
    });
});

test('a second row in a scalar subquery fails only once a row uses it', () => {
  const circuit = compileSql(`${TABLE} CREATE TABLE u (s text);
    CREATE VIEW v AS SELECT (SELECT id FROM t WHERE t.s = u.s) FROM u;
    INSERT INTO t VALUES (1, 'a'), (2, 'a'); INSERT INTO u VALUES ('b'); INSERT INTO u VALUES ('a');`);
  for (const form of [circuit, incrementalize(circuit)])
    expect(failureOf(() => outputsOf(form))).toMatchObject({
      tick: 2,
      message: expect.stringContaining('more than one row'),
    });
});

test('a table node enforces its constraints on later entries', () => {
  const run = start(
    compileSql('CREATE TABLE t (id integer PRIMARY KEY, n integer NOT NULL UNIQUE CHECK (n > 0))'),
  );
  run.step({ t: [[[1, 1], 1]] });
  for (const row of [
    [1, 2],
    [2, 1],
    [2, null],
    [2, 0],
  ])
    expect(failureOf(() => run.step({ t: [[row, 1]] }))).toMatchObject({ node: 't' });
});

test('any name works, and the circuit saves and opens', () => {
  const long = 'x'.repeat(63);
  const circuit = compileSql(`
    CREATE TABLE __proto__ (constructor integer, "Select ""it""" text, l integer, ${long} integer);
    CREATE VIEW tick AS SELECT a.constructor, a.${long} + b.${long} AS "$1" FROM __proto__ a JOIN __proto__ b USING (l)
      WHERE 1 / a.${long} = 1 / b.${long};
    CREATE VIEW tick_where AS SELECT "Select ""it""" AS "toString" FROM __proto__;
    INSERT INTO __proto__ SELECT 1, 'x', 2, 3; UPDATE __proto__ SET l = (SELECT "$1" FROM tick);`);
  expect(outputsOf(parseCircuit(printCircuit(circuit)))[1]).toEqual({
    tick: [[[1, 6], 1]],
    tick_where: [[['x'], 1]],
  });
  expect(Object.keys(circuit.ticks![1]!)).toEqual(['__proto__']);
});

test('each node and tick knows its text', () => {
  const script = `${TABLE} -- 𝄞
    CREATE VIEW v AS SELECT a.s, count(*) FILTER (WHERE b.s <> 'é') AS n
      FROM t a JOIN t b ON (a.id + 1) * 2 = b.id
      WHERE a.s IS NOT NULL AND NOT EXISTS (SELECT FROM t WHERE id = -a.id)
      GROUP BY a.s ORDER BY n DESC LIMIT 3;
    /* one */ DELETE FROM t ; BEGIN; TRUNCATE t; COMMIT`;
  const { circuit, spans, tickSpans } = compileScript(script);
  const textOf = (id: string) => spans.get(id)!.map(({ start, end }) => script.slice(start, end));
  expect(textOf('t')).toEqual([TABLE.slice(0, -1)]);
  expect(textOf('v_where_t')).toEqual(['a.s IS NOT NULL']);
  expect(textOf('v_without_t')).toEqual(['EXISTS (SELECT FROM t WHERE id = -a.id)']);
  expect(textOf('v_join_t')).toEqual(['(a.id + 1) * 2 = b.id']);
  expect(textOf('v_group_t')).toEqual(['a.s', `a.s, count(*) FILTER (WHERE b.s <> 'é') AS n`]);
  expect(textOf('v_top')).toEqual(['n DESC', '3']);
  for (const { id } of circuit!.nodes) expect(textOf(id)).not.toEqual([]);
  expect(tickSpans.map(({ start, end }) => script.slice(start, end))).toEqual([
    'DELETE FROM t',
    'BEGIN; TRUNCATE t; COMMIT',
  ]);
});
