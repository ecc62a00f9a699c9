/** What differs between the databases. Where one cannot say something, it throws a `DataError` with the reason. */
import type { SqlType } from '../../algebra/sql/index.js';
import type { AggregateCall, Expr } from '../../expression/index.js';
import type { TableItem } from '../../expression/tables/index.js';
import type { WindowCall } from '../../expression/windows/index.js';

export type Print = (expr: Expr) => string;

export interface Dialect {
  readonly title: string;
  /** In bytes. */
  readonly longestName: number;
  readonly isBare: (name: string) => boolean;
  /** What makes a name one of the database's own. */
  readonly ownNames: RegExp;
  /** How a control character is written in a string, and in a name. Without the second, it cannot be in a name. */
  readonly escapes: { readonly text: 'E' | 'U&'; readonly name?: 'U&' };
  readonly constraints: readonly ('PRIMARY KEY' | 'UNIQUE' | 'CHECK')[];
  /** It has `EXCEPT ALL`, `INTERSECT ALL`, `OFFSET`, rows without columns, and frames ordered by several keys. */
  readonly followsPostgres: boolean;
  /** What keeps the planner from moving a condition into a subquery. */
  readonly fence?: string;
  type(type: SqlType): string;
  /** A FROM item with this many rows. */
  copies(count: string): string;
  /** The spelling of an expression's outermost part, where that is not PostgreSQL's. */
  expression?(expr: Expr, print: Print): string | undefined;
  aggregate?(call: AggregateCall): AggregateCall;
  requireWindow?(call: WindowCall): void;
  tableFunction?(item: TableItem, print: Print): string;
}
