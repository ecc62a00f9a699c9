/** One data statement at work. Whatever it has written so far, it reads the tables as they were when it began. */
import { sameRow, type Row } from '../../algebra/row-map.js';
import { converter } from '../../algebra/sql/index.js';
import type { Value } from '../../algebra/value.js';
import {
  brokenReference,
  checkReference,
  checkReferenced,
  checkRow,
  checkUnique,
  referenceIn,
} from './constraints.js';
import type { Database } from './database.js';
import type { ForeignKey, Table } from './table.js';

interface Write {
  readonly table: Table;
  readonly before: Row | undefined;
  readonly after: Row | undefined;
}

export class Statement {
  /** Rows at this place and beyond are its own. */
  readonly horizon: number;
  private readonly removed = new Map<Table, [number, Row][]>();
  private readonly writes: Write[] = [];

  constructor(readonly database: Database) {
    this.horizon = database.nextPlace;
  }

  get rowsWritten(): number {
    return this.writes.length;
  }

  /** Each row followed by its place: those at the given places at least. */
  read(table: Table, places: Iterable<number> = table.rows.keys()): Row[] {
    const rows: Row[] = [];
    for (const place of places) if (place < this.horizon) rows.push([...table.rows.get(place)!, place]);
    for (const [place, row] of this.removed.get(table) ?? [])
      if (place < this.horizon) rows.push([...row, place]);
    return rows;
  }

  /** Replaces the row at a place. Without a place it inserts, and without a row it deletes. */
  write(table: Table, place: number | undefined, after: Row | undefined): void {
    const before = place === undefined ? undefined : table.rows.get(place)!;
    if (after) checkRow(table, after);
    if (before) {
      this.database.remove(table, place!);
      (this.removed.get(table) ?? this.removed.set(table, []).get(table)!).push([place!, before]);
    }
    if (after) this.database.insert(table, after);
    this.writes.push({ table, before, after });
  }

  /** Carries out the foreign keys' actions, round by round, then checks what involves more than one row. */
  finish(): void {
    const { database, writes } = this;
    const references = new Map<Table, ForeignKey[]>();
    const referencesTo = (table: Table): ForeignKey[] =>
      references.get(table) ?? references.set(table, database.referencesTo(table)).get(table)!;
    for (let done = 0; done < writes.length;) {
      const round = writes.slice(done).filter(({ before }) => before);
      done = writes.length;
      for (const foreignKey of new Set(round.flatMap(({ table }) => referencesTo(table))))
        this.cascade(foreignKey, round);
    }
    for (const { table, before, after } of writes) {
      for (const unique of after ? table.definition.uniques : [])
        database.check(unique.isDeferred, () => checkUnique(table, unique, after!));
      for (const foreignKey of after ? table.definition.foreignKeys : [])
        database.check(foreignKey.isDeferred, () => checkReference(foreignKey, after!));
      for (const foreignKey of before ? referencesTo(table) : []) {
        const key = referenceIn(foreignKey.parent, before!);
        if (key) database.check(foreignKey.isDeferred, () => checkReferenced(foreignKey, key));
      }
    }
  }

  /** All the children are found before any is changed, so that one moved to a key that also moves is not moved twice. */
  private cascade(foreignKey: ForeignKey, round: readonly Write[]): void {
    const { child, parent, onDelete, onUpdate, cleared } = foreignKey;
    const found = round.flatMap(({ table, before, after }) => {
      const key = table === parent.table && referenceIn(parent, before!);
      const action = after ? onUpdate : onDelete;
      if (!key || action === 'no action' || (after && sameRow(key, parent.index.keyOf(after)!))) return [];
      if (action === 'restrict' && child.index.get(key).size > 0) throw brokenReference(foreignKey, key);
      return [...child.index.get(key)].map((place) => ({ place, action, after }));
    });
    const { table } = child;
    for (const { place, action, after } of found) {
      if (action === 'cascade' && !after) {
        this.write(table, place, undefined);
        continue;
      }
      const row = [...table.rows.get(place)!];
      for (const position of after ? child.columns : cleared) {
        if (action === 'cascade') row[position] = followed(foreignKey, position, after!);
        else row[position] = action === 'set null' ? null : table.defaultOf(position);
      }
      this.write(table, place, table.completed(row));
    }
  }
}

/** The value that a child's column takes from its parent's new row. */
function followed({ child, parent }: ForeignKey, position: number, row: Row): Value {
  const source = parent.columns[child.columns.indexOf(position)]!;
  const convert = converter(
    parent.table.columns[source]!.type,
    child.table.columns[position]!.type,
    'assignment',
  );
  return convert ? convert(row[source] as Value) : (row[source] as Value);
}
