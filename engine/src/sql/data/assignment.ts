/** Putting values in columns: the casts of an INSERT or an UPDATE, and the SET list. */
import type { Node, ResTarget } from 'libpg-query';
import { ExpressionError } from '../../algebra/errors.js';
import type { Row } from '../../algebra/row-map.js';
import { baseType, canCast, converter, printType, type Column } from '../../algebra/sql/index.js';
import type { Value } from '../../algebra/value.js';
import { fieldsOf as rowFields } from '../../expression/check/operators.js';
import { build, type Expr } from '../../expression/index.js';
import { at, resolveExpression } from '../resolve/expressions.js';
import { suggestion, type Scope } from '../resolve/scope.js';
import { resolveRowSubquery } from '../resolve/subqueries.js';
import type { Table } from './table.js';

export interface Assigned {
  /** A literal has taken the column's type. */
  readonly expr: Expr;
  convert(value: Value): Value;
}

export function assigned(written: Expr, { name, type }: Column): Assigned {
  const expr = written.type.name === 'unknown' ? build.cast(written, baseType(type)) : written;
  if (canCast(expr.type, type, 'assignment'))
    return { expr, convert: converter(expr.type, type, 'assignment') ?? ((value) => value) };
  throw new ExpressionError(
    `column "${name}" is of type ${printType(type)} but expression is of type ${printType(expr.type)}`,
  );
}

export function positionOf(name: string, table: Table): number {
  const names = table.columns.map((column) => column.name);
  if (names.includes(name)) return names.indexOf(name);
  throw new ExpressionError(
    `column "${name}" of relation "${table.name}" does not exist${suggestion(name, names)}`,
  );
}

/** The columns that the targets of an INSERT or a SET name. */
export function targetPositions(nodes: readonly Node[], table: Table, scope: Scope): number[] {
  const positions: number[] = [];
  for (const node of nodes) {
    const { name, indirection, location } = (node as { ResTarget: ResTarget }).ResTarget;
    at({ location }, scope, () => {
      if (indirection) throw new ExpressionError('assigning to a part of a column is not supported');
      if (positions.includes(positionOf(name!, table)))
        throw new ExpressionError(`column "${name}" specified more than once`);
      positions.push(positionOf(name!, table));
    });
  }
  return positions;
}

export function refuseValueFor(table: Table, position: number): never {
  const { name, generate } = table.columns[position]!;
  throw new ExpressionError(
    `column "${name}" is ${generate ? 'a generated column' : 'GENERATED ALWAYS'}, so it can only be DEFAULT`,
  );
}

/** The value for each item of a SET list, or undefined for DEFAULT. */
function valuesOf(targets: readonly Node[], scope: Scope): (Expr | undefined)[] {
  const single = (node: Node): Expr | undefined =>
    'SetToDefault' in node ? undefined : resolveExpression(node, scope);
  return targets.flatMap((target) => {
    const value = (target as { ResTarget: ResTarget }).ResTarget.val!;
    if (!('MultiAssignRef' in value)) return [single(value)];
    const { source, colno, ncolumns } = value.MultiAssignRef;
    if (colno !== 1) return [];
    return at(source, scope, () => {
      if ('SubLink' in source! && source.SubLink.subLinkType === 'EXPR_SUBLINK')
        return resolveRowSubquery(source.SubLink, scope, ncolumns!);
      const row = rowFields(source!);
      if (row && row.length === ncolumns) return row.map(single);
      throw new ExpressionError(
        `${ncolumns} columns are assigned, so a row or a subquery of ${ncolumns} values is needed`,
      );
    });
  });
}

export interface SetList {
  readonly exprs: readonly Expr[];
  /** The new row, given the values of `exprs`. */
  apply(old: Row, values: Row): Row;
}

export function resolveSetList(targets: readonly Node[], table: Table, scope: Scope): SetList {
  const positions = targetPositions(targets, table, scope);
  const items = valuesOf(targets, scope).map((value, i) =>
    at(targets[i], scope, () => {
      const column = table.columns[positions[i]!]!;
      if (value && (column.generate || column.refusesValues)) refuseValueFor(table, positions[i]!);
      return value && assigned(value, column);
    }),
  );
  return {
    exprs: items.flatMap((item) => item?.expr ?? []),
    apply(old, values) {
      const row = [...old];
      let next = 0;
      positions.forEach((position, i) => {
        row[position] = items[i] ? items[i].convert(values[next++] as Value) : table.defaultOf(position);
      });
      return table.completed(row);
    },
  };
}
