/** The calls of one query block that are more than functions of a row. Each is replaced by a field as it is met. */
import type { WindowDef } from 'libpg-query';
import { sameAggregateCall, sameExpr, type AggregateCall, type Expr } from '../../expression/index.js';
import { printTableItem, tableInputs, type TableItem } from '../../expression/tables/index.js';
import { BY_PLACE } from '../../expression/windows/call.js';
import { sameWindowCall, type WindowCall } from '../../expression/windows/index.js';
import type { Span } from '../../algebra/errors.js';
import { INTEGER, type SqlType } from '../../algebra/sql/index.js';
import type { Computed } from '../graph/box.js';
import { fieldsOf, idsOf, newField, whereWritten, writtenAt, type Field } from '../graph/field.js';
import { mentions } from '../graph/traverse.js';

class CallList<Call> {
  readonly found: Computed<Call>[] = [];

  constructor(private readonly same: (a: Call, b: Call) => boolean) {}

  get spans(): Span[] {
    return this.found.flatMap(({ field }) => whereWritten(field) ?? []);
  }

  fieldFor(call: Call, name: string, type: SqlType, [span]: readonly Span[]): Field {
    const known = this.found.find((other) => this.same(other.call, call));
    return (known ?? this.found[this.found.push({ field: writtenAt(newField(name, type), span), call }) - 1]!)
      .field;
  }

  occursIn(exprs: readonly Expr[]): boolean {
    const ids = idsOf(fieldsOf(this.found));
    return exprs.some((expr) => mentions(expr, ids));
  }
}

export class Calls {
  readonly aggregates = new CallList<AggregateCall>(sameAggregateCall);
  readonly windows = new CallList<WindowCall>(sameWindowCall);
  readonly sets = new CallList<TableItem>(
    (a, b) => printTableItem(a, BY_PLACE) === printTableItem(b, BY_PLACE),
  );
  /** The arguments of each GROUPING(…). */
  readonly groupings = new CallList<readonly Expr[]>(
    (a, b) => a.length === b.length && a.every((arg, i) => sameExpr(arg, b[i]!)),
  );
  /** The subqueries and aggregates met so far. */
  readonly byText = new Map<string, Expr>();

  constructor(readonly namedWindows: readonly WindowDef[]) {}

  grouping(args: readonly Expr[], spans: readonly Span[]): Field {
    return this.groupings.fieldFor(args, 'grouping', INTEGER, spans);
  }

  /** What kind of call the expressions hold, if any, for a message. */
  kindIn(exprs: readonly Expr[]): 'aggregate' | 'window' | 'set-returning' | undefined {
    if (this.aggregates.occursIn(exprs) || this.groupings.occursIn(exprs)) return 'aggregate';
    if (this.windows.occursIn(exprs)) return 'window';
    return this.sets.occursIn(exprs) ? 'set-returning' : undefined;
  }
}

/** Set-returning calls run in step, but after those that are nested in their arguments. */
export function inSteps(calls: readonly Computed<TableItem>[]): Computed<TableItem>[][] {
  if (calls.length === 0) return [];
  const ids = idsOf(fieldsOf(calls));
  const later = calls.filter(({ call }) => tableInputs(call).some((arg) => mentions(arg, ids)));
  return [calls.filter((call) => !later.includes(call)), ...inSteps(later)];
}
