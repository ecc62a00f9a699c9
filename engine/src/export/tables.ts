/** The sources of a circuit as tables. */
import { BIGINT, BOOLEAN, type Column } from '../algebra/sql/index.js';
import type { Checked } from '../circuit/check.js';
import { build, checkNode, wordsOf, type ColumnExpr } from '../expression/index.js';
import { parseConstraints } from '../operators/constraints.js';
import { Parameters } from '../operators/parameters.js';
import { atNode } from './plan/term.js';
import type { Dialect } from './sql/dialect.js';
import { indented, type Relation } from './sql/query.js';
import { Speller } from './sql/speller.js';
import { comment, Names, spellName } from './sql/text.js';

/** An integer is kept in a column of this name, in a table and in a view. */
export const VALUE = 'value';

/** Tables and views take their names before anything else does, in the order of the file. These are not yet quoted. */
export function publicNames(nodes: readonly Checked[], names: Names): Map<Checked, string> {
  const named = nodes.filter(({ operator }) => operator.role === 'entry' || operator.role === 'output');
  return new Map(named.map((node) => [node, names.plain(node.id)]));
}

export function sourcesOf(nodes: readonly Checked[]): Checked[] {
  return nodes.filter(({ operator, clocks }) => operator.role === 'entry' && clocks.length === 1);
}

/** A `table` is a bag. An `input` holds one tick's entry, whose weights may be anything and have the last column. */
export function storedColumns({ type, operator }: Checked, dialect: Dialect): Column[] {
  const names = new Names(dialect, 'table columns');
  const weight = operator.memory ? [] : [{ name: type.kind === 'integer' ? VALUE : 'weight', type: BIGINT }];
  return [...type.columns, ...weight].map((column) => ({ ...column, name: names.plain(column.name) }));
}

export function tableOf(node: Checked, name: string, dialect: Dialect): Relation {
  const columns = storedColumns(node, dialect).map((column) => ({
    ...column,
    name: spellName(column.name, dialect),
  }));
  const isWeighted = !node.operator.memory;
  const weight = isWeighted ? columns.pop()!.name : '';
  return { name: spellName(name, dialect), columns, isWeighted, weight };
}

/** What a source's readers see. A clock's table holds every time that it has been set to. */
export function wireOf({ operator }: Checked, table: Relation): Relation {
  if (operator.op !== 'clock') return table;
  const { name } = table.columns[0]!;
  return { ...table, subquery: `SELECT max(${name}) AS ${name} FROM ${table.name}` };
}

/** Those that the dialect has, and the columns that may not be NULL. */
function constraintsOf(
  { node, operator, type }: Checked,
  columns: readonly Column[],
  dialect: Dialect,
): { lines: string[]; required: Set<string> } {
  const found = new Parameters(node, operator).optionalCode('constraints', (text) =>
    parseConstraints(text, type.columns),
  );
  const required = new Set<string>();
  const lines = (found?.parsed ?? []).flatMap(({ contype, keys, raw_expr, nulls_not_distinct }) => {
    const key = wordsOf(keys).map(
      (word) => columns[(found!.context.column([word]) as ColumnExpr).index]!.name,
    );
    if (contype === 'CONSTR_NOTNULL' || contype === 'CONSTR_PRIMARY')
      key.forEach((name) => required.add(name));
    const has = (kind: Dialect['constraints'][0]): boolean => dialect.constraints.includes(kind);
    if (contype === 'CONSTR_PRIMARY' && has('PRIMARY KEY')) return `PRIMARY KEY (${key.join(', ')})`;
    if (contype === 'CONSTR_UNIQUE' && has('UNIQUE'))
      return `UNIQUE ${nulls_not_distinct ? 'NULLS NOT DISTINCT ' : ''}(${key.join(', ')})`;
    if (contype !== 'CONSTR_CHECK' || !has('CHECK')) return [];
    const speller = new Speller(dialect);
    const holds = build.cast(checkNode(raw_expr!, found!.context), BOOLEAN);
    return `CHECK (${speller.print(speller.resolve(holds, (_, i) => speller.verbatim(columns[i]!.name, columns[i]!.type)))})`;
  });
  // A table has one primary key. Any other says no more than UNIQUE does, its columns being required.
  const first = lines.findIndex((line) => line.startsWith('PRIMARY'));
  const further = (line: string): string[] =>
    dialect.constraints.includes('UNIQUE') ? [line.replace('PRIMARY KEY', 'UNIQUE')] : [];
  return {
    lines: lines.flatMap((line, i) => (i > first && line.startsWith('PRIMARY') ? further(line) : line)),
    required,
  };
}

export function createTable(node: Checked, table: Relation, dialect: Dialect): string {
  return atNode(node, () => {
    const { lines, required } = constraintsOf(node, table.columns, dialect);
    const columns = table.columns.map(
      ({ name, type }) => `${name} ${dialect.type(type)}${required.has(name) ? ' NOT NULL' : ''}`,
    );
    if (table.isWeighted) columns.push(`${table.weight} ${dialect.type(BIGINT)} NOT NULL DEFAULT 1`);
    if (columns.length === 0 && !dialect.followsPostgres) columns.push('one INTEGER');
    const note = table.isWeighted
      ? `${comment('An input: it holds the entry of one tick, and the next replaces it.')}\n`
      : '';
    return `${note}CREATE TABLE ${table.name} (\n${indented([...columns, ...lines].join(',\n'))}\n);`;
  });
}
