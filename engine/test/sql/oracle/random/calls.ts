/** Random aggregate and window calls whose results do not depend on the order in which rows are read. */
import { expression, fill } from './expression.js';
import type { Family } from './schema.js';
import { clauses, mentions, sortKey, type Scope, type Term } from './scope.js';

/** `#` marks where FILTER and OVER go. A result that is rounded along the way is rounded again, to absorb that. */
const AGGREGATES: Record<Family, string[]> = {
  int: [
    'count(*)#',
    'count({int})#',
    'count({text})#',
    'sum(({int})::integer)#',
    'min({int})#',
    'max({int})#',
    'bit_or({int})#',
    'bit_and({int})#',
  ],
  text: ['min({text})#', 'max({text})#'],
  numeric: [
    'sum({numeric})#',
    'sum({int})#::numeric',
    'max({numeric})#',
    'round(avg({numeric})#, 3)',
    'round(avg({int})#, 3)',
    'round(avg({float})#::numeric, 6)',
    'round(stddev_samp({int})#, 3)',
    'round(stddev_pop({numeric})#, 3)',
    'round(var_samp({numeric})#, 3)',
    'round(var_pop({int})#, 3)',
  ],
  bool: ['bool_and({bool})#', 'bool_or({bool})#', 'every({bool})#'],
  date: ['min({date})#', 'max({date})#'],
  float: ['sum({float})#', 'min({float})#'],
  array: ['max({array})#'],
  json: ["jsonb_build_object('a', count(*)#)"],
};

/** Those that list their argument, `@`, which is of the family beside them. */
const LISTS: Partial<Record<Family, [string, Family]>> = {
  text: ["string_agg(@, '-'~)#", 'text'],
  array: ['array_agg(@~)#::integer[]', 'int'],
  json: ["jsonb_build_object('l', coalesce(jsonb_agg(@~)#, '[]'))", 'int'],
};

function filter(scope: Scope): string {
  const local = scope.local.filter(({ isComputed }) => !isComputed);
  return (
    scope.choose.maybe('filter', 20, () => ` FILTER (WHERE ${expression({ ...scope, local }, 'bool', 1)})`) ??
    ''
  );
}

function anyAggregate(scope: Scope, family: Family): string {
  const { choose } = scope;
  const distinct = choose.chance(20) ? 'DISTINCT ' : '';
  const argument = (of: Family) => expression(scope, of, 1);
  const withinGroup = (call: string, of: Family) =>
    `${call} WITHIN GROUP (ORDER BY ${sortKey(choose, argument(of))})#`;
  const fraction = () => choose.pick(['0.5', '0', '0.25', '1']);
  const call = choose.oneOf('aggregate', [
    [12, () => fill(scope, choose.pick(AGGREGATES[family]).replace(/\((?=[({])/, `(${distinct}`), 1)],
    [
      LISTS[family] ? 12 : 0,
      () => {
        const [template, of] = LISTS[family]!;
        // DISTINCT has to recognize the sort key as the argument.
        const value = expression({ ...scope, depth: 0 }, of, 1) + (of === 'text' ? '::text' : '');
        return template
          .replace('~', () => ` ORDER BY ${sortKey(choose, value)}`)
          .replace('@', () => distinct + value);
      },
    ],
    [1, () => withinGroup(choose.pick(['mode()', `percentile_disc(${fraction()})`]), family)],
    [family === 'float' ? 5 : 0, () => withinGroup(`percentile_cont(${fraction()})`, 'int')],
  ]);
  return call.replace('#', () => filter(scope));
}

/** One that reads only outer columns would belong to the outer query, so it is drawn again without them. */
export function aggregate(scope: Scope, family: Family): Term {
  const first = anyAggregate(scope, family);
  const isOwn = mentions(first, scope.local) || !mentions(first, scope.outer);
  return { sql: isOwn ? first : anyAggregate({ ...scope, outer: [] }, family), family, isComputed: true };
}

const OFFSETS: Partial<Record<Family, string[]>> = {
  int: ['1', '0', '2'],
  numeric: ['1', '0.5'],
  float: ['1', '2.5'],
  date: ["'1 day'", "INTERVAL '2 months'"],
};

function frame({ choose }: Scope, unit: string, offsets: string[] | undefined, exclusions: string[]): string {
  const step = (side: string) => (offsets ? [`${choose.pick(offsets)} ${side}`] : []);
  const bounds = () => [
    'UNBOUNDED PRECEDING',
    ...step('PRECEDING'),
    'CURRENT ROW',
    ...step('FOLLOWING'),
    'UNBOUNDED FOLLOWING',
  ];
  const starts = bounds().slice(0, -1);
  const start = choose.below(starts.length);
  const end = choose.pick(bounds().slice(Math.max(start, 1)));
  const exclusion = choose.maybe('exclusion', 40, () => `EXCLUDE ${choose.pick(exclusions)}`);
  return clauses(`${unit} BETWEEN ${starts[start]} AND ${end}`, exclusion);
}

function partition(scope: Scope): string | undefined {
  const key = () => expression(scope, scope.choose.pick(scope.local).family, scope.choose.below(2));
  return scope.choose.maybe(
    'partition',
    60,
    () => `PARTITION BY ${scope.choose.many('key', 1, 2, key).join(', ')}`,
  );
}

/** A window in which only equal rows are peers. A query has one, since copies of a row could pair up either way in two. */
export function totalWindow(scope: Scope): string {
  const { choose, local } = scope;
  const first = choose.pick(local).sql;
  const rest = new Set(local.map(({ sql }) => sql).filter((sql) => sql !== first));
  return clauses(partition(scope), `ORDER BY ${[sortKey(choose, first), ...rest].join(', ')}`);
}

const EXCLUSIONS = ['CURRENT ROW', 'GROUP', 'NO OTHERS', 'TIES'];

function windowWithPeers(scope: Scope): string {
  const { choose } = scope;
  const ordered = choose.maybe('order', 80, () => {
    const { sql, family } = choose.pick(scope.local);
    const extent = choose.maybe('frame', 65, () =>
      choose.chance(40)
        ? frame(scope, 'GROUPS', OFFSETS.int, EXCLUSIONS)
        : frame(scope, 'RANGE', OFFSETS[family], EXCLUSIONS),
    );
    return clauses(`ORDER BY ${sortKey(choose, sql)}`, extent);
  });
  return `(${clauses(partition(scope), ordered)})`;
}

const RANKS: Partial<Record<Family, string[]>> = {
  int: ['rank()#', 'dense_rank()#'],
  numeric: ['round(percent_rank()#::numeric, 6)', 'round(cume_dist()#::numeric, 6)'],
};

/** `total` names the query's total window. */
export function windowCall(scope: Scope, family: Family, total: string): Term {
  const { choose } = scope;
  const over = (templates: string[], window: () => string, isAggregate = false) =>
    fill(scope, choose.pick(templates), 1, family).replace(
      '#',
      () => `${isAggregate ? filter(scope) : ''} OVER ${window()}`,
    );
  const rows = (exclusions: string[]) => () => `(${total} ${frame(scope, 'ROWS', OFFSETS.int, exclusions)})`;
  const list = LISTS[family] ? [LISTS[family][0].replace('@', `{${LISTS[family][1]}}`).replace('~', '')] : [];
  const sql = choose.oneOf('window call', [
    [6, () => over(AGGREGATES[family], () => windowWithPeers(scope), true)],
    [RANKS[family] ? 3 : 0, () => over(RANKS[family]!, () => windowWithPeers(scope))],
    [family === 'int' ? 2 : 0, () => over(['row_number()#', 'ntile(3)#'], () => total)],
    [2, () => over(['lag({})#', 'lead({}, 2)#', 'lag({}, 1, {})#'], () => total)],
    [4, () => over([...AGGREGATES[family], ...list], rows(EXCLUSIONS), true)],
    // PostgreSQL gets these wrong under EXCLUDE TIES when the current row is outside the frame.
    [
      2,
      () => over(['first_value({})#', 'last_value({})#', 'nth_value({}, 2)#'], rows(EXCLUSIONS.slice(0, -1))),
    ],
  ]);
  return { sql, family, isComputed: true };
}
