/** A circuit as a database: each table is a table, and each output a view. */

import { DataError } from '../../algebra/errors.js';
import { printType } from '../../algebra/sql/index.js';
import { wireReader } from '../../algebra/wire-type.js';
import { MOST_ROWS } from '../../algebra/row-map.js';
import { ZSet } from '../../algebra/zset.js';
import type { Checked } from '../../circuit/check.js';
import { CircuitError } from '../../circuit/diagnostic.js';
import { own, type Circuit, type Entries } from '../../circuit/document.js';
import { labelWires } from '../../circuit/labels.js';
import { quoteIdentifier } from '../../expression/index.js';
import { Simulation } from '../../inspect/simulation.js';
import { later } from '../../operators/time/hand.js';
import type { Database } from '../data/database.js';
import { Table } from '../data/table.js';
import { declaredDatabase } from '../script/compile.js';

function definitionOf({ id, type, node }: Checked): string {
  const columns = type.columns.map(({ name, type }) => `${quoteIdentifier(name)} ${printType(type)}`);
  return `CREATE TABLE ${quoteIdentifier(id)} (${[...columns, node.constraints].filter(Boolean).join(', ')}\n);`;
}

function headingOf(name: string, { columns }: Pick<Table, 'columns'>): string {
  return JSON.stringify([name, columns.map((column) => [column.name, printType(column.type)])]);
}

function fill(table: Table, rows: ZSet, nextPlace: () => number): void {
  if (rows.negatives > 0)
    throw new DataError(`"${table.name}" has negative weights, so it is not a relation`);
  if (rows.values.reduce((sum, weight) => sum + weight, 0) > MOST_ROWS)
    throw new DataError(`"${table.name}" has too many rows to read`);
  rows.forEach((row, weight) => {
    for (let copy = 0; copy < weight; copy++) table.put(nextPlace(), row);
  });
  // A serial column goes on from the greatest number in use.
  table.columns.forEach(({ sequence }, column) => {
    if (!sequence) return;
    for (const row of rows.rows)
      if (((row[column] ?? -Infinity) as number) >= sequence.next)
        sequence.next = BigInt(row[column] as number) + 1n;
  });
}

export class Catalog {
  readonly tables: readonly Checked[];
  readonly views: readonly Checked[];
  readonly clock: Checked | undefined;
  /** The wires that carry changes from tick to tick. */
  readonly changes: ReadonlySet<Checked>;
  private readonly simulation: Simulation;

  constructor(private document: Circuit) {
    this.simulation = new Simulation(document);
    const { nodes } = this.simulation.drawn;
    const withOp = (op: string): Checked[] =>
      nodes.filter((node) => node.node.op === op && node.clocks.length === 1 && node.type.kind === 'zset');
    [this.tables, this.views, [this.clock]] = [withOp('table'), withOp('output'), withOp('clock')];
    const { labels } = labelWires(nodes);
    this.changes = new Set(nodes.filter((node) => labels.get(node)![0] === 'changes'));
  }

  get circuit(): Circuit {
    return this.document;
  }

  get nodes(): readonly Checked[] {
    return this.simulation.drawn.nodes;
  }

  /** The first tick that has not been written. */
  get upper(): number {
    return this.document.ticks?.length ?? 0;
  }

  /** False if the edit changes what has already run. */
  adopt(edited: Circuit): boolean {
    if (!this.simulation.adopt(edited)) return false;
    this.document = edited;
    return true;
  }

  /** Throws unless the circuit would take this as its next tick. */
  requireAccepts(entries: Entries): void {
    const { simulation, document, upper } = this;
    const trial = { ...document, ticks: [...(document.ticks ?? []), entries] };
    // A tick that was accepted, but that the page then did not write, has to be forgotten.
    this.runTo(upper, simulation.adopt(trial) ? simulation : new Simulation(trial));
  }

  /** A database of its own, as things stood after a tick. A view's rows are read when it is first named. */
  databaseAt(tick: number): Database {
    const database = this.declared();
    for (const node of this.tables)
      fill(
        database.relations.get(node.id) as Table,
        this.sumOfEntries(node, tick),
        () => database.nextPlace++,
      );
    if (this.clock)
      database.now = this.sumOfEntries(this.clock, tick)
        .rows.map(([time]) => time!)
        .reduce(later, null);
    const unread = new Map(this.views.map((node) => [node.id, node]));
    for (const { id, type } of this.views) {
      const view = new Table(id, type.columns);
      database.relations.set(id, view);
      database.storedViews.add(view);
    }
    // Before every other place, or the statement at work would take these rows for its own and not read them.
    let place = 0;
    database.onNamed = (relation) => {
      const view = unread.get(relation.name);
      if (unread.delete(relation.name)) fill(relation, this.rowsOf(view!, tick), () => --place);
    };
    return database;
  }

  /** The document's script knows defaults and foreign keys, which its nodes do not. It serves while its tables are theirs. */
  private declared(): Database {
    const wanted = this.tables
      .map(({ id, type }) => headingOf(id, type))
      .sort()
      .join();
    const scripted = this.document.sql && declaredDatabase(this.document.sql.lines.join('\n'));
    const isCurrent =
      scripted?.tables
        .map((table) => headingOf(table.name, table))
        .sort()
        .join() === wanted;
    const database =
      scripted && isCurrent ? scripted : declaredDatabase(this.tables.map(definitionOf).join('\n'));
    if (!database)
      throw new DataError('a table of the circuit repeats a column name, or has one that SQL cannot write');
    for (const [name, { kind }] of database.relations) if (kind === 'view') database.relations.delete(name);
    return database;
  }

  private sumOfEntries({ id, type }: Checked, tick: number): ZSet {
    const read = wireReader(type);
    const entries = (this.document.ticks ?? []).slice(0, tick + 1).map((each) => own(each, id) ?? []);
    return entries.reduce<ZSet>((sum, entry) => sum.addAll(read(entry)), new ZSet());
  }

  private rowsOf(view: Checked, tick: number): ZSet {
    const { simulation } = this;
    const rows = new ZSet();
    for (let each = this.changes.has(view) ? 0 : Math.max(tick, 0); each <= tick; each++) {
      this.runTo(each, simulation);
      rows.addAll(simulation.history.read(simulation.wire(view.id)!, [each])!);
    }
    return rows;
  }

  private runTo(tick: number, simulation: Simulation): void {
    Array.from(simulation.runTo(tick));
    if (simulation.failure && simulation.ticks <= tick) throw new CircuitError([simulation.failure]);
  }
}
