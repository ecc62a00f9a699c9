/** Random expressions. None fails on any row: PostgreSQL does not promise on which rows it evaluates one. */
import { query, singleRowQuery } from './query.js';
import { anyFamily, bareValue, typedValue, type Family } from './schema.js';
import { inside, ofFamily, type Scope, type Term } from './scope.js';

/** Each `{family}` stands for a smaller expression. */
const TEMPLATES: Record<Family, string[]> = {
  int: [
    '({int} + {int})',
    '({int} - {int})',
    '({int} * 2)',
    '({int} % 2)',
    '({int} / nullif({int}, 0))',
    'abs({int})',
    'length({text})',
    'floor({numeric})::integer',
    '({date} - {date})',
    'cardinality({array})',
    '({array})[1]',
    "({json} ->> 'a')::integer",
    '({bool})::integer',
  ],
  text: [
    '({text} || {text})',
    'upper({text})',
    'left({text}, 1)',
    '({int})::text',
    'concat({text}, {int})',
    "({json} ->> 's')",
  ],
  numeric: [
    '({numeric} + {int})',
    '({numeric} * 1.5)',
    'round({numeric} / 3.0, 2)',
    '({int})::numeric',
    'extract(month FROM {date})',
  ],
  bool: [
    '({bool} OR {bool})',
    '({bool} AND {bool})',
    '(NOT {bool})',
    '({bool} IS NOT TRUE)',
    '({int} BETWEEN {int} AND 3)',
    '({int} IN (1, 2, {int}))',
    '({int} NOT IN (0, {int}))',
    "({text} LIKE '%a%')",
    '({int} = ANY (({array})::integer[]))',
    '({numeric} > {int})',
    '(({int}, {text}) <= ({int}, {text}))',
    "({json} ? 'a')",
  ],
  date: ['({date} + 1)', "date_trunc('month', {date})::date", "({date} - INTERVAL '1 year')::date"],
  float: ['({float} + {float})', '({float} * 2)', '({int})::float8', '(- {float})'],
  array: ['ARRAY[{int}, {int}]::integer[]', 'array_remove({array}, 2)'],
  json: ["jsonb_build_object('a', {int}, 'l', jsonb_build_array({int}))", "({json} - 'a')"],
};

/** For any family; `{}` is of the same one. */
const GENERIC = [
  'coalesce({}, {})',
  'CASE WHEN {bool} THEN {} ELSE {} END',
  'CASE WHEN {bool} THEN {} END',
  'nullif({}, {})',
  'greatest({}, {})',
];

export const COMPARISONS = ['=', '<>', '<=', '>=', '<', '>'];

const OFTEN_TRUE = ['<>', '<=', '>=', 'IS DISTINCT FROM'];

/** Replaces each `{family}` in a template by an expression. */
export function fill(scope: Scope, template: string, size: number, own: Family = 'int'): string {
  return template.replace(/\{([a-z]*)\}/g, (_, family: Family | '') =>
    expression(scope, family || own, size),
  );
}

function comparison(scope: Scope, size: number): string {
  const { choose, local } = scope;
  const comparable = local.filter(({ family }) => family !== 'bool' || size > 0);
  const family = comparable.length > 0 ? choose.pick(comparable).family : 'int';
  const left = expression(scope, family, family === 'bool' ? 0 : size);
  const others = { ...scope, local: local.filter(({ sql }) => sql !== left) };
  const operator = () => choose.pick([...COMPARISONS, ...OFTEN_TRUE, ...OFTEN_TRUE, 'IS NOT DISTINCT FROM']);
  return choose.oneOf('comparison', [
    [2, () => `(${left} IS ${choose.chance(75) ? 'NOT ' : ''}NULL)`],
    [4, () => `(${left} ${operator()} ${bareValue(choose, family, 2)})`],
    [5, () => `(${left} ${operator()} ${expression(others, family, size)})`],
  ]);
}

function subqueryTest(scope: Scope): string {
  const { choose } = scope;
  const not = choose.chance(40) ? 'NOT ' : '';
  const against = (operator: string, families: Family[]) =>
    `((${families.map((family) => expression(scope, family, choose.below(2))).join(', ')}) ${operator} (${query(inside(scope), families)}))`;
  return choose.oneOf('subquery test', [
    [5, () => `(${not}EXISTS (${query(inside(scope), ['int'])}))`],
    [4, () => against(`${not}IN`, [anyFamily(choose)])],
    [1, () => against(`${not}IN`, ['int', anyFamily(choose)])],
    [3, () => against(`${choose.pick(COMPARISONS)} ${choose.pick(['ANY', 'ALL'])}`, [anyFamily(choose)])],
  ]);
}

/** Would fail, by dividing by zero or finding two rows, wherever its condition does not hold. */
function guarded(scope: Scope, column: string): string {
  const { choose } = scope;
  const alias = choose.fresh('x');
  const matches = `FROM pairs AS ${alias} WHERE ${alias}.a ${choose.pick(['=', '=', '>'])} ${column}`;
  return choose.pick([
    `CASE WHEN ${column} <> 0 THEN 6 / ${column} END`,
    `CASE WHEN ${column} <> 0 THEN (SELECT max(${alias}.z / ${column}) ${matches}) END`,
    `CASE WHEN ${column} = 0 THEN 0 ELSE (SELECT count(*) / ${column} ${matches}) END`,
    `CASE WHEN (SELECT count(*) ${matches}) < 2 THEN (SELECT ${alias}.z ${matches}) END`,
  ]);
}

/** `size` bounds the depth of operators. */
export function expression(scope: Scope, family: Family, size: number): string {
  const { choose } = scope;
  const [local, outer] = [ofFamily(scope.local, family), ofFamily(scope.outer, family)];
  const plain = local.filter(({ isComputed }) => !isComputed);
  const isBool = family === 'bool';
  const nests = scope.depth > 0 && size > 0;
  const when = (condition: boolean, weight: number) => (condition ? weight : 0);
  return choose.oneOf(`${family} expression`, [
    [when(local.length > 0, isBool ? 4 : 24), () => choose.pick(local).sql],
    [when(outer.length > 0, isBool ? 1 : 7), () => choose.pick(outer).sql],
    [isBool ? when(size === 0, 1) : 3, () => typedValue(choose, family)],
    [when(isBool, 24), () => comparison(scope, Math.max(size - 1, 0))],
    [when(size > 0, 10), () => fill(scope, choose.pick(TEMPLATES[family]), size - 1)],
    [when(size > 0, 3), () => fill(scope, choose.pick(GENERIC), size - 1, family)],
    [when(nests, isBool ? 1 : 4), () => `(${singleRowQuery(inside(scope), family)})`],
    [when(nests && family === 'int' && plain.length > 0, 2), () => guarded(scope, choose.pick(plain).sql)],
    [when(nests && isBool, 16), () => subqueryTest(scope)],
    [
      when(nests && family === 'array', 4),
      () =>
        `ARRAY(SELECT c1::integer FROM (${query(inside(scope), ['int'])}) AS ${choose.fresh('x')} ORDER BY 1)`,
    ],
  ]);
}

/** A comparison between a column of each side, if they have a family in common. */
export function link(scope: Scope, left: Term[], right: Term[], operators: string[]): string | undefined {
  const { choose } = scope;
  const candidates = right.filter(({ family }) => ofFamily(left, family).length > 0);
  if (candidates.length === 0) return undefined;
  return choose.part('link', () => {
    const integers = ofFamily(candidates, 'int');
    const { sql, family } = choose.pick(integers.length > 0 && !choose.chance(35) ? integers : candidates);
    const other = choose.pick(ofFamily(left, family)).sql;
    return `${other}${family === 'int' && choose.chance(12) ? ' + 1' : ''} ${choose.pick(operators)} ${sql}`;
  });
}

export const MOSTLY_EQUAL = ['=', '=', '=', '=', '=', '<=', '>=', '>', '<>', 'IS NOT DISTINCT FROM'];
