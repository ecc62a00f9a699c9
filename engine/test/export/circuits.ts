/** Circuits that are hard to say in SQL, each over the same two tables and ticks. */
import { analyze, type Circuit, type CircuitNode } from '../../src/index.js';
import { circuit, columns } from '../support/circuits.js';

const PAIRS = columns('x integer', 'y integer');
const rows = (...entries: (number | null)[][]) => entries.map(([x, y, weight = 1]) => [[x!, y!], weight]);

/** `id = op inputs…`, and any parameters. */
export function node(line: string, fields: Partial<CircuitNode> = {}): CircuitNode {
  const [id, , op, ...inputs] = line.split(' ') as [string, string, string];
  return { id, op, ...(inputs.length > 0 && { inputs }), ...fields };
}

/** `a` has no cycle. The last node is the output `v`. */
export function over(...nodes: CircuitNode[]): Circuit {
  const tables = ['a', 'b'].map((id) => ({ id, op: 'table', columns: PAIRS }));
  return circuit(
    [...tables, ...nodes, { id: 'v', op: 'output', inputs: [nodes.at(-1)!.id] }],
    [
      {},
      { a: rows([1, 2, 2], [2, 3], [3, 4], [null, 1], [2, null]), b: rows([1, 2], [3, 4, 3], [null, 1]) },
      { a: rows([1, 2, -1], [4, 5], [1, 3]), b: rows([3, 4, -2], [4, 1], [2, 3]) },
      { a: rows([2, 3, -1], [null, 1, -1]) },
    ],
  );
}

function loop(fields: Partial<CircuitNode>, ...inside: CircuitNode[]): CircuitNode[] {
  return [node('loop = scope', fields), ...inside.map((each) => ({ scope: 'loop', ...each }))];
}

const STEP = { on: 'l.y = r.x', select: 'l.x, r.y' };
const held = [node('e = enter a'), node('held = integrate e')];
const result = (wire: string) => [node(`fresh = differentiate ${wire}`), node('out = leave fresh')];
const SEMI = { incremental: ['loop'] };

/** Their rows only ever grow, so all three databases have them. */
export const LINEAR: Record<string, Circuit> = {
  'paths counted as a bag': over(
    ...loop(
      {},
      ...held,
      node('next = join old held', STEP),
      node('all = plus held next'),
      node('old = delay all'),
      ...result('all'),
    ),
  ),
  'two linear rules': over(
    ...loop(
      {},
      ...held,
      node('left = join old held', STEP),
      node('flip = map old', { select: 'y AS x, x AS y' }),
      node('all = plus held left flip'),
      node('set = distinct all'),
      node('old = delay set'),
      ...result('set'),
    ),
  ),
  'a delay after the join, and a stratum of negation': over(
    ...loop(
      {},
      ...held,
      node('f = enter b'),
      node('barred = integrate f'),
      node('set = union held late'),
      node('next = join set held', STEP),
      node('allowed = antijoin next barred', { on: 'l.y = r.x' }),
      node('late = delay allowed'),
      ...result('set'),
    ),
  ),
  'semi-naive, drawn with H': over(
    ...loop(
      {},
      ...held,
      node('next = join old held', STEP),
      node('all = plus e next'),
      node('seen = integrate all'),
      node('before = delay seen'),
      node('new = h before all'),
      node('old = delay new'),
      node('out = leave new'),
    ),
  ),
  'ℐ and 𝒟 drawn by hand': over(
    ...loop(
      {},
      node('e = enter a'),
      node('held = plus e kept'),
      node('kept = delay held'),
      node('next = join old held', STEP),
      node('set = union held next'),
      node('old = delay set'),
      node('fresh = minus set old'),
      node('out = leave fresh'),
    ),
  ),
  'a scope that reads its own result': over(
    ...loop(
      {},
      node('e = enter a'),
      node('next = join old e', { ...STEP, ...SEMI }),
      node('set = union e next', SEMI),
      node('old = delay set'),
      node('first = leave set'),
      node('again = enter first'),
      node('both = join again set', { ...STEP, ...SEMI }),
      node('out = leave both'),
    ),
  ),
};

export const NON_LINEAR = over(
  ...loop(
    {},
    ...held,
    node('square = join old old', STEP),
    node('set = union held square'),
    node('old = delay set'),
    ...result('set'),
  ),
);

export const MUTUAL = over(
  ...loop(
    {},
    ...held,
    node('to_even = join old_odd held', STEP),
    node('to_odd = join old_even held', STEP),
    node('odd = union held to_odd'),
    node('even = distinct to_even'),
    node('old_odd = delay odd'),
    node('old_even = delay even'),
    ...result('even'),
  ),
);

/** Rows leave as well as arrive, but one relation is all that goes round. */
export const SHORTEST = over(
  ...loop(
    {},
    ...held,
    node('next = join old held', { on: 'l.x = r.x', select: 'r.y AS x, l.y + 1 AS y' }),
    node('start = map held', { select: 'x, 0 AS y' }),
    node('root = filter start', { where: 'x = 1' }),
    node('all = plus root next'),
    node('best = aggregate all', { by: 'x', select: 'x, min(y) AS y' }),
    node('old = delay best'),
    ...result('best'),
  ),
);

/** The iteration at which a row arrives matters. */
export const TIMED: Record<string, Circuit> = {
  'a frontier that drops what it has seen': over(
    ...loop(
      {},
      ...held,
      node('next = join old held', STEP),
      node('all = plus e next'),
      node('new = except all seen'),
      node('old = delay new'),
      node('seen = integrate old'),
      node('out = leave new'),
    ),
  ),
  'two iterations exactly': over(
    ...loop(
      { iterations: 2 },
      ...held,
      node('next = join old held', STEP),
      node('all = plus held next'),
      node('old = delay all'),
      node('out = leave all'),
    ),
  ),
  'an integer halved until it is zero': over(
    node('n = total a', { expression: 'y' }),
    ...loop(
      {},
      node('e = enter n'),
      node('x = plus e old'),
      node('half = apply x', { expression: 'x / 2' }),
      node('old = delay half'),
      node('out = leave x'),
    ),
  ),
};

const difference = node('d = minus a b');

export const WITHOUT_LOOPS: Record<string, Circuit> = {
  'a bag less a part of itself': over(node('f = filter a', { where: 'x > 1' }), node('rest = minus a f')),
  'a sum less one of its terms': over(
    node('s = plus a b'),
    node('n = negate b'),
    node('set = distinct a'),
    node('t = plus s n'),
    node('rest = minus t set'),
  ),
  'a sum less a part of the whole sum': over(
    node('s = plus a b'),
    node('set = distinct s'),
    node('rest = minus s set'),
  ),
  'the positive part of a difference': over(difference, node('p = positive d')),
  'a product of differences': over(difference, node('j = join d d', STEP), node('p = positive j')),
  'a match that a negative weight cancels': over(difference, node('s = antijoin a d', { on: 'l.x = r.x' })),
  'an outer join of weights': over(difference, node('j = fulljoin d b', STEP), node('p = positive j')),
  'a full join without an equality': over(node('j = fulljoin a b', { on: 'l.x < r.x' })),
  'an index': over(node('i = index a'), node('j = join i i', STEP)),
  'repeated column names': over(node('j = join a b'), node('f = filter j', { where: '$1 = $4' })),
  'rows without columns': over(
    node('c = constant', { columns: [], value: [[[], 2]] }),
    node('s = semijoin c a'),
    node('e = exceptall s c'),
    node('u = union s e'),
    node('p = plus s u'),
  ),
  'a negative integer': over(
    difference,
    node('n = total d', { expression: 'x' }),
    node('m = negate n'),
    node('k = total a'),
    node('p = times m k'),
  ),
  groups: over(node('g = group a', { by: 'x % 2 AS odd, 1 AS one' })),
  'a constant key and a computed one': over(
    node('g = aggregate a', { by: '1 AS one, x + y AS s', select: 'one, s * 2, count(*)' }),
  ),
  'one row for no aggregate at all': over(node('g = aggregate a', { select: '7 AS n' })),
  'a constant of several weights': over(
    node('c = constant', {
      columns: columns('x bigint', 'y real'),
      value: [
        [[1, 0.1], 3],
        [[null, null], 1],
        [[2, 3], -1],
      ],
    }),
    node('s = plus a c'),
    node('p = positive s'),
  ),
  'top-k among ties': over(node('t = topk a', { order: 'x % 2 DESC', limit: '2', offset: '1' })),
  'top-k with ties, for each key': over(
    node('t = topk a', { by: 'x IS NULL', order: 'x', limit: '1', offset: '1', ties: true }),
  ),
  'a multi-way join': over(
    node('m = multijoin a a a b', {
      on: 'r1.y = r2.x AND r2.y = r3.y AND (r1.x = r3.x OR NOT EXISTS (SELECT FROM r4 WHERE r4.x = r1.x))',
      select: 'r1.x, r2.x AS y, r3.y AS z',
    }),
  ),
};

/** The circuit with what only remembers ticks made to remember iterations, or nothing, and with outputs that are bags. */
export function timeless(random: Circuit): Circuit {
  const infos = analyze(random).nodes;
  const nodes = random.nodes.flatMap((each): CircuitNode[] => {
    const { id, op, scope, inputs, incremental } = each;
    const own = {
      ...each,
      clock: undefined,
      incremental: scope && incremental?.includes(scope) ? [scope] : undefined,
    };
    if (!scope && (op === 'integrate' || op === 'differentiate')) return [{ ...own, op: 'negate' }];
    if (!scope && op === 'delay')
      return [
        {
          id,
          op: 'constant',
          columns: infos.get(id)!.type!.kind === 'integer' ? undefined : columns('a integer', 'b integer'),
        },
      ];
    if (op !== 'output' || scope || infos.get(id)!.type!.kind === 'integer') return [own];
    return [
      { id: `${id}_less`, op: 'negate', inputs },
      ...[inputs![0]!, `${id}_less`].flatMap((wire, sign) => [
        { id: `${id}_part${sign}`, op: 'positive', inputs: [wire] },
        { id: `${id}_${sign}`, op: 'output', inputs: [`${id}_part${sign}`] },
      ]),
    ];
  });
  return { ...random, nodes };
}
