/** A tick's entries: from their JSON forms to Z-sets, and the check of a document's ticks. */
import { DataError } from '../algebra/errors.js';
import { wireReader, type WireType } from '../algebra/wire-type.js';
import type { ZSet } from '../algebra/zset.js';
import type { Behaviour } from '../operators/operator.js';
import type { Sheet } from '../trace/sheet.js';
import { CircuitError, type Diagnostic } from './diagnostic.js';
import type { Entries } from './document.js';
import type { Placed } from './structure.js';

export type Source = Placed & { readonly behaviour: Behaviour };

export type TickValues = ReadonlyMap<string, Sheet<ZSet>>;

function sheetReader(type: WireType, clocks: readonly string[]): (json: unknown) => Sheet<ZSet> {
  if (clocks.length === 1) return wireReader(type);
  const readInner = sheetReader(type, clocks.slice(1));
  return (json) => {
    if (!Array.isArray(json))
      throw new DataError(`expected a list with one value for each iteration of "${clocks[1]}"`);
    return json.map((part: unknown, iteration) => {
      try {
        return readInner(part);
      } catch (error) {
        throw error instanceof DataError ? new DataError(`iteration ${iteration}, ${error.message}`) : error;
      }
    });
  };
}

/** Names the node and the tick in a `DataError`. */
export function blame(error: unknown, node: string | undefined, tick: number): unknown {
  return error instanceof DataError ? CircuitError.of({ message: error.message, node, tick }) : error;
}

export function entriesReader(nodes: readonly Source[]): (entries: Entries, tick: number) => TickValues {
  const sources = nodes.filter(({ operator }) => operator.role === 'entry');
  const readers = new Map(
    sources.map(({ id, behaviour, clocks }) => [id, sheetReader(behaviour.type, clocks)]),
  );
  return (entries, tick) => {
    if (typeof entries !== 'object' || entries === null || Array.isArray(entries)) {
      throw CircuitError.of({
        tick,
        message: 'A tick must be an object that maps each source’s id to its entry',
      });
    }
    const values = new Map<string, Sheet<ZSet>>();
    for (const id of Object.keys(entries)) {
      if (entries[id] === undefined) continue;
      const read = readers.get(id);
      if (!read) {
        const known = sources.map((source) => `"${source.id}"`).join(', ') || 'none';
        throw CircuitError.of({
          tick,
          message: `There is no table or input called "${id}". The circuit has ${known}`,
        });
      }
      try {
        values.set(id, read(entries[id]));
      } catch (error) {
        throw blame(error, id, tick);
      }
    }
    return values;
  };
}

/** The first tick that a document cannot run past: one that cannot be read, or that a table would refuse. */
export function checkTicks(nodes: readonly Source[], ticks: readonly Entries[]): Diagnostic | undefined {
  const read = entriesReader(nodes);
  const guards = nodes
    .map(({ id, behaviour }) => ({ id, admit: behaviour.guard?.() }))
    .filter(({ admit }) => admit);
  try {
    ticks.forEach((entries, tick) => {
      const values = read(entries, tick);
      for (const { id, admit } of guards) {
        try {
          if (values.has(id)) admit!(values.get(id) as ZSet);
        } catch (error) {
          throw blame(error, id, tick);
        }
      }
    });
  } catch (error) {
    if (error instanceof CircuitError) return error.diagnostics[0];
    throw error;
  }
  return undefined;
}
