/** Lines up the rows of a JSON file, whose keys may come in any order and case, or not at all. */
import { requireFileRoom, type Cell, type DataRecord } from '../listing.js';
import { refuse, type Place } from '../options.js';
import { decodersOf, type Decoder } from './connect-types.js';
import type { Change } from './envelopes.js';
import { JsonScanner, type JsonValue } from './scanner.js';

/** Its place is worked out from where it starts, and only if it is needed. */
interface JsonRecord extends DataRecord {
  readonly start: number;
}

export class JsonRows {
  readonly records: JsonRecord[] = [];
  readonly keys: string[] = [];
  /** Whether the rows are objects rather than arrays. The first says. */
  isKeyed: boolean | undefined;

  private readonly positions = new Map<string, number>();
  private schema = { text: '', decoders: new Map<unknown, Decoder>() };
  private changes = 0;

  constructor(private readonly json: JsonScanner) {}

  add({ images, schema }: Change, batch: number): void {
    const text = schema ? this.json.textOf(schema) : '';
    if (text !== this.schema.text) this.schema = { text, decoders: decodersOf(text) };
    for (const { row, weight, action } of images) {
      const cells = this.cellsOf(row);
      this.records.push({ line: 0, start: row.start, cells, weight, action, change: this.changes, batch });
      requireFileRoom(this.records.length, Math.max(this.keys.length, cells.length));
    }
    if (images.length > 0) this.changes++;
  }

  placeOf(record: DataRecord, position?: number): Place {
    const row = new JsonScanner(this.json.text, (record as JsonRecord).start).value();
    const index = row.keys?.findIndex((key) => this.positions.get(key) === position) ?? position;
    return this.json.placeOf((position === undefined ? row : (row.items?.[index!] ?? row)).start);
  }

  private cellsOf(row: JsonValue): Cell[] {
    const { keys, items } = row;
    const fail = (message: string, at = row): never => refuse(message, this.json.placeOf(at.start));
    if (!items)
      return fail(`A row is an object or an array, but this is ${this.json.textOf(row).slice(0, 40)}.`);
    if ((this.isKeyed ??= keys !== undefined) !== (keys !== undefined))
      fail('Some rows of this file are objects, and others arrays.');
    const cells: Cell[] = [];
    items.forEach((item, i) => {
      const key = keys?.[i];
      const position = key === undefined ? i : (this.positions.get(key) ?? this.place(key, keys!));
      if (cells[position] !== undefined) fail(`This row has "${key}" twice.`, item);
      const text = this.json.textOf(item);
      cells[position] = text === 'null' ? null : (this.schema.decoders.get(key)?.(text) ?? text);
    });
    return cells;
  }

  /** A key in another case is the same column, unless the row has both. */
  private place(key: string, siblings: readonly string[]): number {
    const isSame = (other: string): boolean => other.toLowerCase() === key.toLowerCase();
    const isShared = siblings.some((other) => other !== key && isSame(other));
    const known = isShared ? -1 : this.keys.findIndex(isSame);
    const position = known < 0 ? this.keys.push(key) - 1 : known;
    requireFileRoom(0, this.keys.length);
    this.positions.set(key, position);
    return position;
  }
}
