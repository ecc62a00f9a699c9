/** Keeps the worker's copy of the document current. Documents are immutable, so identity tells what changed. */
import { circuitOf, type Circuit, type Json } from '@deltaboard/engine';
import type { Patch, SentEntry } from './protocol.js';

/** The page's side. One writer speaks to one reader, which must get every patch, in order. */
export class PatchWriter {
  private sent: Circuit | undefined;
  private numbers = new Map<Json, number>();
  private nextNumber = 0;

  write(circuit: Circuit): Patch {
    const { sent } = this;
    this.sent = circuit;
    return {
      nodes: circuit.nodes === sent?.nodes ? undefined : circuit.nodes,
      ticks: sent && circuit.ticks === sent.ticks ? undefined : this.writeTicks(circuit),
    };
  }

  private writeTicks({ ticks = [] }: Circuit): SentEntry[][] {
    const known = this.numbers;
    this.numbers = new Map();
    return ticks.map((entries) =>
      Object.entries(entries).map(([source, value]) => {
        const number = known.get(value) ?? this.numbers.get(value) ?? this.nextNumber++;
        this.numbers.set(value, number);
        return known.has(value) ? { source, number } : { source, number, value };
      }),
    );
  }
}

/** The worker's side. What a patch leaves out keeps its identity here too. */
export class PatchReader {
  circuit: Circuit = circuitOf([]);
  private values = new Map<number, Json>();

  read({ nodes, ticks }: Patch): void {
    if (nodes) this.circuit = { ...this.circuit, nodes };
    if (!ticks) return;
    const known = this.values;
    this.values = new Map();
    const restore = ({ source, number, value }: SentEntry): [string, Json] => {
      const entry = value === undefined ? known.get(number)! : value;
      this.values.set(number, entry);
      return [source, entry];
    };
    this.circuit = {
      ...this.circuit,
      ticks: ticks.map((entries) => Object.fromEntries(entries.map(restore))),
    };
  }
}
