/** The relations of a script and the net change of each tick, with what is needed to roll a transaction back. */
import type { RangeVar } from 'libpg-query';
import type { Span } from '../../algebra/errors.js';
import type { Row } from '../../algebra/row-map.js';
import { TIMESTAMP } from '../../algebra/sql/index.js';
import type { Value } from '../../algebra/value.js';
import { ZSet } from '../../algebra/zset.js';
import { build, type Expr } from '../../expression/index.js';
import type { Box } from '../graph/box.js';
import { suggestion, type Readable } from '../resolve/scope.js';
import type { ScriptText } from '../script/text.js';
import type { Definition, ForeignKey, Table } from './table.js';

export interface View extends Readable {
  readonly kind: 'view';
  readonly box: Box;
  readonly reads: ReadonlySet<Readable>;
}

export type Changes = Map<Table, ZSet>;

export function changeOf(changes: Changes, table: Table): ZSet {
  return changes.get(table) ?? changes.set(table, new ZSet()).get(table)!;
}

export class Database {
  readonly relations = new Map<string, Table | View>();
  /** The statement that declared each relation. */
  readonly declarations = new Map<Readable, Span>();
  readonly indexes = new Map<string, { readonly relation: Readable; readonly isUnique: boolean }>();
  readonly ticks: Changes[] = [];
  readonly tickSpans: Span[] = [];
  /** The rows that were given with the script. They belong to tick 0, whatever becomes of its statement. */
  readonly given: Changes = new Map();
  nextPlace = 0;
  now: Value = null;
  /** The time to which each tick sets the clock, where it does. */
  readonly clockSettings = new Map<number, Value>();
  /** Those of the tick in progress. */
  changes: Changes = new Map();
  /** Told of each table that a statement names, before it is read. */
  onNamed: ((table: Table) => void) | undefined;
  /** Views that are given as their rows. They read as tables do, but cannot be changed. */
  readonly storedViews = new Set<Table>();
  /** Kept only inside a transaction. */
  private undoing: (() => void)[] | undefined;
  private deferred: (() => void)[] = [];

  /** `text` is what the statement at work was parsed from. */
  constructor(public text: ScriptText) {}

  get tables(): Table[] {
    return [...this.relations.values()].filter((relation) => relation.kind === 'table');
  }

  get nowAsConstant(): Expr {
    return build.constant(this.now, TIMESTAMP);
  }

  get isInTransaction(): boolean {
    return this.undoing !== undefined;
  }

  nameOf({ catalogname, schemaname = 'public', relname, location }: RangeVar): string {
    if (catalogname === undefined && schemaname === 'public') return relname!;
    throw this.text.error(`schema "${schemaname}" is not supported: every relation is in "public"`, location);
  }

  relation(written: RangeVar): Table | View {
    const name = this.nameOf(written);
    const relation = this.relations.get(name);
    if (relation?.kind === 'table') this.onNamed?.(relation);
    if (relation) return relation;
    const advice = suggestion(name, [...this.relations.keys()]);
    throw this.text.error(`relation "${name}" does not exist${advice}`, written.location);
  }

  table(written: RangeVar): Table {
    const relation = this.relation(written);
    if (relation.kind === 'table' && !this.storedViews.has(relation)) return relation;
    throw this.text.error(`"${relation.name}" is a view, and only a table can be changed`, written.location);
  }

  referencesTo(table: Table): ForeignKey[] {
    return this.tables.flatMap(({ definition }) =>
      definition.foreignKeys.filter(({ parent }) => parent.table === table),
    );
  }

  onRollback(undo: () => void): void {
    this.undoing?.push(undo);
  }

  /** Sets or, without a value, removes an entry of the catalog. */
  record<Name, T>(catalog: Map<Name, T>, name: Name, value: T | undefined): void {
    const write = (entry: T | undefined): unknown =>
      entry === undefined ? catalog.delete(name) : catalog.set(name, entry);
    const old = catalog.get(name);
    this.onRollback(() => write(old));
    write(value);
  }

  setClock(time: Value): void {
    const old = this.now;
    this.onRollback(() => (this.now = old));
    this.record(this.clockSettings, this.ticks.length, (this.now = time));
  }

  redefine(table: Table, change: Partial<Definition>): void {
    const old = table.definition;
    this.onRollback(() => (table.definition = old));
    table.definition = { ...old, ...change };
  }

  insert(table: Table, row: Row, changes = this.changes): number {
    const place = this.nextPlace++;
    table.put(place, row);
    changeOf(changes, table).add(row, 1);
    this.onRollback(() => {
      table.take(place);
      changeOf(changes, table).add(row, -1);
    });
    return place;
  }

  remove(table: Table, place: number): void {
    const row = table.rows.get(place)!;
    table.take(place);
    changeOf(this.changes, table).add(row, -1);
    this.onRollback(() => {
      table.put(place, row);
      changeOf(this.changes, table).add(row, 1);
    });
  }

  /** Runs a check now, or at the end of the tick. */
  check(isDeferred: boolean, run: () => void): void {
    if (isDeferred) this.deferred.push(run);
    else run();
  }

  begin(): void {
    this.undoing = [];
  }

  /** Gives the way back to this moment of the transaction. */
  savepoint(): () => void {
    const undoing = this.undoing!;
    const [{ length }, { length: checks }] = [undoing, this.deferred];
    return () => {
      while (undoing.length > length) undoing.pop()!();
      this.deferred.length = checks;
    };
  }

  checkDeferred(): void {
    for (const run of this.deferred.splice(0)) run();
  }

  endTick(span: Span): void {
    this.checkDeferred();
    this.ticks.push(this.changes);
    this.tickSpans.push(span);
    this.changes = new Map();
    this.undoing = undefined;
  }
}
