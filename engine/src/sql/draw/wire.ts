/** Where fields meet positions: a wire knows which of its columns holds each field. */
import { INTEGER, printType, type Column } from '../../algebra/sql/index.js';
import { utf8Length } from '../../algebra/sql/jsonb.js';
import { freshId } from '../../circuit/edit.js';
import { build, printSelectItem, type ColumnNamer } from '../../expression/index.js';
import { reference } from '../../operators/columns.js';
import type { ColumnDeclaration } from '../../operators/node.js';
import { bind, type Binding, type Field } from '../graph/field.js';

export interface Frame {
  readonly id: string;
  readonly parent: Frame | undefined;
  readonly depth: number;
}

export interface Wire {
  /** The node that drives it. */
  readonly id: string;
  readonly columns: readonly Column[];
  /** By the field's `index`. */
  readonly positions: ReadonlyMap<number, number>;
  readonly frame: Frame | undefined;
  /** The table or view that most of it comes from, for the ids of the nodes that read it. */
  readonly label: string;
}

export function positionsOf(fields: readonly Field[]): Map<number, number> {
  return new Map(fields.map(({ index }, position) => [index, position]));
}

/** The parser cuts identifiers at 63 bytes, and a suffix must still fit. */
const LONGEST_STEM = 58;

/** Columns with different names: a repeated one takes its table's alias in front, or a number behind. */
export function columnsFor(fields: readonly Field[], reserved: readonly string[] = []): Column[] {
  const plain = new Set(fields.map(({ name }) => name));
  const taken = new Set(reserved);
  return fields.map(({ name, table, type }) => {
    const stem = table === undefined ? name : `${table}_${name}`;
    const unique = taken.has(name)
      ? freshId(
          utf8Length(stem) > LONGEST_STEM ? 'column' : stem,
          (other) => taken.has(other) || plain.has(other),
        )
      : name;
    taken.add(unique);
    return { name: unique, type };
  });
}

export function declarationsOf(columns: readonly Column[]): ColumnDeclaration[] {
  return columns.map(({ name, type }) => ({ name, type: printType(type) }));
}

/** A select list cannot be empty, so a wire whose rows are only counted carries this. */
export const ONE: Binding = bind(build.constant(1, INTEGER), 'one');

export function namer(wire: Wire): ColumnNamer {
  return (_, id) => reference(wire.columns, wire.positions.get(id)!);
}

/** For a node whose expressions see each input under an alias. */
export function portNamer(wires: readonly Wire[], aliasOf: (port: number) => string): ColumnNamer {
  return (_, id) => {
    const port = wires.findIndex(({ positions }) => positions.has(id));
    const offset = wires.slice(0, port).reduce((sum, { columns }) => sum + columns.length, 0);
    return reference(wires[port]!.columns, wires[port]!.positions.get(id)!, `${aliasOf(port)}.`, offset);
  };
}

/** Names the fields that a node computes, such as aggregates, by their text. */
export function withComputed(nameOf: ColumnNamer, texts: ReadonlyMap<number, string>): ColumnNamer {
  return (side, id) => texts.get(id) ?? nameOf(side, id);
}

export function printSelectList(items: readonly Binding[], nameOf: ColumnNamer): string {
  const columns = columnsFor(items.map(({ field }) => field));
  return items.map(({ expr }, i) => printSelectItem(columns[i]!.name, expr, nameOf)).join(', ');
}

/** Whether the wire has just these fields, in this order. */
export function carriesExactly(wire: Wire, fields: readonly Field[]): boolean {
  if (fields.length === 0) return wire.columns.length === 1 && wire.positions.has(ONE.field.index);
  return (
    wire.columns.length === fields.length && fields.every(({ index }, i) => wire.positions.get(index) === i)
  );
}
