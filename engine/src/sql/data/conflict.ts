/** ON CONFLICT. Rows are proposed one at a time, and each meets those that were written before it. */
import type { IndexElem, InferClause, InsertStmt } from 'libpg-query';
import { DataError, ExpressionError } from '../../algebra/errors.js';
import type { Row } from '../../algebra/row-map.js';
import { compile, conjunctsOf, sameExpr, type Expr } from '../../expression/index.js';
import { projection } from '../../operators/kernels/rowwise.js';
import { filtered, type Box } from '../graph/box.js';
import { allOf } from '../graph/conditions.js';
import { hasSubquery, newField } from '../graph/field.js';
import { at, resolveCondition } from '../resolve/expressions.js';
import { within, type Range, type Scope } from '../resolve/scope.js';
import { overRow, indexPart } from '../script/table-expressions.js';
import { resolveSetList } from './assignment.js';
import { checkRow, rivalsOf } from './constraints.js';
import { evaluate } from './evaluate.js';
import { byPosition } from './narrowing.js';
import type { Statement } from './statement.js';
import type { Table, Unique } from './table.js';

/** The row to write, if any, and the place of the one that it replaces. */
export interface Resolution {
  readonly place?: number;
  readonly row?: Row;
}

function arbitersOf(infer: InferClause | undefined, table: Table, scope: Scope): readonly Unique[] {
  const { uniques } = table.definition;
  if (!infer) return uniques;
  const { text } = scope.environment;
  const parts = (infer.indexElems ?? []).map((node) =>
    indexPart((node as { IndexElem: IndexElem }).IndexElem, table, text),
  );
  const known = infer.whereClause ? conjunctsOf(overRow(infer.whereClause, table, text)) : [];
  const covers = (some: readonly Expr[], others: readonly Expr[]): boolean =>
    others.every((other) => some.some((own) => sameExpr(own, other)));
  const found = uniques.filter(({ name, index }) =>
    infer.conname === undefined
      ? covers(parts, index.parts) &&
        covers(index.parts, parts) &&
        covers(known, index.where ? conjunctsOf(index.where) : [])
      : name === infer.conname,
  );
  if (found.length > 0) return found;
  throw new ExpressionError('there is no unique constraint matching the ON CONFLICT specification');
}

/** DO UPDATE, as a function from the row in the table and the proposed one to the new row, unless WHERE fails. */
function updater(
  { onConflictClause, relation }: InsertStmt,
  table: Table,
  outer: Scope,
  statement: Statement,
): (old: Row, proposed: Row) => Row | undefined {
  const aliases = [relation!.alias?.aliasname ?? table.name, 'excluded'];
  const sides = aliases.map((alias) => table.columns.map(({ name, type }) => newField(name, type, alias)));
  const ranges = sides.map((side, i): Range => ({
    alias: aliases[i]!,
    columns: side.map((expr) => ({ name: expr.name, expr })),
  }));
  const scope = within(outer, { ranges, columns: ranges.flatMap(({ columns }) => columns) }, 'ON CONFLICT');
  const set = resolveSetList(onConflictClause!.targetList!, table, scope);
  const where = resolveCondition(onConflictClause!.whereClause, scope);
  const fields = sides.flat();

  let valuesFor = (pair: Row): Row | undefined => {
    const box: Box = filtered({ kind: 'values', fields, rows: [pair] }, where);
    return evaluate(
      { box, columns: set.exprs.map((expr) => ({ name: 'value', expr })), order: [] },
      statement,
    )[0];
  };
  if (![...set.exprs, ...where].some(hasSubquery)) {
    const placed = byPosition(fields);
    const [holds, project] = [
      compile(placed(allOf(where))),
      projection(set.exprs.map((expr) => ({ expr: placed(expr) }))),
    ];
    valuesFor = (pair) => (holds(pair) === true ? project(pair) : undefined);
  }
  return (old, proposed) => {
    const values = valuesFor([...old, ...proposed]);
    return values && set.apply(old, values);
  };
}

export function conflictHandler(
  written: InsertStmt,
  table: Table,
  scope: Scope,
  statement: Statement,
): (proposed: Row) => Resolution {
  const { action, infer, location } = written.onConflictClause!;
  const arbiters = at({ location }, scope, () => {
    if (action === 'ONCONFLICT_UPDATE' && !infer)
      throw new ExpressionError('ON CONFLICT DO UPDATE requires a list of columns or a constraint name');
    return arbitersOf(infer, table, scope);
  });
  const update = action === 'ONCONFLICT_UPDATE' ? updater(written, table, scope, statement) : undefined;
  return (proposed) => {
    checkRow(table, proposed);
    const [place] = arbiters.flatMap((unique) => [...(rivalsOf(unique, proposed) ?? [])]);
    if (place === undefined) return { row: proposed };
    if (update && place >= statement.horizon)
      throw new DataError('ON CONFLICT DO UPDATE cannot affect a row a second time');
    return { place, row: update?.(table.rows.get(place)!, proposed) };
  };
}
