/** A tick's entries: from their JSON forms to Z-sets. */
import { DataError } from '../algebra/errors.js';
import { wireReader, type WireType } from '../algebra/wire-type.js';
import type { Collection } from '../algebra/zset.js';
import type { Behaviour } from '../operators/operator.js';
import { sheetSize, type Sheet } from '../trace/sheet.js';
import { CircuitError } from './diagnostic.js';
import type { Entries } from './document.js';
import type { Placed } from './structure.js';

export type Source = Placed & { readonly behaviour: Behaviour };

function sheetReader(type: WireType, clocks: readonly string[]): (json: unknown) => Sheet<Collection> {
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

/** One source's entry for the tick last read. */
export interface Slot {
  readonly read: (json: unknown) => Sheet<Collection>;
  value: Sheet<Collection> | undefined;
}

export class EntriesReader {
  /** How many rows the tick has. */
  rows = 0;
  private readonly slots = new Map<string, Slot>();
  private readonly all: Slot[];

  constructor(nodes: readonly Source[]) {
    for (const { id, operator, behaviour, clocks } of nodes) {
      if (operator.role === 'entry')
        this.slots.set(id, { read: sheetReader(behaviour.type, clocks), value: undefined });
    }
    this.all = [...this.slots.values()];
  }

  of(id: string): Slot | undefined {
    return this.slots.get(id);
  }

  read(entries: Entries, tick: number): this {
    if (typeof entries !== 'object' || entries === null || Array.isArray(entries)) {
      throw CircuitError.of({
        tick,
        message: 'A tick must be an object that maps each source’s id to its entry',
      });
    }
    this.release();
    for (const id of Object.keys(entries)) {
      const json = entries[id];
      const slot = this.slots.get(id);
      if (json === undefined) continue;
      if (!slot) {
        const known = [...this.slots.keys()].map((source) => `"${source}"`).join(', ') || 'none';
        throw CircuitError.of({
          tick,
          message: `There is no table or input called "${id}". The circuit has ${known}`,
        });
      }
      try {
        this.rows += sheetSize((slot.value = slot.read(json)));
      } catch (error) {
        throw blame(error, id, tick);
      }
    }
    return this;
  }

  release(): void {
    this.rows = 0;
    for (const slot of this.all) slot.value = undefined;
  }
}
