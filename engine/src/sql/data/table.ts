/** A table as the statements of a script see it: its definition, and the rows that it holds so far. */
import { DataError } from '../../algebra/errors.js';
import type { Row } from '../../algebra/row-map.js';
import { BIGINT, converter, type Column, type SqlType } from '../../algebra/sql/index.js';
import type { Value } from '../../algebra/value.js';
import { printExpression, type Evaluator, type Expr } from '../../expression/index.js';
import { BY_PLACE } from '../../expression/windows/call.js';
import type { Readable } from '../resolve/scope.js';
import { RowIndex } from './row-index.js';

/** Numbers that it has given out stay used, even if the transaction is rolled back. */
export class Sequence {
  next: bigint;

  constructor(
    private readonly type: SqlType,
    readonly start: bigint,
    private readonly step: bigint,
  ) {
    this.next = start;
  }

  take(): Value {
    const value = this.next;
    if (BigInt.asIntN(64, value) !== value) throw new DataError('bigint out of range');
    this.next += this.step;
    const number = Number.isSafeInteger(Number(value)) ? Number(value) : value;
    return converter(BIGINT, this.type, 'assignment')?.(number) ?? number;
  }
}

export interface TableColumn extends Column {
  fallback?: () => Value;
  sequence?: Sequence;
  /** Its sequence is only a default, and does not make it an identity column. */
  isSerial?: boolean;
  /** GENERATED ALWAYS AS IDENTITY. */
  refusesValues?: boolean;
  /** GENERATED ALWAYS AS (…). */
  generate?: Evaluator;
  /** The columns that `generate` reads. */
  reads?: readonly number[];
}

export interface Constraint {
  readonly name: string;
  /** As a `table` node writes it, if the node can enforce it. */
  readonly text?: string;
}

export interface Check extends Constraint {
  readonly holds: Evaluator;
}

export interface Deferrable extends Constraint {
  /** Checked at COMMIT. */
  readonly isDeferred: boolean;
}

export interface Unique extends Deferrable {
  readonly index: RowIndex;
  readonly nullsMatch: boolean;
  /** Set where it is on whole columns and covers every row. */
  readonly columns: readonly number[] | undefined;
  readonly isPrimary: boolean;
}

export type Action = 'no action' | 'restrict' | 'cascade' | 'set null' | 'set default';

export interface End {
  readonly table: Table;
  readonly columns: readonly number[];
  readonly index: RowIndex;
}

export interface ForeignKey extends Deferrable {
  readonly child: End;
  readonly parent: End;
  readonly onDelete: Action;
  readonly onUpdate: Action;
  /** The columns that ON DELETE SET NULL or SET DEFAULT sets. */
  readonly cleared: readonly number[];
  readonly matchesFully: boolean;
}

/** Replaced whole when it changes, so that ROLLBACK can put the old one back. */
export interface Definition {
  readonly columns: readonly TableColumn[];
  readonly notNull: ReadonlySet<number>;
  readonly checks: readonly Check[];
  readonly uniques: readonly Unique[];
  readonly foreignKeys: readonly ForeignKey[];
}

export class Table implements Readable {
  readonly kind = 'table';
  readonly order = [];
  /** By place. Each version of a row has a place of its own, and later ones have higher places. */
  readonly rows = new Map<number, Row>();
  definition: Definition;
  private readonly indexes = new Map<string, RowIndex>();

  constructor(
    readonly name: string,
    columns: readonly TableColumn[],
  ) {
    this.definition = { columns, notNull: new Set(), checks: [], uniques: [], foreignKeys: [] };
  }

  get columns(): readonly TableColumn[] {
    return this.definition.columns;
  }

  get notNull(): ReadonlySet<number> {
    return this.definition.notNull;
  }

  get keys(): (readonly number[])[] {
    return this.definition.uniques.flatMap(({ columns, isDeferred }) =>
      columns && !isDeferred ? [columns] : [],
    );
  }

  get primaryKey(): readonly number[] | undefined {
    return this.definition.uniques.find(({ isPrimary, isDeferred }) => isPrimary && !isDeferred)?.columns;
  }

  column(index: number): Expr {
    return { kind: 'column', side: 0, index, type: this.columns[index]!.type };
  }

  /** Built when it is first asked for, and kept up from then on. */
  index(parts: readonly Expr[], where?: Expr): RowIndex {
    const signature = JSON.stringify(
      [...parts, where].map((expr) => expr && printExpression(expr, BY_PLACE)),
    );
    let index = this.indexes.get(signature);
    if (!index) {
      index = new RowIndex(parts, where);
      for (const [place, row] of this.rows) index.add(place, row);
      this.indexes.set(signature, index);
    }
    return index;
  }

  put(place: number, row: Row): void {
    this.rows.set(place, row);
    for (const index of this.indexes.values()) index.add(place, row);
  }

  take(place: number): void {
    for (const index of this.indexes.values()) index.remove(place, this.rows.get(place)!);
    this.rows.delete(place);
  }

  defaultOf(position: number): Value {
    const { fallback, sequence } = this.columns[position]!;
    return fallback ? fallback() : (sequence?.take() ?? null);
  }

  /** Fills in the generated columns. */
  completed(row: Value[]): Row {
    this.columns.forEach(({ generate }, i) => generate && (row[i] = generate(row)));
    return row;
  }
}
