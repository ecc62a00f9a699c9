import type { List, Node } from 'libpg-query';
import { DataError } from '../../algebra/errors.js';
import { INTEGER } from '../../algebra/sql/index.js';
import type { Value } from '../../algebra/value.js';
import { build, checkNode, compile, isConstant, type Expr } from '../../expression/index.js';
import { select, type Box } from '../graph/box.js';
import { bind, newField, type Field } from '../graph/field.js';
import { at, contextOf } from './expressions.js';
import { ascending } from './ordering.js';
import { NO_NAMES, within, type Query, type Scope } from './scope.js';

/** The items of each row, which must all have one length. */
export function valueLists(lists: readonly Node[], { environment }: Scope): Node[][] {
  const rows = lists.map((list) => (list as { List: List }).List.items!);
  const odd = rows.find(({ length }) => length !== rows[0]!.length);
  if (odd) throw environment.text.error('VALUES lists must all be the same length', odd);
  return rows;
}

function folded(row: readonly Expr[]): Value[] | undefined {
  try {
    return row.every(isConstant) ? row.map((cell) => compile(cell)([])) : undefined;
  } catch (error) {
    if (error instanceof DataError) return undefined;
    throw error;
  }
}

/** The constant rows are one box, and each other row is a select from nothing. */
export function rowsAsBox(rows: readonly (readonly Expr[])[], fields: readonly Field[]): Box {
  const values = rows.map(folded);
  const constants: Box = { kind: 'values', fields, rows: values.filter((row) => row !== undefined) };
  const others = rows
    .filter((_, i) => !values[i])
    .map((row) =>
      select(
        [],
        [],
        row.map((cell, i) => bind(cell, fields[i]!.name)),
      ),
    );
  if (others.length === 0) return constants;
  if (rows.length === 1)
    return select(
      [],
      [],
      fields.map((field, i) => ({ field, expr: rows[0]![i]! })),
    );
  return {
    kind: 'set',
    op: 'plus',
    fields,
    inputs: constants.rows.length > 0 ? [constants, ...others] : others,
  };
}

export function resolveValues(lists: readonly Node[], outer: Scope): Query {
  const scope = within(outer, NO_NAMES, 'VALUES');
  const context = contextOf(scope);
  const nodes = valueLists(lists, scope);
  const written = nodes.map((row) => row.map((node) => checkNode(node, context)));
  const columns = nodes[0]!.map((first, i) => {
    const type = at(first, scope, () =>
      build.unifiedType(
        written.map((row) => row[i]!),
        'VALUES',
      ),
    );
    return newField(`column${i + 1}`, type);
  });
  const rows = written.map((row, r) => [
    ...row.map((cell, i) => at(nodes[r]![i], scope, () => build.coerce(cell, columns[i]!.type))),
    build.constant(r + 1, INTEGER),
  ]);
  const position = newField('position', INTEGER);
  return {
    box: { ...rowsAsBox(rows, [...columns, position]), spans: scope.environment.spansOf(lists) },
    columns: columns.map((field) => ({ name: field.name, expr: field })),
    order: [ascending(position)],
  };
}
