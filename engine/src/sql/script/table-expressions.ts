/** The expressions in a table's definition. They read one row, by position. */
import type { IndexElem, Node } from 'libpg-query';
import { ExpressionError } from '../../algebra/errors.js';
import { TIMESTAMP } from '../../algebra/sql/index.js';
import type { Value } from '../../algebra/value.js';
import {
  build,
  checkNode,
  compile,
  located,
  relationContext,
  type Evaluator,
  type Expr,
} from '../../expression/index.js';
import type { Database } from '../data/database.js';
import { assigned, positionOf } from '../data/assignment.js';
import type { Table, TableColumn } from '../data/table.js';
import { firstLocation, type ScriptText } from './text.js';

export function overRow(node: Node, { name, columns }: Table, text: ScriptText): Expr {
  return checkNode(node, {
    ...relationContext(text.source, [{ alias: name, columns }]),
    parameter: undefined,
  });
}

export function conditionOverRow(node: Node, table: Table, text: ScriptText, clause: string): Expr {
  return located(text.source, firstLocation(node), () => build.condition(overRow(node, table, text), clause));
}

export function indexPart({ name, expr }: IndexElem, table: Table, text: ScriptText): Expr {
  return expr ? build.settle(overRow(expr, table, text)) : table.column(positionOf(name!, table));
}

export function evaluatorFor(column: TableColumn, written: Expr): Evaluator {
  const { expr, convert } = assigned(written, column);
  const evaluate = compile(expr);
  return (row) => convert(evaluate(row));
}

/** A default such as `random()` may be declared. It is refused only at a statement that needs its value. */
export function defaultFor(column: TableColumn, node: Node, database: Database): () => Value {
  const { source } = database.text;
  const refuseColumn = (): never => {
    throw new ExpressionError('cannot use a column reference in a DEFAULT expression');
  };
  try {
    const now = (): Expr => ({ kind: 'column', side: 0, index: 0, type: TIMESTAMP });
    const written = checkNode(node, { source, column: refuseColumn, now });
    const evaluate = located(source, firstLocation(node), () => evaluatorFor(column, written));
    return () => evaluate([database.now]);
  } catch (error) {
    if (!(error instanceof ExpressionError) || !error.message.startsWith('volatile function')) throw error;
    return () => {
      throw new ExpressionError(
        `give column "${column.name}" a value, since its default is not supported: ${error.message}`,
      );
    };
  }
}
