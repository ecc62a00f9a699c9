/** A circuit apart from its bulk: as file text in which each large list of rows has one row for each of its pieces. */
import {
  languageOf,
  parseCircuit,
  printAsTyped,
  scriptOf,
  type Circuit,
  type Json,
} from '@deltaboard/engine';
import { isLarge, itemsOf, joined, PIECE_ID, piecesOf, type Piece } from './pieces.js';
import { mapInSlices, type Task } from './task.js';

export interface Packed {
  readonly text: string;
  readonly pieces: readonly Piece[];
}

/** Shaped as a row, so that the packed text is still a circuit. */
function standIn({ id }: Piece): Json {
  return [[id], 0];
}

const STAND_IN = new RegExp(String.raw`(\[\["${PIECE_ID.source}"\],0\])`);

function mapValues<T>(record: Readonly<Record<string, T>>, change: (value: T) => T): Record<string, T> {
  return Object.fromEntries(Object.entries(record).map(([key, value]) => [key, change(value)]));
}

/** Changes every place that can be large: the ticks' entries, and the rows loaded for a script. */
function mapBulk(circuit: Circuit, change: (list: Json) => Json): Circuit {
  const { ticks } = circuit;
  const script = scriptOf(circuit);
  const data =
    script?.data &&
    mapValues(script.data, (loaded) => ({ ...loaded, rows: change(loaded.rows) as typeof loaded.rows }));
  return {
    ...circuit,
    ...(ticks && { ticks: ticks.map((entries) => mapValues(entries, change)) }),
    ...(data && { [languageOf(circuit)!]: { ...script, data } }),
  };
}

export function pack(circuit: Circuit): Packed {
  const pieces = new Set<Piece>();
  const listed = mapBulk(circuit, (list) => {
    if (!isLarge(list)) return list;
    for (const piece of piecesOf(list)) pieces.add(piece);
    return piecesOf(list).map(standIn);
  });
  return { text: printAsTyped(listed), pieces: [...pieces] };
}

export async function unpack({ text, pieces }: Packed, task?: Task): Promise<Circuit> {
  const listed = parseCircuit(text);
  const items = new Map(
    await mapInSlices(pieces, (piece) => [JSON.stringify(standIn(piece)), itemsOf(piece)] as const, task),
  );
  const itemsFor = (row: Json | undefined): readonly Json[] | undefined => items.get(JSON.stringify(row));
  return mapBulk(listed, (list) =>
    Array.isArray(list) && itemsFor(list[0]) ? joined(list.map((row: Json) => itemsFor(row)!)) : list,
  );
}

/** The circuit's file, exactly as `printAsTyped` writes it, without writing any piece again. */
export function fileOf({ text, pieces }: Packed): Blob {
  const texts = new Map(pieces.map((piece) => [JSON.stringify(standIn(piece)), piece.text]));
  return new Blob(
    text.split(STAND_IN).map((part) => texts.get(part) ?? part),
    { type: 'application/json' },
  );
}
