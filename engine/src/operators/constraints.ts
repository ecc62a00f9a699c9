/** What a table must never hold: a negative weight, or a row that breaks one of its constraints. */
import type { Constraint as ParsedConstraint } from 'libpg-query';
import { DataError, ExpressionError } from '../algebra/errors.js';
import type { Row } from '../algebra/row-map.js';
import { BOOLEAN, type Column } from '../algebra/sql/index.js';
import { describeRow } from '../algebra/wire-type.js';
import { build, checkNode, compile, located, parseStatements, printExpression } from '../expression/index.js';
import { relationContext, wordsOf, type CheckContext, type ColumnExpr } from '../expression/index.js';
import type { Change } from '../trace/trace.js';
import type { View } from '../trace/view.js';
import { reference } from './columns.js';
import { keyingOf } from './kernels/keying.js';

/** Throws unless a row that has just been inserted may be in the table. */
export type Constraint = (row: Row, table: View) => void;

function notNull(key: readonly ColumnExpr[], columns: readonly Column[]): Constraint {
  return (row) => {
    for (const { index } of key) {
      if (row[index] !== null) continue;
      throw new DataError(
        `column "${columns[index]!.name}" cannot be NULL, but is in the row ${describeRow(row, columns)}`,
      );
    }
  };
}

function unique(key: readonly ColumnExpr[], columns: readonly Column[], nullsMatch: boolean): Constraint {
  const keying = keyingOf(key.map((expr) => ({ expr, nullsMatch })));
  const keyColumns = key.map(({ index }) => columns[index]!);
  return (row, table) => {
    const value = keying.of(row);
    let copies = 0;
    if (value) table.lookUp(keying, value, (_, weight) => (copies += weight));
    if (!value || copies <= 1) return;
    const names = keyColumns.map(({ name }) => name).join(', ');
    throw new DataError(
      `duplicate key: the table would hold two rows with (${names}) = ${describeRow(value, keyColumns)}`,
    );
  };
}

function constraintsOf(
  parsed: ParsedConstraint,
  context: CheckContext,
  columns: readonly Column[],
): Constraint[] {
  const key = wordsOf(parsed.keys).map((name) => context.column([name]) as ColumnExpr);
  if (parsed.contype === 'CONSTR_NOTNULL') return [notNull(key, columns)];
  if (parsed.contype === 'CONSTR_PRIMARY') return [notNull(key, columns), unique(key, columns, true)];
  if (parsed.contype === 'CONSTR_UNIQUE') return [unique(key, columns, parsed.nulls_not_distinct ?? false)];
  if (parsed.contype !== 'CONSTR_CHECK')
    throw new ExpressionError('a constraint here is PRIMARY KEY, UNIQUE, NOT NULL or CHECK');
  const condition = build.cast(checkNode(parsed.raw_expr!, context), BOOLEAN);
  const holds = compile(condition);
  const text = printExpression(condition, (_, index) => reference(columns, index));
  return [
    (row) => {
      if (holds(row) === false)
        throw new DataError(`the row ${describeRow(row, columns)} breaks CHECK (${text})`);
    },
  ];
}

/** Parses the constraints of a CREATE TABLE, without its columns. */
export function parseConstraints(
  text: string,
  columns: readonly Column[],
): { parsed: ParsedConstraint[]; context: CheckContext } {
  const { statements, source } = parseStatements(`${text}\n)`, 'CREATE TABLE t (');
  const [{ stmt }] = statements as [(typeof statements)[0]];
  const { tableElts = [], ...rest } = stmt && 'CreateStmt' in stmt ? stmt.CreateStmt : {};
  const parsed = tableElts.flatMap((element) => ('Constraint' in element ? [element.Constraint] : []));
  const isOnlyConstraints = Object.keys(rest).every((part) => part === 'relation' || part === 'oncommit');
  if (statements.length > 1 || !isOnlyConstraints || parsed.length < tableElts.length) {
    throw new ExpressionError('write only constraints here, such as PRIMARY KEY (id), NOT NULL name');
  }
  return { parsed, context: relationContext(source, [{ columns }]) };
}

export function checkConstraints(text: string, columns: readonly Column[]): Constraint[] {
  const { parsed, context } = parseConstraints(text, columns);
  return parsed.flatMap((one) =>
    located(context.source, one.location, () => constraintsOf(one, context, columns)),
  );
}

/** Throws unless a table may hold what it does after a change. */
export function enforce(
  constraints: readonly Constraint[],
  columns: readonly Column[],
  change: Change,
  table: View,
): void {
  const { terms, lines } = change;
  for (let i = 0; i < lines.length; i++) {
    const weight = terms.weightOf(i);
    const left = weight < 0 ? table.weightOf(lines[i]!) : 0;
    if (left >= 0) continue;
    const shown = describeRow(terms.rowOf(i), columns);
    if (left === weight) throw new DataError(`cannot delete the row ${shown}: the table does not hold it`);
    throw new DataError(
      `cannot delete ${-weight} copies of the row ${shown}: the table holds ${left - weight}`,
    );
  }
  for (const constraint of constraints) {
    for (let i = 0; i < lines.length; i++) if (terms.weightOf(i) > 0) constraint(terms.rowOf(i), table);
  }
}
