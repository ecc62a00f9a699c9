/** Linear operators: what they do to a Z-set is what they do to each row, times its weight. */
import { DataError } from '../../algebra/errors.js';
import type { Row } from '../../algebra/row-map.js';
import type { Column } from '../../algebra/sql/index.js';
import { lift } from '../../algebra/stream.js';
import { Terms } from '../../algebra/terms.js';
import { rowBuffer, type Value } from '../../algebra/value.js';
import { describeRow, type WireType } from '../../algebra/wire-type.js';
import { ZERO, type Collection } from '../../algebra/zset.js';
import { compile, type Expr } from '../../expression/index.js';
import type { Behaviour } from '../operator.js';
import type { Parameters } from '../parameters.js';
import { copiesIn } from '../reach.js';
import { pointwise } from './kernel.js';

export type FaultRecorder = (output: Terms, error: unknown, row: Row, weight: number) => void;

/** Files a row that cannot be computed as a fault of the output. Nodes that compute alike file alike. */
export function faultRecorder(node: Parameters, columns: readonly Column[]): FaultRecorder {
  const computation = node.computation();
  return (output, error, row, weight) => {
    if (!(error instanceof DataError)) throw error;
    const message = `${error.message}, in the row ${describeRow(row, columns)}`;
    output.addFault([computation, ...row], { node: node.id, message }, weight);
  };
}

/** `emit` may not keep the row. */
export function rowwise(
  node: Parameters,
  input: WireType,
  type: WireType,
  emit: (output: Terms, row: Row, weight: number) => void,
): Behaviour {
  const recordFault = faultRecorder(node, input.columns);
  const buffer = rowBuffer();
  const apply = (value: Collection): Collection => {
    if (value === ZERO) return ZERO;
    const output = new Terms(value.bound);
    value.faults?.addTo(output, 1);
    const terms = value.terms();
    for (let i = 0; i < terms.size; i++) {
      const row = terms.peek(i, buffer);
      try {
        emit(output, row, terms.weightOf(i));
      } catch (error) {
        recordFault(output, error, row, terms.weightOf(i));
      }
    }
    return output.finish();
  };
  return { type, define: lift(apply), kernel: pointwise(apply) };
}

export interface Selected {
  readonly name: string;
  readonly expr: Expr;
}

export function columnsOf(items: readonly Selected[]): Column[] {
  return items.map(({ name, expr }) => ({ name, type: expr.type }));
}

export type Projection = (row: Row, other?: Row, buffer?: Value[]) => Row;

/** The function that builds a select list's row: in a buffer if it is given one, and otherwise to keep. */
export function projection(items: readonly { readonly expr: Expr }[]): Projection {
  const cells = items.map(({ expr }) => compile(expr));
  // A plain column is copied without a call.
  const [lefts, rights] = [0, 1].map((side) =>
    items.map(({ expr }) => (expr.kind === 'column' && expr.side === side ? expr.index : -1)),
  ) as [number[], number[]];
  return (row, other, result = new Array<Value>(cells.length)) => {
    for (let i = 0; i < cells.length; i++) {
      if (lefts[i]! >= 0) result[i] = row[lefts[i]!] as Value;
      else result[i] = rights[i]! >= 0 ? (other![rights[i]!] as Value) : cells[i]!(row, other);
    }
    return result;
  };
}

/** Each row rewritten by a select list, weights kept. */
export function projected(
  node: Parameters,
  input: WireType,
  type: WireType,
  items: readonly Selected[],
): Behaviour {
  const project = projection(items);
  const buffer = rowBuffer();
  const rewritten = rowwise(node, input, type, (output, row, weight) =>
    output.add(project(row, undefined, buffer), weight),
  );
  return { ...rewritten, reach: { copies: copiesIn(items) } };
}
