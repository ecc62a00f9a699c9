/**
 * From a plan to nodes. A projection draws nothing if it only picks or renames columns, and becomes the select list
 * of the node before it if that has one. So a map appears only where it does something that no other node can.
 */
import type { Span } from '../../algebra/errors.js';
import type { Value } from '../../algebra/value.js';
import type { SetOperation, Source, Values } from '../graph/box.js';
import { fieldsOf, isField, kept, type Binding, type Field } from '../graph/field.js';
import { canBeCopied } from '../graph/merge.js';
import { definedBy } from '../graph/traverse.js';
import { chainOf, fromTheTop, type Fixpoint, type Join, type Plan, type Project } from '../plan/plan.js';
import { innermost } from './board.js';
import { Demand } from './demand.js';
import * as print from './parameters.js';
import { isTemporalFilter } from './temporal.js';
import type { Pen } from './pen.js';
import { carriesExactly, columnsFor, namer, ONE, positionsOf, type Wire } from './wire.js';

/** A wire that has the plan's fields and no others, in order and under their own names. */
export function draw(root: Plan, pen: Pen, wireOf: (source: Source) => Wire): Wire {
  return new Drawing(new Demand(root), pen, wireOf).exactly(root, root.fields, true);
}

class Drawing {
  private readonly wires = new Map<Plan, Wire>();

  constructor(
    private readonly demand: Demand,
    private readonly pen: Pen,
    private readonly wireOf: (source: Source) => Wire,
  ) {}

  exactly(plan: Plan, fields: readonly Field[], isNamed = false): Wire {
    const wire = this.wire(plan);
    const hasNames = (): boolean => columnsFor(fields).every(({ name }, i) => wire.columns[i]!.name === name);
    return carriesExactly(wire, fields) && (!isNamed || hasNames())
      ? wire
      : this.pen.map(wire, kept(fields), plan.spans);
  }

  /** Has at least the fields that are read. */
  private wire(plan: Plan): Wire {
    if (!this.wires.has(plan)) this.wires.set(plan, this.selecting(plan, kept(this.demand.of(plan)), []));
    return this.wires.get(plan)!;
  }

  /** The items over the plan, for its only reader. `folded` are the spans of the projections that made them. */
  private selecting(plan: Plan, items: readonly Binding[], folded: readonly Span[]): Wire {
    const instead = this.demand.bypass(plan);
    if (instead) return this.over(instead, items, folded);
    const spans = [...(plan.spans ?? []), ...folded];
    const listed = items.length > 0 ? items : [ONE];
    const node = (op: string, name: string, inputs: Wire[], parameters: print.Parameters): Wire =>
      this.pen.node({ op, name, inputs, parameters, spans, fields: fieldsOf(listed) });
    switch (plan.kind) {
      case 'project':
        return this.projection(plan, items, spans);
      case 'group': {
        const input = this.wire(plan.input);
        const wire = node(
          'aggregate',
          `group_${input.label}`,
          [input],
          print.groupParameters(plan, input, listed),
        );
        return { ...wire, label: 'totals' };
      }
      case 'windows': {
        const input = this.wire(plan.input);
        return node('window', 'window', [input], print.windowParameters(plan, input, listed));
      }
      case 'unnest': {
        const [input, { alias }] = [this.wire(plan.input), plan.call.item];
        const wire = node('unnest', alias, [input], print.unnestParameters(plan.call, input, listed));
        return input.columns.length > 0 ? wire : { ...wire, label: alias };
      }
      case 'join': {
        if (plan.op === 'semijoin' || plan.op === 'antijoin')
          return this.picked(this.test(plan), items, folded);
        if (plan.isChained) return this.multiway(chainOf(plan), listed, folded);
        const [left, right] = [this.wire(plan.left), this.wire(plan.right)];
        if (!left.frame && isTemporalFilter(plan, listed))
          return node(
            'temporal',
            `timed_${left.label}`,
            [left, right],
            print.joinParameters(plan, left, right, listed),
          );
        return node(
          plan.op,
          `join_${right.label}`,
          [left, right],
          print.joinParameters(plan, left, right, listed),
        );
      }
      default:
        return this.picked(this.whole(plan), items, folded);
    }
  }

  private over(input: Plan, items: readonly Binding[], spans: readonly Span[]): Wire {
    return this.demand.isShared(input)
      ? this.picked(this.wire(input), items, spans)
      : this.selecting(input, items, spans);
  }

  private projection(plan: Project, items: readonly Binding[], spans: readonly Span[]): Wire {
    const { expr: inline } = definedBy(plan.outputs);
    const inlined = items.map(({ field, expr }) => ({ field, expr: inline(expr) }));
    const canInline =
      items.every(({ expr }) => isField(expr)) ||
      plan.outputs.every(({ expr }) => isField(expr)) ||
      canBeCopied(inlined);
    return canInline ? this.over(plan.input, inlined, spans) : this.picked(this.wire(plan), items, spans);
  }

  private picked(wire: Wire, items: readonly Binding[], spans: readonly Span[]): Wire {
    if (!items.every(({ expr }) => isField(expr))) return this.pen.map(wire, items, spans);
    if (items.length === 0 && carriesExactly(wire, [])) return wire;
    const positionOf = (expr: Field): number => wire.positions.get(expr.index)!;
    return {
      ...wire,
      positions: new Map(items.map(({ field, expr }) => [field.index, positionOf(expr as Field)])),
    };
  }

  /** The operators that have no select list. */
  private whole(plan: Exclude<Plan, { kind: 'project' | 'group' | 'windows' | 'unnest' | 'join' }>): Wire {
    const { pen } = this;
    const { fields, spans } = plan;
    switch (plan.kind) {
      case 'source':
        return { ...(pen.loops.get(plan.relation) ?? this.wireOf(plan)), positions: positionsOf(fields) };
      case 'values':
        return this.constant(plan);
      case 'filter': {
        const input = this.wire(plan.input);
        const { kind } = plan.input;
        const name = kind === 'source' ? `where_${input.label}` : kind === 'group' ? 'having' : 'where';
        return pen.node({
          op: 'filter',
          name,
          inputs: [input],
          parameters: { where: print.printCondition(plan.where, namer(input)) },
          spans,
        });
      }
      case 'topk': {
        const input = this.wire(plan.input);
        return pen.node({
          op: 'topk',
          name: 'top',
          inputs: [input],
          parameters: print.topkParameters(plan, input),
          spans,
        });
      }
      case 'distinct':
        return pen.node({
          op: 'distinct',
          inputs: [this.exactly(plan.input, this.demand.allOf(plan))],
          spans,
        });
      case 'set':
        return this.setOperation(plan);
      case 'clocked': {
        const input = this.exactly(plan.input, fields);
        if (plan.op === 'enter') return pen.enter(input, plan.loop, spans);
        return pen.node({
          op: plan.op,
          name: plan.op === 'delay' ? 'started' : 'seen',
          inputs: [input],
          spans,
        });
      }
      case 'fixpoint':
        return this.fixpoint(plan);
    }
  }

  private multiway(chain: readonly Join[], items: readonly Binding[], folded: readonly Span[]): Wire {
    const inputs = [chain[0]!.left, ...chain.map(({ right }) => right)].map((input) => this.wire(input));
    return this.pen.node({
      op: 'multijoin',
      name: 'join',
      inputs,
      parameters: print.multijoinParameters(chain, inputs, items),
      spans: [...chain.flatMap(({ spans }) => spans ?? []), ...folded],
      fields: fieldsOf(items),
    });
  }

  /** Where the condition reads nothing of the right side, all that matters is whether it has any row. */
  private test(plan: Join): Wire {
    const { op, spans } = plan;
    const left = this.wire(plan.left);
    const right =
      this.demand.of(plan.right).length > 0
        ? this.wire(plan.right)
        : this.pen.node({ op: 'distinct', name: 'any', inputs: [this.exactly(plan.right, [])], spans });
    const name = `${op === 'semijoin' ? 'with' : 'without'}_${right.label}`;
    return this.pen.node({
      op,
      name,
      inputs: [left, right],
      parameters: print.joinParameters(plan, left, right),
      spans,
    });
  }

  private setOperation(plan: SetOperation<Plan>): Wire {
    const { op, spans } = plan;
    const fields = op === 'plus' ? this.demand.of(plan) : this.demand.allOf(plan);
    const inputs = plan.inputs.map((input) => this.exactly(input, Demand.counterparts(plan, input, fields)));
    const isSummed = op === 'plus' || inputs.length > 2;
    let wire = this.pen.node(isSummed ? { op: 'plus', name: 'sum', inputs, spans } : { op, inputs, spans });
    if (isSummed && op === 'union') wire = this.pen.node({ op: 'distinct', name: op, inputs: [wire], spans });
    return fields.length > 0 ? { ...wire, positions: positionsOf(fields) } : wire;
  }

  private constant(plan: Values): Wire {
    const read = this.demand.of(plan);
    const positions = positionsOf(plan.fields);
    const rows = plan.rows.map((row) => read.map(({ index }) => row[positions.get(index)!] as Value));
    return this.pen.constant(plan.fields.length > 0 ? 'values' : 'one_row', read, rows, plan.spans);
  }

  /** A scope is inside another only if it reads that one's working table. */
  private fixpoint(plan: Fixpoint): Wire {
    const { pen } = this;
    const { loop, input, fields, spans } = plan;
    const parent = innermost(
      fromTheTop(plan).map((inner) =>
        inner.kind === 'source' ? pen.loops.get(inner.relation)?.frame : undefined,
      ),
    );
    const body = pen.loop(loop, fields, parent, spans, () => this.exactly(input, fields, true));
    const found = plan.isCumulative
      ? pen.node({ op: 'differentiate', name: 'new', inputs: [body], spans })
      : body;
    return { ...pen.node({ op: 'leave', name: 'all', inputs: [found], spans }), frame: parent };
  }
}
