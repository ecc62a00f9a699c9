/** Random FROM clauses. */
import { expression, fill, link, MOSTLY_EQUAL } from './expression.js';
import { query, someFamilies } from './query.js';
import { TABLES, type Family, type Relation } from './schema.js';
import { inside, namesOf, numbered, termsOf, type Derived, type Scope, type Term } from './scope.js';

export interface From {
  sql: string;
  terms: Term[];
}

const FUNCTIONS: [template: string, ...families: Family[]][] = [
  ['generate_series(0, {int} % 4)', 'int'],
  ['unnest({array})', 'int'],
  ['unnest({array}) WITH ORDINALITY', 'int', 'int'],
  ['unnest({array}, ARRAY[{text}])', 'int', 'text'],
  ['generate_subscripts({array}, 1)', 'int'],
  ['generate_series(0.5, least({numeric}, 2), 0.75)', 'numeric'],
  ["string_to_table({text}, ',')", 'text'],
  ["jsonb_array_elements_text({json} -> 'l')", 'text'],
  ['jsonb_each_text({json})', 'text', 'text'],
  ['jsonb_object_keys({json}) WITH ORDINALITY', 'text', 'int'],
  ['ROWS FROM (jsonb_to_record({json}) AS (a integer, s text), generate_series(1, 2))', 'int', 'text', 'int'],
  ["JSON_TABLE({json}, '$.l[*]' COLUMNS (i FOR ORDINALITY, v integer PATH '$'))", 'int', 'int'],
  [
    "JSON_TABLE({json}, '$' COLUMNS (a integer DEFAULT 0 ON EMPTY, s boolean EXISTS, NESTED '$.l[*]' COLUMNS (v numeric PATH '$')))",
    'int',
    'bool',
    'numeric',
  ],
  ["JSON_TABLE({json}, '$.l[*] ? (@ >= $least)' PASSING {int} AS least COLUMNS (v text PATH '$'))", 'text'],
];

const KINDS = ['JOIN', 'LEFT JOIN', 'RIGHT JOIN', 'FULL JOIN'];

/** Two tables joined on the names that they share. */
function naturalJoin({ choose }: Scope): Relation {
  const [left, right] = choose
    .pick([
      [0, 1],
      [2, 1],
      [1, 3],
      [0, 2],
    ])
    .map((i): Relation => TABLES[i]!) as [Relation, Relation];
  const shared = right.columns.filter(({ name }) => left.columns.some((column) => column.name === name));
  const kind = choose.pick(KINDS);
  const join = choose.chance(50)
    ? `NATURAL ${kind} ${right.name}`
    : `${kind} ${right.name} USING (${namesOf(shared)})`;
  return {
    name: `(${left.name} ${join})`,
    columns: [...left.columns, ...right.columns.filter((column) => !shared.includes(column))],
  };
}

/** `earlier` are the columns that a lateral item may read. A table is chosen to have a `wanted` column. */
export function fromItem(scope: Scope, earlier: Term[], wanted: Family = 'int'): From {
  const { choose, depth, budget } = scope;
  const relations = scope.relations.filter(({ joins }) => joins <= budget.joins);
  const alias = choose.fresh('x');
  const named = ({ name, columns }: Relation): From => ({
    sql: `${name} AS ${alias}`,
    terms: termsOf(alias, columns),
  });
  const paidFor = (relation: Derived) => {
    budget.joins -= relation.joins;
    return named(relation);
  };
  const subquery = (keyword: string, local: Term[]) => {
    const families = wanted === 'int' ? someFamilies(choose) : [wanted, ...someFamilies(choose)];
    return named({
      name: `${keyword}(${query(inside({ ...scope, local }), families)})`,
      columns: numbered(families),
    });
  };
  const call = (): From => {
    const [template, ...families] = choose.pick(FUNCTIONS);
    const columns = numbered(families);
    const sql = `${fill({ ...scope, local: earlier }, template, choose.below(2))} AS ${alias}(${namesOf(columns)})`;
    return { sql, terms: termsOf(alias, columns) };
  };
  const hasLists = earlier.some(({ family }) => family === 'array' || family === 'json');
  return choose.oneOf('from item', [
    [
      20,
      () =>
        named(choose.pick(TABLES.filter(({ columns }) => columns.some(({ family }) => family === wanted)))),
    ],
    [relations.some(({ name }) => name.startsWith('v')) ? 4 : 0, () => paidFor(choose.pick(relations))],
    [relations.at(-1)?.name.startsWith('w') ? 30 : 0, () => paidFor(relations.at(-1)!)],
    [budget.joins > 0 ? 2 : 0, () => paidFor({ ...naturalJoin(scope), joins: 1 })],
    [depth > 0 ? 5 : 0, () => subquery('', [])],
    [depth > 0 && earlier.length > 0 ? 7 : 0, () => subquery('LATERAL ', earlier)],
    [hasLists ? 14 : earlier.length > 0 ? 3 : 1, call],
  ]);
}

function joined(scope: Scope, left: From, mayNest: boolean): From {
  const { choose } = scope;
  scope.budget.joins--;
  const kind = choose.pick([...KINDS, 'JOIN', 'LEFT JOIN', 'CROSS JOIN']);
  const earlier = kind === 'RIGHT JOIN' || kind === 'FULL JOIN' ? [] : left.terms;
  const item = fromItem(scope, earlier);
  const nested = choose.maybe('nested join', mayNest && scope.budget.joins > 0 ? 10 : 0, () =>
    joined(scope, item, false),
  );
  const right = nested ? { ...nested, sql: `(${nested.sql})` } : item;
  const terms = [...left.terms, ...right.terms];
  if (kind === 'CROSS JOIN') return { sql: `${left.sql} ${kind} ${right.sql}`, terms };
  // PostgreSQL runs a full join only if it has a key, or no condition.
  const isFull = kind === 'FULL JOIN';
  const key = choose.maybe('key', 85, () =>
    link(scope, left.terms, right.terms, isFull ? ['='] : MOSTLY_EQUAL),
  );
  const rest = choose.maybe('condition', key ? 25 : isFull ? 0 : 60, () =>
    expression({ ...scope, local: terms }, 'bool', 1),
  );
  const connective = !isFull && choose.chance(25) ? ' OR ' : ' AND ';
  return {
    sql: `${left.sql} ${kind} ${right.sql} ON ${[key, rest].filter(Boolean).join(connective) || 'true'}`,
    terms,
  };
}

/** `keys` are conditions for WHERE, which link the items that commas join. */
export function fromClause(scope: Scope, wanted: Family[]): From & { keys: string[] } {
  const { choose } = scope;
  const keys: string[] = [];
  let done: From[] = [];
  let last = fromItem(
    scope,
    [],
    wanted.find((family) => family !== 'int'),
  );
  const extend = () => {
    if (scope.budget.joins <= 0) return;
    if (!choose.chance(25)) {
      last = joined(scope, last, scope.depth > 0);
      return;
    }
    scope.budget.joins--;
    done = [...done, last];
    const earlier = done.flatMap(({ terms }) => terms);
    last = fromItem(scope, earlier);
    const key = choose.maybe('key', 80, () => link(scope, earlier, last.terms, MOSTLY_EQUAL));
    if (key) keys.push(key);
  };
  choose.maybe('joins', scope.depth > 0 ? 55 : 25, () =>
    choose.many('join', 1, scope.depth > 0 ? 2 : 1, extend),
  );
  const items = [...done, last];
  return { sql: items.map(({ sql }) => sql).join(', '), terms: items.flatMap(({ terms }) => terms), keys };
}
