/**
 * The query graph: what a query means, free of its syntax and of any order of evaluation. A box is a bag of rows
 * with `fields`. It is correlated if it mentions fields that none of its inputs has.
 */
import type { Span } from '../../algebra/errors.js';
import type { Row } from '../../algebra/row-map.js';
import type { Column } from '../../algebra/sql/index.js';
import type { AggregateCall, Expr, SortKey } from '../../expression/index.js';
import type { TableItem } from '../../expression/tables/index.js';
import type { WindowCall } from '../../expression/windows/index.js';
import { fieldsOf, kept, type Binding, type Field } from './field.js';

export type Box =
  | Select
  | Shared
  | FullJoin
  | TableFunction
  | Recursion
  | Source
  | Values
  | Group<Box>
  | Distinct<Box>
  | TopK<Box>
  | Windows<Box>
  | SetOperation<Box>;

/** What means the same before and after planning. */
export type Step<Input> =
  Source | Values | Group<Input> | Distinct<Input> | TopK<Input> | Windows<Input> | SetOperation<Input>;

export interface Rows {
  readonly fields: readonly Field[];
  /** The text that it came from. */
  readonly spans?: readonly Span[];
}

/** A table, a view, or the working table of a recursion. */
export interface Relation {
  readonly name: string;
  readonly columns: readonly Column[];
  readonly isWorkingTable?: boolean;
  /** Set for the clock, and for the watermark of a column. */
  readonly time?: 'clock' | { readonly of: Relation; readonly column: number };
}

export interface Source extends Rows {
  readonly kind: 'source';
  readonly relation: Relation;
  /** No two rows are equal, and not NULL, on all the fields of a key. */
  readonly keys: readonly (readonly Field[])[];
}

export interface Values extends Rows {
  readonly kind: 'values';
  readonly rows: readonly Row[];
}

/** One input of a select. It may mention the fields of those before it. */
export interface Quantifier {
  readonly box: Box;
  /** Set for a left join: where no row satisfies these, a row of NULLs stands in. */
  readonly on?: readonly Expr[];
}

/** π_outputs σ_where of the product of the inputs. With no inputs that product is one row. */
export interface Select extends Rows {
  readonly kind: 'select';
  readonly inputs: readonly Quantifier[];
  readonly where: readonly Expr[];
  readonly outputs: readonly Binding[];
  /** Its inputs are to stay as they are. */
  readonly isMerged?: boolean;
}

/** One reader's names for a box that is computed once, so nothing is merged with it or pushed into it. */
export interface Shared extends Rows {
  readonly kind: 'shared';
  readonly input: Box;
}

export interface FullJoin extends Rows {
  readonly kind: 'full';
  readonly left: Box;
  readonly right: Box;
  readonly on: readonly Expr[];
}

/** A field beyond the item’s columns numbers its rows. */
export interface TableFunction extends Rows {
  readonly kind: 'function';
  readonly item: TableItem;
}

/** The step reads `working`, which holds the rows that the base, or the last step, found. */
export interface Recursion extends Rows {
  readonly kind: 'recursion';
  readonly working: Relation;
  readonly base: Box;
  readonly step: Box;
  readonly all: boolean;
}

export interface Computed<Call> {
  readonly field: Field;
  readonly call: Call;
}

/** Without keys it has exactly one row. */
export interface Group<Input> extends Rows {
  readonly kind: 'group';
  readonly input: Input;
  readonly keys: readonly Binding[];
  readonly calls: readonly Computed<AggregateCall>[];
}

export interface Distinct<Input> extends Rows {
  readonly kind: 'distinct';
  readonly input: Input;
}

export interface TopK<Input> extends Rows {
  readonly kind: 'topk';
  readonly input: Input;
  readonly by: readonly Expr[];
  readonly order: readonly SortKey[];
  /** Constants. */
  readonly limit?: Expr;
  readonly offset?: Expr;
  readonly ties?: boolean;
}

/** All the calls have one partition. */
export interface Windows<Input> extends Rows {
  readonly kind: 'windows';
  readonly input: Input;
  readonly calls: readonly Computed<WindowCall>[];
}

/** Fields match by position. `plus` and `union` take any number of inputs. */
export interface SetOperation<Input> extends Rows {
  readonly kind: 'set';
  readonly op: 'plus' | 'union' | 'intersect' | 'except' | 'intersectall' | 'exceptall';
  readonly inputs: readonly Input[];
}

export function fieldsOfAll(inputs: readonly Quantifier[]): Field[] {
  return inputs.flatMap(({ box }) => box.fields);
}

export function select(
  inputs: readonly Quantifier[],
  where: readonly Expr[] = [],
  outputs: readonly Binding[] = kept(fieldsOfAll(inputs)),
): Select {
  return { kind: 'select', inputs, where, outputs, fields: fieldsOf(outputs) };
}

export function filtered(box: Box, where: readonly Expr[]): Box {
  return where.length > 0 ? select([{ box }], where) : box;
}

export function projected(box: Box, outputs: readonly Binding[]): Select {
  return select([{ box }], [], outputs);
}

export function group<Input>(
  input: Input,
  keys: readonly Binding[],
  calls: readonly Computed<AggregateCall>[],
): Group<Input> {
  return { kind: 'group', input, keys, calls, fields: fieldsOf([...keys, ...calls]) };
}

export function distinct<Input extends Rows>(input: Input): Distinct<Input> {
  return { kind: 'distinct', input, fields: input.fields };
}

export function windows<Input extends Rows>(
  input: Input,
  calls: readonly Computed<WindowCall>[],
): Windows<Input> {
  return { kind: 'windows', input, calls, fields: [...input.fields, ...fieldsOf(calls)] };
}

/** An aggregate without GROUP BY. */
export function isTotal(box: Box): box is Group<Box> & { readonly keys: readonly [] } {
  return box.kind === 'group' && box.keys.length === 0;
}
