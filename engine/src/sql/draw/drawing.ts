/**
 * From a plan to nodes. A projection draws nothing if it only picks or renames columns, and becomes the select list
 * of the node before it if that has one. So a map appears only where it does something that no other node can.
 */
import type { Span } from '../../algebra/errors.js';
import { printType } from '../../algebra/sql/index.js';
import { wireWriter, zsetOf } from '../../algebra/wire-type.js';
import { ZSet } from '../../algebra/zset.js';
import type { ColumnExpr } from '../../expression/index.js';
import type { Relation, Source, Values } from '../graph/box.js';
import { fieldsOf, isField, kept, type Binding, type Field } from '../graph/field.js';
import { definedBy } from '../graph/traverse.js';
import { canBeCopied } from '../graph/merge.js';
import { fromTheTop, type Clocked, type Fixpoint, type Join, type Plan, type Project } from '../plan/plan.js';
import { innermost, type Board } from './board.js';
import { Demand } from './demand.js';
import * as print from './parameters.js';
import { carriesExactly, columnsFor, namer, ONE, positionsOf, printSelectList } from './wire.js';
import type { Frame, Wire } from './wire.js';

export interface Surroundings {
  readonly board: Board;
  /** Every node's id starts with this. */
  readonly name: string;
  /** For nodes that have no text of their own. */
  readonly span: Span;
  wireOf(source: Source): Wire;
}

type Spans = readonly Span[];

/** A wire that has the plan's fields and no others, in order and under their own names. */
export function draw(root: Plan, surroundings: Surroundings): Wire {
  return new Drawing(root, surroundings).exactly(root, root.fields, true);
}

class Drawing {
  private readonly demand: Demand;
  private readonly wires = new Map<Plan, Wire>();
  /** The z⁻¹ of each loop that is being drawn. */
  private readonly loops = new Map<Relation, Wire & { readonly frame: Frame }>();

  constructor(
    root: Plan,
    private readonly around: Surroundings,
  ) {
    this.demand = new Demand(root);
  }

  exactly(plan: Plan, fields: readonly Field[], isNamed = false): Wire {
    const wire = this.wire(plan);
    const hasNames = (): boolean => columnsFor(fields).every(({ name }, i) => wire.columns[i]!.name === name);
    return carriesExactly(wire, fields) && (!isNamed || hasNames())
      ? wire
      : this.map(wire, kept(fields), plan.spans);
  }

  /** Has at least the fields that are read. */
  private wire(plan: Plan): Wire {
    if (!this.wires.has(plan)) this.wires.set(plan, this.selecting(plan, kept(this.demand.of(plan)), []));
    return this.wires.get(plan)!;
  }

  /** The items over the plan, for its only reader. `spans` are those of the projections that were folded in. */
  private selecting(plan: Plan, items: readonly Binding[], spans: Spans): Wire {
    const instead = this.demand.bypass(plan);
    if (instead) return this.over(instead, items, spans);
    const own = [...(plan.spans ?? []), ...spans];
    const listed = items.length > 0 ? items : [ONE];
    const node = (op: string, name: string, inputs: Wire[], parameters: print.Parameters): Wire =>
      this.node(op, name, inputs, parameters, own, fieldsOf(listed));
    switch (plan.kind) {
      case 'project':
        return this.projection(plan, items, own);
      case 'group': {
        const input = this.wire(plan.input);
        return node('aggregate', 'group', [input], print.groupParameters(plan, input, listed));
      }
      case 'windows': {
        const input = this.wire(plan.input);
        return node('window', 'window', [input], print.windowParameters(plan, input, listed));
      }
      case 'unnest': {
        const input = this.wire(plan.input);
        const wire = node(
          'unnest',
          plan.call.item.alias,
          [input],
          print.unnestParameters(plan.call, input, listed),
        );
        return input.columns.length > 0 ? wire : { ...wire, label: plan.call.item.alias };
      }
      case 'join': {
        if (plan.op === 'semijoin' || plan.op === 'antijoin')
          return this.picked(this.test(plan), items, spans);
        const [left, right] = [this.wire(plan.left), this.wire(plan.right)];
        return node(
          plan.op,
          `join_${right.label}`,
          [left, right],
          print.joinParameters(plan, left, right, listed),
        );
      }
      default:
        return this.picked(this.whole(plan), items, spans);
    }
  }

  private over(input: Plan, items: readonly Binding[], spans: Spans): Wire {
    return this.demand.isShared(input)
      ? this.picked(this.wire(input), items, spans)
      : this.selecting(input, items, spans);
  }

  private projection(plan: Project, items: readonly Binding[], spans: Spans): Wire {
    const { expr: inline } = definedBy(plan.outputs);
    const inlined = items.map(({ field, expr }) => ({ field, expr: inline(expr) }));
    if (items.every(({ expr }) => isField(expr)) || canBeCopied(inlined))
      return this.over(plan.input, inlined, spans);
    return this.picked(this.wire(plan), items, spans);
  }

  private picked(wire: Wire, items: readonly Binding[], spans: Spans): Wire {
    if (!items.every(({ expr }) => isField(expr))) return this.map(wire, items, spans);
    const positions = items.map(
      ({ field, expr }) => [field.index, wire.positions.get((expr as ColumnExpr).index)!] as const,
    );
    return items.length === 0 && carriesExactly(wire, []) ? wire : { ...wire, positions: new Map(positions) };
  }

  private map(wire: Wire, items: readonly Binding[], spans: Spans = []): Wire {
    const listed = items.length > 0 ? items : [ONE];
    return this.node(
      'map',
      'select',
      [wire],
      { select: printSelectList(listed, namer(wire)) },
      spans,
      fieldsOf(listed),
    );
  }

  /** The operators that have no select list. */
  private whole(plan: Exclude<Plan, { kind: 'project' | 'group' | 'windows' | 'unnest' | 'join' }>): Wire {
    switch (plan.kind) {
      case 'source':
        return {
          ...(this.loops.get(plan.relation) ?? this.around.wireOf(plan)),
          positions: positionsOf(plan.fields),
        };
      case 'values':
        return this.constant(plan);
      case 'filter': {
        const input = this.wire(plan.input);
        const where = print.printCondition(plan.where, namer(input));
        const name =
          plan.input.kind === 'group'
            ? 'having'
            : plan.input.kind === 'source'
              ? `where_${input.label}`
              : 'where';
        return this.node('filter', name, [input], { where }, plan.spans);
      }
      case 'topk': {
        const input = this.wire(plan.input);
        return this.node('topk', 'top', [input], print.topkParameters(plan, input), plan.spans);
      }
      case 'distinct':
        return this.node(
          'distinct',
          'distinct',
          [this.exactly(plan.input, this.demand.allOf(plan))],
          {},
          plan.spans,
        );
      case 'set': {
        const { op, spans } = plan;
        const fields = op === 'plus' ? this.demand.of(plan) : this.demand.allOf(plan);
        const inputs = plan.inputs.map((input) =>
          this.exactly(input, Demand.counterparts(plan, input, fields)),
        );
        const sum = (): Wire => this.node('plus', 'union_all', inputs, {}, spans);
        const isLongUnion = op === 'union' && inputs.length > 2;
        const wire =
          op === 'plus'
            ? sum()
            : this.node(isLongUnion ? 'distinct' : op, op, isLongUnion ? [sum()] : inputs, {}, spans);
        return fields.length > 0 ? { ...wire, positions: positionsOf(fields) } : wire;
      }
      case 'clocked':
        return this.clocked(plan);
      case 'fixpoint':
        return this.fixpoint(plan);
    }
  }

  /** Where the condition reads nothing of the right side, all that matters is whether it has any row. */
  private test(plan: Join): Wire {
    const left = this.wire(plan.left);
    const isBare = this.demand.of(plan.right).length === 0;
    const right = isBare
      ? this.node('distinct', 'any', [this.exactly(plan.right, [])], {}, plan.spans)
      : this.wire(plan.right);
    const name = `${plan.op === 'semijoin' ? 'with' : 'without'}_${right.label}`;
    return this.node(plan.op, name, [left, right], print.joinParameters(plan, left, right), plan.spans);
  }

  private constant(plan: Values): Wire {
    const { fields, rows, spans } = plan;
    const shown = this.demand.of(plan);
    const read = shown.map(({ index }) => fields.findIndex((field) => field.index === index));
    const columns = columnsFor(shown);
    const parameters = {
      columns: columns.map(({ name, type }) => ({ name, type: printType(type) })),
      value: wireWriter(zsetOf(columns), true)(ZSet.of(rows.map((row) => [read.map((i) => row[i]!), 1]))),
    };
    const label = fields[0]?.table ?? (fields.length > 0 ? 'values' : 'one_row');
    const id = this.around.board.add({
      op: 'constant',
      name: `${this.around.name}_${label}`,
      parameters,
      spans: this.spans(spans),
    });
    return { id, columns, positions: positionsOf(shown), frame: undefined, label };
  }

  private clocked({ op, loop, input, fields, spans }: Clocked): Wire {
    const wire = this.exactly(input, fields);
    if (op === 'enter')
      return this.around.board.entered(wire, this.loops.get(loop)!.frame, this.spans(spans));
    return this.node(op, `${loop.name}_${op === 'delay' ? 'started' : 'seen'}`, [wire], {}, spans);
  }

  private fixpoint(plan: Fixpoint): Wire {
    const { board, name } = this.around;
    const { loop, fields } = plan;
    const spans = this.spans(plan.spans);
    const read = fromTheTop(plan).map((inner) =>
      inner.kind === 'source' ? this.loops.get(inner.relation) : undefined,
    );
    const parent = innermost(read.map((wire) => wire?.frame));
    const frame = { id: board.reserve(`${name}_${loop.name}`), parent, depth: (parent?.depth ?? 0) + 1 };
    board.place(frame.id, { op: 'scope', frame: parent, spans });

    const previous = board.reserve(`${frame.id}_previous`);
    const shape = { columns: columnsFor(fields), positions: positionsOf(fields), label: loop.name };
    this.loops.set(loop, { ...shape, id: previous, frame });
    const body = board.held(this.exactly(plan.input, fields, true), frame, spans);
    this.loops.delete(loop);
    board.place(previous, { op: 'delay', inputs: [body.id], frame, spans });

    const inside = (op: string, suffix: string, input: string): string =>
      board.add({ op, name: `${frame.id}_${suffix}`, inputs: [input], frame, spans });
    const found = plan.isCumulative ? inside('differentiate', 'new', body.id) : body.id;
    return { ...shape, id: inside('leave', 'all', found), frame: parent };
  }

  /** Without `fields`, it emits rows of its first input. It lives in the innermost scope of any input. */
  private node(
    op: string,
    name: string,
    inputs: readonly Wire[],
    parameters: print.Parameters,
    written: Spans | undefined,
    fields?: readonly Field[],
  ): Wire {
    const { board } = this.around;
    const spans = this.spans(written);
    const frame = innermost(inputs.map((wire) => wire.frame));
    const ids = inputs.map((wire) => board.held(wire, frame, spans).id);
    const id = board.add({
      op,
      name: `${frame?.id ?? this.around.name}_${name}`,
      inputs: ids,
      parameters,
      frame,
      spans,
    });
    return {
      ...inputs[0]!,
      id,
      frame,
      ...(fields && { columns: columnsFor(fields), positions: positionsOf(fields) }),
    };
  }

  private spans(written: Spans | undefined): Spans {
    return written?.length ? written : [this.around.span];
  }
}
