/** A document's script, and how it stands to the document's nodes and ticks. */
import {
  addEntry,
  languageOf,
  own,
  scriptOf,
  withScript,
  withoutScript,
  type Circuit,
  type CircuitNode,
  type Entries,
  type LoadedRows,
  type Script,
  type ScriptLanguage,
} from '@deltaboard/engine';
import { digestOf, entryDigest, nodeDigest } from './digest.js';
import { rowsUnder } from '../sql/loaded-rows.js';

/** `following`: the circuit is the script's to replace. `drawn`: it never came from it. `edited`: it has changed since. */
export type Standing = 'following' | 'drawn' | 'edited';

/** A Soufflé program says nothing of changes, so its document's ticks are the user's to edit. */
function writesTicks(circuit: Circuit): boolean {
  return languageOf(circuit) !== 'souffle';
}

/** Of as much of a circuit as the document's script makes. */
export function digestFor(document: Circuit, circuit = document): string {
  return digestOf(writesTicks(document) ? circuit : { nodes: circuit.nodes });
}

export function standingOf(circuit: Circuit): Standing {
  const digest = scriptOf(circuit)?.digest;
  if (digest === undefined) return circuit.nodes.length === 0 ? 'following' : 'drawn';
  return digest === digestFor(circuit) ? 'following' : 'edited';
}

export function textOf(script: Script | undefined): string {
  return script?.lines.join('\n').replace(/\r\n?/g, '\n') ?? '';
}

export function withText(circuit: Circuit, text: string, language?: ScriptLanguage): Circuit {
  const script = scriptOf(circuit);
  if (text === textOf(script)) return circuit;
  if (text === '' && script?.digest === undefined) return withoutScript(circuit);
  return withLanguage(withScript(circuit, { ...script, lines: text.split('\n') }), language);
}

/** The same text, read as another language. A circuit that followed it still does. */
export function withLanguage(circuit: Circuit, language: ScriptLanguage | undefined): Circuit {
  const script = scriptOf(circuit);
  if (!script || !language || language === languageOf(circuit)) return circuit;
  const changed = withScript(circuit, script, language);
  return script.digest !== undefined && standingOf(circuit) === 'following'
    ? signed(changed, script)
    : changed;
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
  return withScript(circuit, { ...script, digest: digestFor(circuit) });
}

/** The user's ticks for these nodes. The entries of a table that has gone wait in the script until it is back. */
function ticksFor(
  nodes: readonly CircuitNode[],
  circuit: Circuit,
): Pick<Script, 'waiting'> & { ticks: Entries[] } {
  const { ticks = [] } = circuit;
  const { waiting = [], digest } = scriptOf(circuit)!;
  const tables = new Set(nodes.filter(({ op }) => op === 'table').map(({ id }) => id));
  // The ticks of a drawing go with it.
  const length = digest === undefined ? 0 : Math.max(ticks.length, waiting.length);
  const all = Array.from({ length }, (_, t) => Object.entries({ ...waiting[t], ...ticks[t] }));
  const part = (isDeclared: boolean): Entries[] =>
    all.map((entries) => Object.fromEntries(entries.filter(([id]) => tables.has(id) === isDeclared)));
  const isAnyLeft = all.flat().some(([id]) => !tables.has(id));
  return { ticks: length > 0 ? part(true) : [{}], waiting: isAnyLeft ? part(false) : undefined };
}

/** The document with what its script compiled to. What is unchanged keeps its identity, and so is not run or sent again. */
export function withCompiled(circuit: Circuit, compiled: Circuit, layout = circuit.layout): Circuit {
  const nodes = reusing(circuit.nodes, compiled.nodes, nodeDigest);
  const { ticks: next = [], waiting } = writesTicks(circuit)
    ? { ticks: compiled.ticks }
    : ticksFor(nodes, circuit);
  const ticks = ticksReusing(circuit.ticks ?? [], next);
  return signed({ ...circuit, nodes, ticks, layout }, { ...scriptOf(circuit)!, waiting });
}

/** Whether the ticks are a script's, so that an edit to them parts the circuit from it. */
export function hasScriptedTicks(circuit: Circuit): boolean {
  return scriptOf(circuit) !== undefined && writesTicks(circuit);
}

/** Rows for tick 0 of a table that the script declares. Undefined unless the ticks follow a script. */
export function withScriptRows(circuit: Circuit, table: string, added: LoadedRows): Circuit | undefined {
  if (!hasScriptedTicks(circuit) || standingOf(circuit) !== 'following') return undefined;
  const script = scriptOf(circuit)!;
  const earlier = own(script.data, table);
  const rows = earlier ? rowsUnder(added.columns, earlier).concat(added.rows) : added.rows;
  const data = { ...script.data, [table]: { columns: added.columns, rows } };
  return signed(addEntry(circuit, 0, table, added.rows), { ...script, data });
}

export function withoutScriptRows(circuit: Circuit, table: string): Circuit {
  const script = scriptOf(circuit);
  const kept = Object.entries(script?.data ?? {}).filter(([name]) => name !== table);
  const data = kept.length > 0 ? Object.fromEntries(kept) : undefined;
  return script ? withScript(circuit, { ...script, data }) : circuit;
}
