/** Seeded random queries with much to optimize: wide tables, many joins, late filters, constants and repeated parts. */
import { circuitOf, type Circuit, type CircuitNode } from '../../src/index.js';
import { seededRandom } from '../../src/inspect/equivalence/random-ticks.js';

const NAMES = ['a', 'b', 'c'];
const COLUMNS = NAMES.map((name) => ({ name, type: 'integer' }));

export function randomQuery(seed: number, canFail: boolean): Circuit {
  const below = seededRandom(seed);
  const pick = <T>(items: readonly T[]): T => items[below(items.length)]!;
  const nodes: CircuitNode[] = [
    { id: 's', op: 'table', columns: COLUMNS },
    { id: 't', op: 'table', columns: COLUMNS },
    { id: 'u', op: below(3) ? 'table' : 'input', columns: COLUMNS },
  ];
  const add = (op: string, inputs: string[], fields: object = {}) =>
    nodes[nodes.push({ id: `${op}${nodes.length}`, op, inputs, ...fields }) - 1]!.id;

  const column = (...aliases: string[]) => pick(aliases) + pick(NAMES);
  const value = (...aliases: string[]): string => {
    const x = column(...aliases);
    if (below(5) > 0) return x;
    const safe = [
      '1 + 1',
      `coalesce(NULL, ${x}, 2 - 1, 7)`,
      `CASE WHEN 1 > 2 THEN 5 ELSE ${x} END`,
      `${x} % (1 + 1)`,
    ];
    return pick(
      canFail ? [...safe, `2 / ${x}`, `${x} * 0`, `${x} + NULL`, `CASE WHEN ${x} = 2 THEN 1 / 0 END`] : safe,
    );
  };
  const condition = (...aliases: string[]): string => {
    const test = `${value(pick(aliases))} ${pick(['<>', '<=', '>='])} ${pick([value(...aliases), '1', '3 - 2'])}`;
    return pick([
      test,
      test,
      test,
      `${test} AND 1 < 2`,
      `(${test} OR 1 = NULL)`,
      `${column(...aliases)} IS NOT NULL`,
      '2 > 1',
    ]);
  };
  const select = (...aliases: string[]) => NAMES.map((name) => `${value(...aliases)} AS ${name}`).join(', ');

  function wire(depth: number): string {
    if (depth === 0) return pick(below(3) ? nodes.slice(0, 3) : nodes.filter(({ op }) => op !== 'output')).id;
    const [input, other] = [wire(depth - 1), () => wire(below(2) && below(depth))];
    const join = () => {
      const key = below(2)
        ? 'l.a = r.a'
        : `${column('l.')} ${pick(['=', 'IS NOT DISTINCT FROM'])} ${column('r.')}`;
      const on = below(3) ? key : `${key} AND ${condition('l.', 'r.')}`;
      const items = below(2) ? select('l.', 'r.') : `l.a, ${column('l.')} AS b, ${column('r.')} AS c`;
      return add(below(8) ? 'join' : 'leftjoin', [input, other()], { on, select: items });
    };
    return pick([
      join,
      join,
      join,
      join,
      () => add('filter', [input], { where: condition('') }),
      () => add('filter', [input], { where: `${condition('')} AND ${condition('')}` }),
      () => add('map', [input], { select: select('') }),
      () => add(pick(['plus', 'minus', 'union']), [input, other()]),
      () => add(pick(['distinct', 'positive', 'integrate', 'differentiate', 'delay']), [input]),
      () => add('aggregate', [input], { by: 'a', select: 'a, min(b) AS b, count(*)::integer AS c' }),
      () => add('topk', [input], { order: 'b', limit: '2' }),
      () => {
        const { op, inputs, ...fields } = nodes.find(({ id }) => id === input)!;
        return inputs
          ? add('plus', [input, add(op, inputs as string[], { ...fields, id: `twin${nodes.length}` })])
          : input;
      },
    ])();
  }
  for (let outputs = 1 + below(3); outputs > 0; outputs--) add('output', [wire(1 + below(4))]);

  const held = { s: [] as unknown[], t: [] as unknown[], u: [] as unknown[] };
  const row = () => NAMES.map(() => (below(8) ? below(3) + Number(below(4) > 0) : null));
  const ticks = Array.from({ length: 5 }, () =>
    Object.fromEntries(
      Object.entries(held).map(([id, rows]) => {
        const deleted = rows.splice(below(rows.length + 1), below(3));
        const inserted = Array.from({ length: below(4) }, row);
        rows.push(...inserted);
        return [id, [...deleted.map((old) => [old, -1]), ...inserted.map((fresh) => [fresh, 1])]];
      }),
    ),
  );
  return { ...circuitOf(nodes), ticks } as Circuit;
}
