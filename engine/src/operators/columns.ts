/** Helpers for operators that work on whole rows. */
import type { Row } from '../algebra/row-map.js';
import { commonType, converter, printType, sameType, type Column } from '../algebra/sql/index.js';
import { lift } from '../algebra/stream.js';
import type { Value } from '../algebra/value.js';
import { describeWireType, type WireType } from '../algebra/wire-type.js';
import { ZSet, type Collection } from '../algebra/zset.js';
import { quoteIdentifier } from '../expression/index.js';
import { pointwise } from './kernels/kernel.js';
import type { Selected } from './kernels/rowwise.js';
import type { Behaviour } from './operator.js';
import { NodeError } from './parameters.js';
import { rowByRow } from './reach.js';
import type { Sketch } from './sketch.js';

/** The type that fits every input: columns match by position, take the first input's names, and widen as in UNION. */
export function unify([first, ...others]: readonly WireType[]): WireType {
  return others.reduce((known, other, i): WireType => {
    const mismatch = (detail: string): NodeError =>
      new NodeError(`Type mismatch between the inputs: ${detail}`, { port: i + 1 });
    if (
      other.kind !== known.kind ||
      other.keys !== known.keys ||
      other.columns.length !== known.columns.length
    ) {
      throw mismatch(`one carries ${describeWireType(known)} and another ${describeWireType(other)}`);
    }
    const columns = known.columns.map(({ name, type }, position) => {
      const { type: otherType } = other.columns[position]!;
      const common = commonType(type, otherType);
      if (common) return { name, type: common };
      throw mismatch(`column "${name}" is ${printType(type)} in one and ${printType(otherType)} in another`);
    });
    return { ...known, columns };
  }, first!);
}

/** Applies `f` to inputs that have been widened to one type. */
export function widening<T>(
  inputs: readonly WireType[],
  type: WireType,
  f: (...values: Collection[]) => T,
): (...values: Collection[]) => T {
  const casts = inputs.map(({ columns }) =>
    columns.map((column, i) => converter(column.type, type.columns[i]!.type)),
  );
  if (!casts.flat().some(Boolean)) return f;
  const widen = (value: Collection, port: number): Collection => {
    if (!casts[port]!.some(Boolean)) return value;
    const cast = (row: Row): Row =>
      row.map((cell: Value, i) => (cell === null ? null : (casts[port]![i]?.(cell) ?? cell)));
    const output = new ZSet();
    value.faults?.addTo(output, 1);
    value.forEach((row, weight) => output.add(cast(row), weight));
    return output;
  };
  return (...values) => f(...values.map(widen));
}

/** A lifted function of inputs that share one type. */
export function onWholeRows(
  inputs: readonly WireType[],
  f: (...values: Collection[]) => Collection,
): Behaviour {
  const type = unify(inputs);
  const apply = widening(inputs, type, f);
  return { type, reach: rowByRow(inputs, type), define: lift(apply), kernel: pointwise(apply) };
}

/** The same widening, drawn: a map of casts on each input that needs one. */
export function widenedParts(
  sketch: Sketch,
  ids: readonly string[],
  inputs: readonly WireType[],
  type: WireType,
): string[] {
  return ids.map((id, port) => {
    const { columns } = inputs[port]!;
    if (columns.every((column, i) => sameType(column.type, type.columns[i]!.type))) return id;
    const casts = columns.map(
      ({ name }, i) =>
        `${reference(columns, i)}::${printType(type.columns[i]!.type)} AS ${quoteIdentifier(name)}`,
    );
    return sketch.add('widened', 'map', [id], { select: casts.join(', ') });
  });
}

export function columnItems(columns: readonly Column[], side = 0): Selected[] {
  return columns.map(({ name, type }, index) => ({ name, expr: { kind: 'column', side, index, type } }));
}

/** How an expression names a column: by name, or by position where the name repeats. */
export function reference(columns: readonly Column[], index: number, alias = '', offset = 0): string {
  const { name } = columns[index]!;
  const isUnique = columns.filter((column) => column.name === name).length === 1;
  return isUnique ? `${alias}${quoteIdentifier(name)}` : `$${offset + index + 1}`;
}

/** The join condition under which two rows are the same row. */
export function sameRowCondition(left: readonly Column[], right: readonly Column[]): string | undefined {
  // json has no equality in SQL; two json values are the same value when their texts are.
  const cast = ({ type }: Column): string => ((type.element ?? type).name === 'json' ? '::text' : '');
  const tests = left.map(
    (column, i) =>
      `${reference(left, i, 'l.')}${cast(column)} IS NOT DISTINCT FROM ${reference(right, i, 'r.', left.length)}${cast(column)}`,
  );
  return tests.join(' AND ') || undefined;
}
