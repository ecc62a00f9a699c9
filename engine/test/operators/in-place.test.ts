import { expect, test } from 'vitest';
import { compileSql, incrementalize, start } from '../../src/index.js';
import { seededRandom } from '../../src/inspect/equivalence/random-ticks.js';

type Row = [k: number, v: number];

const SCRIPT = `CREATE TABLE t (k integer, v integer);
  CREATE TABLE divisor (n integer);
  CREATE VIEW few AS SELECT k, v FROM t ORDER BY v DESC, k LIMIT 7 OFFSET 2;
  CREATE VIEW many AS SELECT k, v FROM t ORDER BY v, k LIMIT 400;
  CREATE VIEW extremes AS SELECT k, min(v), max(v) FROM t GROUP BY k;
  CREATE VIEW last_to_run AS SELECT 1 / n FROM divisor,
    (SELECT count(*) FROM few) a, (SELECT count(*) FROM many) b, (SELECT count(*) FROM extremes) c;`;

function recomputed(rows: Row[]) {
  const valuesOf = (key: number) => rows.filter(([k]) => k === key).map(([, v]) => v);
  return {
    few: rows.toSorted((a, b) => b[1] - a[1] || a[0] - b[0]).slice(2, 9),
    many: rows.toSorted((a, b) => a[1] - b[1] || a[0] - b[0]).slice(0, 400),
    extremes: [...new Set(rows.map(([k]) => k))].map((k) => [
      k,
      Math.min(...valuesOf(k)),
      Math.max(...valuesOf(k)),
    ]),
  };
}

test('top-k, min and max equal sorting afresh as a table swells and drains, through ticks that fail', () => {
  const below = seededRandom(9);
  const run = start(incrementalize(compileSql(SCRIPT)), { history: false });
  const views = { few: [] as string[], many: [] as string[], extremes: [] as string[] };
  let rows: Row[] = [];
  for (let tick = 0; tick < 240; tick++) {
    const isSwelling = tick % 80 < 30;
    // Deleting from the ends is what makes the next best move up.
    const next = below(2) ? rows.toSorted((a, b) => (a[1] - b[1]) * (tick % 2 || -1)) : [...rows];
    const deleted = next.splice(0, below(isSwelling ? 5 : 120));
    const inserted = Array.from({ length: below(isSwelling ? 150 : 4) }, (): Row => [below(3), below(900)]);
    const t = [...deleted.map((row) => [row, -1]), ...inserted.map((row) => [row, 1])];
    if (below(4) === 0) {
      expect(() => run.step({ t, divisor: [[[0], 1]] })).toThrow('division by zero');
      continue;
    }
    const outputs = run.step({ t });
    rows = [...next, ...inserted];
    for (const [id, expected] of Object.entries(recomputed(rows))) {
      const view = views[id as keyof typeof views];
      for (const [row, weight] of outputs[id] as [Row, number][]) {
        for (let i = 0; i < weight; i++) view.push(row.join());
        for (let i = 0; i > weight; i--)
          expect(view.splice(view.indexOf(row.join()), 1)).toEqual([row.join()]);
      }
      expect(view.sort(), `${id} at tick ${tick}`).toEqual(expected.map((row) => row.join()).sort());
    }
  }
});
