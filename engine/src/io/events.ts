/**
 * Debezium's events as weighted rows: `before` is −1 and `after` is +1. A database may log only the key of the old row,
 * or nothing of it, so the table is followed along and the row is looked up.
 */
import type { Json } from '../algebra/json.js';
import type { Column } from '../algebra/sql/index.js';
import { looseName } from './header.js';
import { HeldRows } from './held-rows.js';
import type { DataRecord, Listing } from './listing.js';
import { question, quotedList, refuse, type ReadOptions, type WeightedRow } from './options.js';

type Row = readonly Json[];

/** Stands for a long value that the update left alone. */
const UNCHANGED = '__debezium_unavailable_value';
const MOST_KEYS_TRIED = 8;

const NAME = /"((?:[^"]|"")+)"|[^\s,"]+/g;

function keyPositions(columns: readonly Column[], { key, into }: ReadOptions): number[] | undefined {
  const list = key ?? /\bprimary\s+key\s*\(((?:"[^"]*"|[^)"])*)\)/i.exec(into?.constraints ?? '')?.[1];
  if (!list?.trim()) return undefined;
  const names = columns.map(({ name }) => name);
  return [...list.matchAll(NAME)].map(([written, quoted]) => {
    const name = quoted?.replaceAll('""', '"') ?? written;
    const position = names.includes(name)
      ? names.indexOf(name)
      : names.map(looseName).indexOf(looseName(name));
    return position >= 0
      ? position
      : refuse(`The key "${name}" is none of the columns ${quotedList(names)}.`);
  });
}

/** Makes a reader of the records, in order. `isGiven` says whether a record has a key for a column at all. */
export function eventReader(
  listing: Listing,
  columns: readonly Column[],
  isGiven: (record: DataRecord, column: number) => boolean,
  options: ReadOptions,
): (record: DataRecord, row: Row) => WeightedRow[] {
  const held = new HeldRows(
    columns.map(({ type }) => type),
    options.into?.held,
  );
  const key = keyPositions(columns, options);
  const positions = columns.map((_, i) => i);
  let replaced: Row | undefined;

  function askForKey(record: DataRecord, cause: string): never {
    const answers = columns.slice(0, 12).map(({ name }) => [name, `The key is ${name}`] as const);
    return refuse(
      `${cause}, and the table has no primary key to find it by.`,
      listing.placeOf(record),
      question('key', answers),
    );
  }

  function oldRow(record: DataRecord, row: Row): Row {
    const isUpdate = record.action === 'update';
    if (isUpdate && !key) askForKey(record, 'This update does not give the old row');
    if (!isUpdate && held.weightOf(row) > 0) return row;
    const known = key ?? positions.filter((i) => row[i] !== null);
    if (!key && known.length === row.length) return row;
    const found = known.length > 0 ? held.like(row, known) : [];
    if (!key && (found.length > 1 || held.searches > MOST_KEYS_TRIED))
      askForKey(record, 'This event gives only a part of the old row');
    if (found.length === 1) return found[0]![0];
    if (!isUpdate && found.length === 0 && positions.every((i) => isGiven(record, i))) return row;
    const values = known.map((i) => `${columns[i]!.name} = ${JSON.stringify(row[i])}`).join(', ');
    const cause = found.length > 1 ? 'several are' : 'none is';
    return refuse(
      `This event changes the row with ${values || 'no key'}, but ${cause} in the table or earlier in the file.`,
      listing.placeOf(record),
    );
  }

  function changesOf(record: DataRecord, row: Row): WeightedRow[] {
    if (record.action === 'truncate') return held.like(row, []).map(([old, weight]) => [old, -weight]);
    if (record.action === 'before') return [[(replaced = oldRow(record, row)), -1]];
    // A connector that restarts sends rows again, and each then replaces the row with its key.
    const old = record.action === 'update' ? oldRow(record, row) : key && held.like(row, key)[0]?.[0];
    const complete = row.map((value, i) => (value === UNCHANGED ? ((old ?? replaced)?.[i] ?? value) : value));
    return old
      ? [
          [old, -1],
          [complete, 1],
        ]
      : [[complete, 1]];
  }

  return (record, row) => {
    const changes = changesOf(record, row);
    for (const change of changes) held.add(...change);
    return changes;
  };
}
