/**
 * A large entry as pieces of JSON text, each written once. A piece is known by the identity of its items, so after an
 * edit only the piece around it is new, and only that goes to the worker and to storage.
 */
import type { Json } from '@deltaboard/engine';

/** Reading this many items takes a few milliseconds. */
const PIECE_ITEMS = 5000;
/** An entry of at most this many items is handled whole. */
const FEW_ITEMS = 200;

export interface Piece {
  /** Random, so that it equals no text in any document and no id made in another tab. */
  readonly id: string;
  /** Its items as JSON, with commas between them and no brackets around. */
  readonly text: string;
}

export const PIECE_ID = /piece-[0-9a-f]{32}/;

const byEntry = new WeakMap<readonly Json[], readonly Piece[]>();
const byFirstItem = new WeakMap<object, { readonly piece: Piece; readonly items: readonly Json[] }>();

export function isLarge(entry: Json | undefined): entry is readonly Json[] {
  return Array.isArray(entry) && entry.length > FEW_ITEMS;
}

function remember(piece: Piece, items: readonly Json[]): Piece {
  const [first] = items;
  if (typeof first === 'object' && first) byFirstItem.set(first, { piece, items });
  return piece;
}

function write(items: readonly Json[]): Piece {
  const digits = Array.from(crypto.getRandomValues(new Uint8Array(16)), (byte) =>
    byte.toString(16).padStart(2, '0'),
  );
  return remember({ id: `piece-${digits.join('')}`, text: JSON.stringify(items).slice(1, -1) }, items);
}

function cut(entry: readonly Json[]): Piece[] {
  const pieces: Piece[] = [];
  let start = 0;
  for (let at = 0; at < entry.length;) {
    const known = byFirstItem.get(entry[at] as object);
    const isHere = known?.items.every((item, i) => item === entry[at + i]) ?? false;
    if (at > start && (isHere || at - start === PIECE_ITEMS)) {
      pieces.push(write(entry.slice(start, at)));
      start = at;
    }
    if (known && isHere) {
      pieces.push(known.piece);
      start = at += known.items.length;
    } else at++;
  }
  return start < entry.length ? [...pieces, write(entry.slice(start))] : pieces;
}

export function piecesOf(entry: readonly Json[]): readonly Piece[] {
  if (!byEntry.has(entry)) byEntry.set(entry, cut(entry));
  return byEntry.get(entry)!;
}

export function itemsOf(piece: Piece): readonly Json[] {
  const items = JSON.parse(`[${piece.text}]`) as Json[];
  remember(piece, items);
  return items;
}

export function joined(parts: readonly (readonly Json[])[]): readonly Json[] {
  // Many times as fast as `flat`.
  return ([] as Json[]).concat(...parts);
}
