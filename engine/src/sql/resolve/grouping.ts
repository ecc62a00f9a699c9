/**
 * Aggregation. Everything after GROUP BY is first resolved against the rows, then lifted over the groups: each
 * part that is a key becomes that key's field, and any column of the rows that is left over is an error.
 */
import type { Node, SelectStmt } from 'libpg-query';
import { ExpressionError } from '../../algebra/errors.js';
import { INTEGER } from '../../algebra/sql/index.js';
import {
  argumentsOf,
  build,
  isConstant,
  mapInputs,
  sameExpr,
  type AggregateCall,
  type Expr,
  type NamedExpr,
  type SortKey,
} from '../../expression/index.js';
import { tableInputs, type TableItem } from '../../expression/tables/index.js';
import { group, projected, type Box, type Computed, type Select } from '../graph/box.js';
import { bind, fieldsOf, idsOf, isField, renewed, type Binding, type Field } from '../graph/field.js';
import { mentions, rewriter } from '../graph/traverse.js';
import type { Calls } from './calls.js';
import { at, resolveExpression } from './expressions.js';
import { withSetCalls } from './functions.js';
import { groupingSets } from './grouping-sets.js';
import { bareName, selectedColumn } from './ordering.js';
import { groupIgnoringPadding, unpadded } from './padding.js';
import type { Scope } from './scope.js';

const DEPENDS_ON_ORDER = /^(array|string|jsonb?(_object)?)_agg/;

export class Grouping {
  readonly isGrouped: boolean;
  /** The set-returning calls that no key needs, which run after grouping. */
  readonly laterSetCalls: readonly Computed<TableItem>[];
  /** Rewrites an expression over the rows as one over the groups. */
  readonly lift: (expr: Expr) => Expr;
  private readonly keys: Binding[] = [];
  /** The items of the select list that were made keys by their position or name. */
  private readonly chosen = new Map<Expr, Binding>();
  private readonly sets: number[][];
  private readonly input: Box;

  constructor(
    private readonly statement: SelectStmt,
    private readonly columns: readonly NamedExpr[],
    private readonly scope: Scope & { readonly calls: Calls },
    rows: Select,
  ) {
    const { groupClause = [], groupDistinct, havingClause } = statement;
    const { aggregates, groupings, sets: setCalls } = scope.calls;
    const sets = at(groupClause, scope, () =>
      groupingSets(groupClause, (node) => at(node, scope, () => this.keyFor(node))),
    );
    this.sets = groupDistinct ? [...new Map(sets.map((set) => [set.toSorted().join(), set])).values()] : sets;
    this.isGrouped =
      groupClause.length + aggregates.found.length + groupings.found.length > 0 || !!havingClause;
    if (
      aggregates.found.length > 0 &&
      rows.inputs.some(({ box }) => box.kind === 'source' && box.relation.isWorkingTable)
    )
      throw scope.environment.text.error(
        "aggregate functions are not allowed in a recursive query's recursive term",
        statement,
      );

    const needed = this.keys.map(({ expr }) => expr);
    const early = setCalls.found.toReversed().filter(({ field, call }) => {
      const isNeeded = needed.some((expr) => mentions(expr, idsOf([field])));
      return isNeeded && needed.push(...tableInputs(call));
    });
    this.laterSetCalls = setCalls.found.filter((call) => !early.includes(call));
    this.input = withSetCalls(rows, early.reverse()).box;
    const own = idsOf(this.input.fields);
    const { expr: lift } = rewriter(
      (id) => own.has(id),
      (expr) => this.asKey(expr, own),
    );
    this.lift = (expr) => (this.isGrouped ? lift(expr) : expr);
  }

  /** Call it after all lifting, which may add keys. `natural` is the order of the rows. */
  box(natural: readonly SortKey[]): Box {
    if (!this.isGrouped) return this.input;
    const { aggregates, groupings } = this.scope.calls;
    const spans = [...this.scope.environment.spansOf(this.statement.groupClause), ...aggregates.spans];
    const calls = aggregates.found.map(({ field, call }): Computed<AggregateCall> => {
      if (call.name === 'count' && call.distinct) return { field, call: mapInputs(call, unpadded) };
      const followsInput = DEPENDS_ON_ORDER.test(call.name) && call.orderBy.length === 0 && !call.distinct;
      return { field, call: followsInput ? { ...call, orderBy: natural } : call };
    });
    if (this.sets.length === 1 && groupings.found.length === 0)
      return groupIgnoringPadding({ ...group(this.input, this.keys, calls), spans });

    const branches = this.sets.map((set) => {
      const keys = new Map(set.map((i) => [i, bind(this.keys[i]!.expr, this.keys[i]!.field.name)]));
      const own = calls.map(({ field, call }) => ({ field: renewed(field), call }));
      const values = [
        ...this.keys.map(({ field }, i) => keys.get(i)?.field ?? build.constant(null, field.type)),
        ...fieldsOf(own),
        ...groupings.found.map(({ call }) => build.constant(this.absentFrom(set, call), INTEGER)),
      ];
      return projected(
        groupIgnoringPadding({ ...group(this.input, [...keys.values()], own), spans }),
        values.map((value) => bind(value)),
      );
    });
    const fields = fieldsOf([...this.keys, ...calls, ...groupings.found]);
    if (branches.length > 1) return { kind: 'set', op: 'plus', inputs: branches, fields, spans };
    return projected(
      branches[0]!,
      fields.map((field, i) => ({ field, expr: branches[0]!.fields[i]! })),
    );
  }

  /** GROUPING(a, b, …): a bit for each argument, set where it is not in the set. */
  private absentFrom(set: readonly number[], args: readonly Expr[]): number {
    return args.reduce((bits, arg) => {
      const key = this.keys.findIndex(({ expr }) => sameExpr(expr, arg));
      if (key >= 0) return bits * 2 + Number(!set.includes(key));
      const message = 'arguments to GROUPING must be grouping expressions of the associated query level';
      throw this.scope.environment.text.error(message, (arg as Field).location ?? this.statement);
    }, 0);
  }

  /** Here a column of the rows hides an output of the same name. In ORDER BY it is the other way round. */
  private keyFor(node: Node): number {
    const isInput = this.scope.namespace.columns.some(({ name }) => name === bareName(node));
    const column = isInput ? undefined : selectedColumn(node, this.columns, 'GROUP BY');
    const expr = build.settle(column?.expr ?? resolveExpression(node, this.scope));
    const kind = this.scope.calls.kindIn([expr]);
    if (kind === 'aggregate' || kind === 'window')
      throw new ExpressionError(`${kind} functions are not allowed in GROUP BY`);
    build.requireComparable(expr.type);
    const known = this.keys.findIndex((key) => sameExpr(key.expr, expr));
    const name = (column ?? this.columns.find((other) => sameExpr(other.expr, expr)))?.name;
    const position =
      known >= 0
        ? known
        : this.addKey(expr, isField(expr) ? expr.name : name === '?column?' ? undefined : name);
    if (column) this.chosen.set(column.expr, this.keys[position]!);
    return position;
  }

  private addKey(expr: Expr, name = 'key'): number {
    return this.keys.push({ field: { ...bind(expr, name).field, notNull: false }, expr }) - 1;
  }

  private asKey(expr: Expr, own: ReadonlySet<number>): Expr | undefined {
    const key = isConstant(expr)
      ? this.chosen.get(expr)
      : this.keys.find((other) => sameExpr(other.expr, expr));
    if (key) return key.field;
    if (expr.kind === 'and' || expr.kind === 'or') return this.withKeyOperands(expr);
    if (!isField(expr) || !own.has(expr.index)) return undefined;
    if (!this.isDetermined(expr)) {
      const name = [expr.table, expr.name].filter(Boolean).join('.');
      const message = `column "${name}" must appear in the GROUP BY clause or be used in an aggregate function`;
      throw this.scope.environment.text.error(message, expr.location ?? this.statement);
    }
    const position = this.addKey(expr, expr.name);
    for (const set of this.sets) set.push(position);
    return this.keys[position]!.field;
  }

  /** AND and OR are flat, so a key such as `x BETWEEN 1 AND 2` may be some of the operands of a longer one. */
  private withKeyOperands({ kind, args }: Expr & { readonly args: readonly Expr[] }): Expr | undefined {
    for (const { field, expr } of this.keys) {
      const parts = expr.kind === kind ? argumentsOf(expr) : [];
      const start = args.findIndex((_, i) =>
        parts.every((part, j) => args[i + j] && sameExpr(part, args[i + j]!)),
      );
      if (parts.length > 0 && start >= 0)
        return this.lift(build.connective(kind as 'and' | 'or', args.toSpliced(start, parts.length, field)));
    }
    return undefined;
  }

  /** Grouping by a table's primary key fixes all its columns, so grouping by them too changes nothing. */
  private isDetermined(field: Field): boolean {
    const { primaryKey } =
      this.scope.namespace.ranges.find(
        (range) => range.primaryKey && range.columns.some(({ expr }) => sameExpr(expr, field)),
      ) ?? {};
    const isAlwaysKey = (part: Field): boolean =>
      this.sets.every((set) => set.some((i) => sameExpr(this.keys[i]!.expr, part)));
    return primaryKey?.every(isAlwaysKey) ?? false;
  }
}
