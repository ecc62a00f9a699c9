/** Which fields of each plan are read, in what order and under what names. The rest are never computed. */
import { inputsOf as callInputs, type Expr } from '../../expression/index.js';
import { tableInputs } from '../../expression/tables/index.js';
import { windowInputs } from '../../expression/windows/index.js';
import { fieldsIn, idsOf, isField, type Field } from '../graph/field.js';
import { fromTheTop, type Plan } from '../plan/plan.js';

export class Demand {
  private readonly wanted = new Map<Plan, Map<number, Field>>();
  private readonly readers = new Map<Plan, number>();

  constructor(root: Plan) {
    this.ask(root, root.fields);
    for (const plan of fromTheTop(root)) if (this.wanted.has(plan)) this.passOn(plan, this.of(plan));
  }

  of(plan: Plan): Field[] {
    return [...this.wanted.get(plan)!.values()];
  }

  /** Those that are read, then the others. */
  allOf(plan: Plan): Field[] {
    const wanted = this.wanted.get(plan)!;
    return [...wanted.values(), ...plan.fields.filter(({ index }) => !wanted.has(index))];
  }

  isShared(plan: Plan): boolean {
    return this.readers.get(plan)! > 1;
  }

  /** The input to read instead, where a plan only adds fields and none of them is read. */
  bypass(plan: Plan): Plan | undefined {
    const input =
      plan.kind === 'windows' ? plan.input : plan.kind === 'join' && plan.isLookup ? plan.left : undefined;
    const own = idsOf(input?.fields ?? []);
    return this.of(plan).every(({ index }) => own.has(index)) ? input : undefined;
  }

  /** The fields of one input of a set operation that stand for the given fields of its result. */
  static counterparts(result: Plan, input: Plan, fields: readonly Field[]): Field[] {
    const positions = new Map(result.fields.map(({ index }, position) => [index, position]));
    return fields.map(({ index, name }) => ({ ...input.fields[positions.get(index)!]!, name }));
  }

  /** The first to ask for a field names it. */
  private ask(plan: Plan, exprs: readonly Expr[]): void {
    const own = idsOf(plan.fields);
    const wanted = this.wanted.get(plan) ?? new Map<number, Field>();
    for (const field of exprs.flatMap(fieldsIn))
      if (own.has(field.index) && !wanted.has(field.index)) wanted.set(field.index, field);
    this.wanted.set(plan, wanted);
    this.readers.set(plan, (this.readers.get(plan) ?? 0) + 1);
  }

  private passOn(plan: Plan, wanted: readonly Field[]): void {
    const instead = this.bypass(plan);
    if (instead) return this.ask(instead, wanted);
    const ids = idsOf(wanted);
    const isWanted = ({ field }: { field: Field }): boolean => ids.has(field.index);
    switch (plan.kind) {
      case 'filter':
        return this.ask(plan.input, [...wanted, ...plan.where]);
      case 'project': {
        const definitions = new Map(plan.outputs.map(({ field, expr }) => [field.index, expr]));
        const exprs = wanted.map(({ index, name }) => {
          const expr = definitions.get(index)!;
          return isField(expr) ? { ...expr, name } : expr;
        });
        return this.ask(plan.input, [...exprs.filter(isField), ...exprs]);
      }
      case 'join':
        this.ask(plan.left, [...wanted, ...plan.on]);
        return this.ask(plan.right, [...wanted, ...plan.on]);
      case 'unnest':
        return this.ask(plan.input, [...wanted, ...tableInputs(plan.call.item)]);
      case 'group':
        return this.ask(plan.input, [
          ...plan.keys.map(({ expr }) => expr),
          ...plan.calls.filter(isWanted).flatMap(({ call }) => callInputs(call)),
        ]);
      case 'windows':
        return this.ask(plan.input, [
          ...wanted,
          ...plan.calls.filter(isWanted).flatMap(({ call }) => windowInputs(call)),
        ]);
      case 'topk':
        return this.ask(plan.input, [...wanted, ...plan.by, ...plan.order.map(({ expr }) => expr)]);
      case 'distinct':
        return this.ask(plan.input, this.allOf(plan));
      case 'set': {
        const fields = plan.op === 'plus' ? wanted : this.allOf(plan);
        return plan.inputs.forEach((input) => this.ask(input, Demand.counterparts(plan, input, fields)));
      }
      case 'fixpoint':
      case 'clocked':
        return this.ask(plan.input, plan.fields);
    }
  }
}
