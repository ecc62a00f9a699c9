/** A document's script, and how it stands to the document's nodes and ticks. */
import {
  addEntry,
  own,
  withoutScript,
  type Circuit,
  type CircuitNode,
  type Entries,
  type LoadedRows,
  type Script,
} from '@deltaboard/engine';
import { digestOf, entryDigest, nodeDigest } from './digest.js';
import { rowsUnder } from './loaded-rows.js';

/** `following`: the circuit is the script's to replace. `drawn`: it never came from it. `edited`: it has changed since. */
export type Standing = 'following' | 'drawn' | 'edited';

export function standingOf(circuit: Circuit): Standing {
  const digest = circuit.sql?.digest;
  if (digest === undefined) return circuit.nodes.length === 0 ? 'following' : 'drawn';
  return digest === digestOf(circuit) ? 'following' : 'edited';
}

export function textOf(script: Script | undefined): string {
  return script?.lines.join('\n').replace(/\r\n?/g, '\n') ?? '';
}

export function withText(circuit: Circuit, text: string): Circuit {
  if (text === textOf(circuit.sql)) return circuit;
  if (text === '' && circuit.sql?.digest === undefined) return withoutScript(circuit);
  return { ...circuit, sql: { ...circuit.sql, lines: text.split('\n') } };
}

/** Whether the same nodes are wired in the same way, so that the same positions suit them. */
export function haveSameShape(a: readonly CircuitNode[], b: readonly CircuitNode[]): boolean {
  const shapeOf = (nodes: readonly CircuitNode[]): string =>
    nodes
      .map(({ id, inputs, scope }) => JSON.stringify([id, inputs, scope]))
      .sort()
      .join();
  return shapeOf(a) === shapeOf(b);
}

/** `next`, with each item that equals one in `previous` replaced by that, and `previous` itself if all are. */
function reusing<T>(previous: readonly T[], next: readonly T[], digest: (item: T) => string): readonly T[] {
  const known = new Map(previous.map((item) => [digest(item), item]));
  const items = next.map((item) => known.get(digest(item)) ?? item);
  return items.length === previous.length && items.every((item, i) => item === previous[i])
    ? previous
    : items;
}

function ticksReusing(previous: readonly Entries[], next: readonly Entries[]): readonly Entries[] {
  const known = new Map(
    previous.flatMap((tick) => Object.values(tick).map((entry) => [entryDigest(entry), entry])),
  );
  const ticks = next.map((tick) =>
    Object.fromEntries(
      Object.entries(tick).map(([id, entry]) => [id, known.get(entryDigest(entry)) ?? entry]),
    ),
  );
  return reusing(previous, ticks, (tick) => digestOf({ nodes: [], ticks: [tick] }));
}

function signed(circuit: Circuit, script: Script): Circuit {
  return { ...circuit, sql: { ...script, digest: digestOf(circuit) } };
}

/** The document with what its script compiled to. What is unchanged keeps its identity, and so is not run or sent again. */
export function withCompiled(circuit: Circuit, compiled: Circuit, layout = circuit.layout): Circuit {
  const nodes = reusing(circuit.nodes, compiled.nodes, nodeDigest);
  const ticks = ticksReusing(circuit.ticks ?? [], compiled.ticks ?? []);
  return signed({ ...circuit, nodes, ticks, layout }, circuit.sql!);
}

/** Rows for tick 0 of a table that the script declares. Undefined unless the circuit follows a script. */
export function withScriptRows(circuit: Circuit, table: string, added: LoadedRows): Circuit | undefined {
  const { sql } = circuit;
  if (!sql || standingOf(circuit) !== 'following') return undefined;
  const earlier = own(sql.data, table);
  const rows = earlier ? rowsUnder(added.columns, earlier).concat(added.rows) : added.rows;
  const data = { ...sql.data, [table]: { columns: added.columns, rows } };
  return signed(addEntry(circuit, 0, table, added.rows), { ...sql, data });
}

export function withoutScriptRows(circuit: Circuit, table: string): Circuit {
  const kept = Object.entries(circuit.sql?.data ?? {}).filter(([name]) => name !== table);
  const data = kept.length > 0 ? Object.fromEntries(kept) : undefined;
  return { ...circuit, sql: circuit.sql && { ...circuit.sql, data } };
}
