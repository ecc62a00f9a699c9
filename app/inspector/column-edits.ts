/** Edits to a node's columns. Each rewrites the rows written for the node, in the ticks or in its value, to match. */
import {
  DataError,
  operators,
  parseType,
  printType,
  type Circuit,
  type CircuitNode,
  type ColumnDeclaration,
  type Json,
  type SqlType,
} from '@deltaboard/engine';
import { nestingOf } from '../../drawing/scopes.js';
import { pairsOf, withEveryEntry } from '../timeline/entries.js';
import { causeOf, declaredColumns, readCell, typedColumns, writeCell } from '../values/cell-text.js';
import { withParameter } from './edits.js';

type Row = readonly Json[];

function columnsOf(node: CircuitNode): ColumnDeclaration[] {
  return declaredColumns(node) ?? [];
}

/** Changes every value written for the node. `tick` is missing for a parameter. */
function withValues(
  circuit: Circuit,
  node: CircuitNode,
  change: (value: Json, depth: number, tick?: number) => Json | undefined,
): Circuit {
  const depth = nestingOf(circuit.nodes).around(node.id).length;
  const edited = withEveryEntry(circuit, node.id, (entry, tick) => change(entry, depth, tick));
  const name = operators.get(node.op)?.parameters.find(({ kind }) => kind === 'value')?.name;
  if (name === undefined || node[name] === undefined) return edited;
  return withParameter(edited, node.id, name, change(node[name] as Json, 0));
}

function withColumns(
  circuit: Circuit,
  node: CircuitNode,
  columns: ColumnDeclaration[],
  change: (row: Row, tick?: number) => Row,
): Circuit {
  const rewrite = (value: Json, depth: number, tick?: number): Json => {
    if (depth > 0)
      return Array.isArray(value) ? value.map((part: Json) => rewrite(part, depth - 1, tick)) : value;
    return pairsOf(value)?.map(([row, weight]) => [change(row, tick), weight]) ?? value;
  };
  return withParameter(withValues(circuit, node, rewrite), node.id, 'columns', columns);
}

/** Integers and rows do not convert, so a change from one to the other starts with no values. */
function withKindChanged(
  circuit: Circuit,
  node: CircuitNode,
  columns: ColumnDeclaration[] | undefined,
): Circuit {
  return withParameter(
    withValues(circuit, node, () => undefined),
    node.id,
    'columns',
    columns,
  );
}

export function withColumnAdded(circuit: Circuit, node: CircuitNode): Circuit {
  const columns = columnsOf(node);
  let number = columns.length + 1;
  while (columns.some(({ name }) => name === `column${number}`)) number++;
  const added = [...columns, { name: `column${number}`, type: 'integer' }];
  if (node.columns === undefined) return withKindChanged(circuit, node, added);
  return withColumns(circuit, node, added, (row) => [...row, null]);
}

export function withColumnRemoved(circuit: Circuit, node: CircuitNode, index: number): Circuit {
  const left = columnsOf(node).toSpliced(index, 1);
  if (left.length === 0) return withKindChanged(circuit, node, undefined);
  return withColumns(circuit, node, left, (row) => row.toSpliced(index, 1));
}

/** Swaps the column with the one before it. */
export function withColumnRaised(circuit: Circuit, node: CircuitNode, index: number): Circuit {
  const swap = <T>(list: readonly T[]): T[] =>
    index < list.length ? list.toSpliced(index - 1, 2, list[index]!, list[index - 1]!) : [...list];
  return withColumns(circuit, node, swap(columnsOf(node)), swap);
}

export function withColumnRenamed(circuit: Circuit, node: CircuitNode, index: number, name: string): Circuit {
  const columns = columnsOf(node);
  if (name === '') throw new DataError('A column needs a name.');
  if (columns.some((column, i) => i !== index && column.name === name))
    throw new DataError(`There is already a column "${name}".`);
  return withParameter(circuit, node.id, 'columns', columns.with(index, { ...columns[index]!, name }));
}

/** Values convert through their text. One that does not fit refuses the whole edit, or with `force` becomes NULL. */
export function withColumnRetyped(
  circuit: Circuit,
  node: CircuitNode,
  index: number,
  typeName: string,
  force = false,
): Circuit {
  const columns = columnsOf(node);
  const to = parseType(typeName);
  const from: SqlType = typedColumns([columns[index]!])?.[0]?.type ?? to;
  const convert = (row: Row, tick?: number): Row => {
    if (index >= row.length) return row;
    try {
      // 3.00 is a whole number, though not as PostgreSQL reads one.
      const text = writeCell(row[index], from);
      return row.with(index, readCell(isIntegral(to) ? text.replace(/\.0*$/, '') : text, to));
    } catch (error) {
      if (force) return row.with(index, null);
      throw new DataError(`${tick === undefined ? 'In the value' : `At tick ${tick}`}: ${causeOf(error)}`);
    }
  };
  return withColumns(
    circuit,
    node,
    columns.with(index, { ...columns[index]!, type: printType(to) }),
    convert,
  );
}

function isIntegral({ name }: SqlType): boolean {
  return name === 'smallint' || name === 'integer' || name === 'bigint';
}
