/** Which input rows can bear on an output row. Tracing a row reads this; an operator that says nothing is searched whole. */
import type { Row } from '../algebra/row-map.js';
import { sameType } from '../algebra/sql/index.js';
import type { WireType } from '../algebra/wire-type.js';
import type { Expr } from '../expression/index.js';
import type { Keying } from '../trace/line-index.js';

/** Column `from` of the input at `port`, and column `to` of the output. */
export interface Copy {
  readonly port: number;
  readonly from: number;
  readonly to: number;
}

export interface Reach {
  /** Only those that agree with it in these columns. */
  readonly copies?: readonly Copy[];
  /** For each port. Rows with different keys never bear on each other's results. */
  readonly keys?: readonly Keying[];
  /** Only those at or before it in this order, where the output's rows are the input's. */
  readonly order?: (a: Row, b: Row) => number;
}

/** The plain columns of a select list. */
export function copiesIn(items: readonly { readonly expr: Expr }[]): Copy[] {
  return items.flatMap(({ expr }, to) =>
    expr.kind === 'column' ? [{ port: expr.side, from: expr.index, to }] : [],
  );
}

/** For an operator that treats each row by itself and keeps it as it is, unless it widens a column. */
export function rowByRow(inputs: readonly WireType[], output: WireType): Reach {
  const copies = inputs.flatMap(({ columns }, port) =>
    columns.flatMap(({ type }, i) =>
      sameType(type, output.columns[i]!.type) ? [{ port, from: i, to: i }] : [],
    ),
  );
  return { copies };
}
