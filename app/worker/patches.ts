/** Keeps the worker's copy of the document current. Documents are immutable, so identity tells what changed. */
import { circuitOf, type Circuit, type Json } from '@deltaboard/engine';
import { isLarge, itemsOf, joined, piecesOf } from '../bulk/pieces.js';
import type { Patch, SentEntry } from './protocol.js';

/** The page's side. One writer speaks to one reader, which must get every patch, in order. */
export class PatchWriter {
  private sent: Circuit | undefined;
  private numbers = new Map<Json, number>();
  private pieces = new Set<string>();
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
    const [known, knownPieces] = [this.numbers, this.pieces];
    this.numbers = new Map();
    this.pieces = new Set();
    return ticks.map((entries) =>
      Object.entries(entries).map(([source, value]) => {
        const number = known.get(value) ?? this.numbers.get(value) ?? this.nextNumber++;
        this.numbers.set(value, number);
        if (!isLarge(value)) return known.has(value) ? { source, number } : { source, number, value };
        const pieces = piecesOf(value).map((piece) => {
          const isKnown = knownPieces.has(piece.id) || this.pieces.has(piece.id);
          this.pieces.add(piece.id);
          return isKnown ? { id: piece.id } : piece;
        });
        return { source, number, pieces };
      }),
    );
  }
}

/** The worker's side. What a patch leaves out keeps its identity here too. */
export class PatchReader {
  circuit: Circuit = circuitOf([]);
  private values = new Map<number, Json>();
  private pieces = new Map<string, readonly Json[]>();

  read({ nodes, ticks }: Patch): void {
    if (nodes) this.circuit = { ...this.circuit, nodes };
    if (!ticks) return;
    const [known, knownPieces] = [this.values, this.pieces];
    this.values = new Map();
    this.pieces = new Map();
    const restore = ({ source, number, value, pieces }: SentEntry): [string, Json] => {
      const parts = pieces?.map(({ id, text }) => {
        const items =
          text === undefined ? (this.pieces.get(id) ?? knownPieces.get(id)!) : itemsOf({ id, text });
        this.pieces.set(id, items);
        return items;
      });
      const entry = known.has(number) ? known.get(number)! : parts ? joined(parts) : value!;
      this.values.set(number, entry);
      return [source, entry];
    };
    this.circuit = {
      ...this.circuit,
      ticks: ticks.map((entries) => Object.fromEntries(entries.map(restore))),
    };
  }
}
