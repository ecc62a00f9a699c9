/** Linear operators: what they do to a Z-set is what they do to each row, times its weight. */
import { DataError } from '../../algebra/errors.js';
import type { Row } from '../../algebra/row-map.js';
import type { Column } from '../../algebra/sql/index.js';
import { lift } from '../../algebra/stream.js';
import { Terms } from '../../algebra/terms.js';
import type { Value } from '../../algebra/value.js';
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

export function rowwise(
  node: Parameters,
  input: WireType,
  type: WireType,
  emit: (output: Terms, row: Row, weight: number) => void,
): Behaviour {
  const recordFault = faultRecorder(node, input.columns);
  const apply = (value: Collection): Collection => {
    if (value === ZERO) return ZERO;
    const output = new Terms(value.bound);
    value.faults?.addTo(output, 1);
    const { rows, values } = value.terms();
    for (let i = 0; i < rows.length; i++) {
      try {
        emit(output, rows[i]!, values[i]!);
      } catch (error) {
        recordFault(output, error, rows[i]!, values[i]!);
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

/** The function that builds a select list's row. */
export function projection(items: readonly { readonly expr: Expr }[]): (row: Row, other?: Row) => Row {
  const cells = items.map(({ expr }) => compile(expr));
  return (row, other) => {
    const result = new Array<Value>(cells.length);
    for (let i = 0; i < cells.length; i++) result[i] = cells[i]!(row, other);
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
  const rewritten = rowwise(node, input, type, (output, row, weight) => output.add(project(row), weight));
  return { ...rewritten, reach: { copies: copiesIn(items) } };
}
