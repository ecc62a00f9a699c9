/** ORDER BY as a total order on rows: by the sort keys, and among peers by the whole row. */
import type { SelectStmt, SortBy } from 'libpg-query';
import { ExpressionError } from '../../algebra/errors.js';
import type { Row } from '../../algebra/row-map.js';
import { TEXT } from '../../algebra/sql/index.js';
import { compareLists, compareValues, type Value } from '../../algebra/value.js';
import type { SortKey } from '../aggregates/call.js';
import { cast } from '../build.js';
import { checkSortKey } from '../check/aggregation.js';
import { relationContext, type Relation } from '../check/relations.js';
import { compile } from '../compile.js';
import type { ColumnExpr, Expr } from '../expr.js';
import { located, locationOf, parseStatements } from '../parser.js';

export interface SortedRow {
  readonly row: Row;
  readonly keys: Row;
}

export interface Ordering {
  /** Whether any key is computed. */
  readonly canFail: boolean;
  keysOf(row: Row): Row;
  /** Zero for peers. */
  compareKeys(a: SortedRow, b: SortedRow): number;
  /** Zero only for the same row. */
  compare(a: SortedRow, b: SortedRow): number;
  /** The same order, with the keys computed as they are needed instead of kept. */
  compareRows(a: Row, b: Row): number;
}

/** The padding of a char does not count in a key, and the cast to text removes it. */
export function unpadded(key: Expr): Expr {
  return key.type.name === 'char' ? cast(key, TEXT) : key;
}

export function compileOrdering(orderBy: readonly SortKey[]): Ordering {
  const cells = orderBy.map(({ expr }) => compile(unpadded(expr)));
  const columns = orderBy.map(({ expr }) =>
    unpadded(expr).kind === 'column' ? (expr as ColumnExpr).index : -1,
  );
  const keyOf = (i: number, row: Row): Value =>
    columns[i]! >= 0 ? (row[columns[i]!] as Value) : cells[i]!(row);
  const compareKey = (i: number, left: Value, right: Value): number => {
    const order = compareValues(left, right);
    const isReversed = left === null || right === null ? orderBy[i]!.nullsFirst : orderBy[i]!.descending;
    return isReversed ? -order : order;
  };
  const compareKeys = (a: SortedRow, b: SortedRow): number => {
    let order = 0;
    for (let i = 0; order === 0 && i < cells.length; i++)
      order = compareKey(i, a.keys[i] as Value, b.keys[i] as Value);
    return order;
  };
  return {
    canFail: columns.includes(-1),
    keysOf: (row) => cells.map((cell) => cell(row)),
    compareKeys,
    compare: (a, b) => compareKeys(a, b) || compareLists(a.row, b.row),
    compareRows(a, b) {
      let order = 0;
      for (let i = 0; order === 0 && i < cells.length; i++) order = compareKey(i, keyOf(i, a), keyOf(i, b));
      return order || compareLists(a, b);
    },
  };
}

/** Checks what may follow ORDER BY. As there, a whole number names a column by its position. */
export function checkOrderBy(text: string, relation: Relation): SortKey[] {
  const { statements, source } = parseStatements(text, 'SELECT ORDER BY ');
  const { sortClause, limitOption, op, ...others } = (statements[0]!.stmt as { SelectStmt: SelectStmt })
    .SelectStmt;
  const isPlain =
    limitOption === 'LIMIT_OPTION_DEFAULT' && op === 'SETOP_NONE' && Object.keys(others).length === 0;
  if (!isPlain || statements[0]!.stmt_len)
    throw new ExpressionError('write sort keys only, such as amount DESC, id', {
      start: 0,
      end: text.length,
    });
  const context = relationContext(source, [relation]);
  return sortClause!.map((item) => {
    const sort = (item as { SortBy: SortBy }).SortBy;
    const position = 'A_Const' in sort.node! ? sort.node.A_Const.ival : undefined;
    const location = locationOf(sort.node!);
    const node = position ? { ParamRef: { number: position.ival ?? 0, location } } : sort.node;
    return located(source, location, () => checkSortKey({ ...sort, node }, context));
  });
}
