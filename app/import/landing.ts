/** Where a file's rows go in the document. The file has been read whole by now, so each load is one edit. */
import {
  circuitOf,
  freshId,
  operators,
  own,
  quoteIdentifier,
  scriptOf,
  type Circuit,
  type CircuitNode,
  type ColumnDeclaration,
  type WeightedRow,
} from '@deltaboard/engine';
import { withParameter } from '../inspector/edits.js';
import { hasScriptedTicks, standingOf, withScriptRows } from '../script/script.js';
import { pairsOf, withEveryEntry } from '../timeline/entries.js';

export interface Arrival {
  readonly id: string;
  readonly columns: readonly ColumnDeclaration[];
  /** The tick of the first list of rows. */
  readonly from: number;
  readonly ticks: readonly (readonly WeightedRow[])[];
}

/** `Orders 2026.csv` becomes `orders_2026`. */
export function nameOfFile(fileName = 'pasted'): string {
  const stem = fileName.replace(/\.\w+$/, '').toLowerCase();
  return stem.replace(/[^\p{L}\p{N}]+/gu, '_').replace(/^_|_$/g, '') || 'data';
}

export function freeName({ nodes }: Circuit, name: string): string {
  return freshId(name, (id) => nodes.some((node) => node.id === id));
}

export function hasRows({ ticks = [] }: Circuit, id: string): boolean {
  return ticks.some((entries) => own(entries, id) !== undefined);
}

/** As it came from the palette, so that its columns mean nothing yet. */
export function isPlaceholder(circuit: Circuit, { id, op, columns }: CircuitNode): boolean {
  const initial = operators.get(op)?.parameters.find(({ name }) => name === 'columns')?.initial;
  return !scriptOf(circuit) && !hasRows(circuit, id) && JSON.stringify(columns) === JSON.stringify(initial);
}

export function rowsUpTo({ ticks = [] }: Circuit, id: string, tick: number): WeightedRow[] {
  return ticks.slice(0, tick + 1).flatMap((entries) => pairsOf(own(entries, id)) ?? []);
}

/** A script's own ticks are its statements, so it keeps loaded rows only at tick 0. */
export function fitsScript(circuit: Circuit, from: number, ticks: number): boolean {
  return hasScriptedTicks(circuit) && standingOf(circuit) === 'following' && from === 0 && ticks === 1;
}

export function takesDeclarations({ sql }: Circuit): boolean {
  return sql !== undefined;
}

function withTicksAdded(circuit: Circuit, { id, from, ticks: added }: Arrival): Circuit {
  const { ticks: written = [] } = circuit;
  const ticks = Array.from({ length: Math.max(written.length, from + added.length) }, (_, tick) => {
    const [entries = {}, rows = []] = [written[tick], added[tick - from]];
    if (rows.length === 0) return entries;
    const entry = own(entries, id);
    // An entry that is not a list of rows stays in front, where the check of the ticks will name it.
    return {
      ...entries,
      [id]: entry === undefined ? rows : (Array.isArray(entry) ? entry : [entry]).concat(rows),
    };
  });
  return { ...circuit, ticks };
}

export function withRowsAdded(circuit: Circuit, arrival: Arrival): Circuit {
  const { id, columns, from, ticks } = arrival;
  const loaded = { columns: columns.map(({ name }) => name), rows: ticks[0]! };
  const scripted = fitsScript(circuit, from, ticks.length) ? withScriptRows(circuit, id, loaded) : undefined;
  return scripted ?? withTicksAdded(circuit, arrival);
}

/** The rows that the source had go with its columns. */
export function withColumnsAdopted(circuit: Circuit, arrival: Arrival): Circuit {
  const emptied = withEveryEntry(circuit, arrival.id, () => undefined);
  return withTicksAdded(withParameter(emptied, arrival.id, 'columns', arrival.columns), arrival);
}

/** The node follows when the script has been compiled. */
export function withTableDeclared(circuit: Circuit, { id, columns, ticks }: Arrival): Circuit {
  const sql = circuit.sql!;
  const list = columns.map(({ name, type }) => `  ${quoteIdentifier(name)} ${type}`).join(',\n');
  const lines = [...`CREATE TABLE ${quoteIdentifier(id)} (\n${list}\n);\n`.split('\n'), ...sql.lines];
  const data = { ...sql.data, [id]: { columns: columns.map(({ name }) => name), rows: ticks[0]! } };
  return { ...circuit, sql: { ...sql, lines, data } };
}

export function newSource(arrival: Arrival, op: 'table' | 'input'): Circuit {
  const { id, columns } = arrival;
  return withTicksAdded({ ...circuitOf([{ id, op, columns }]), layout: { [id]: [0, 0] } }, arrival);
}
