/**
 * The plan of one body. Atoms that form a cycle meet in one multi-way join, and the others join on in the order in which
 * they are written, but never as a product while a connected one is left. Conditions apply as early as they can, except
 * that what may fail waits for whatever might guard it.
 */
import { cyclicCore } from '../../operators/multiway/cycles.js';
import { Classes } from '../check/classes.js';
import type { TypedRule } from '../check/typing.js';
import type { Atom, Body, Disjunction, Each, Literal, Test, Variable } from '../rules.js';
import { bindingOf, isReady, mayFail, namesOf, sidesOf, variablesOf } from '../variables.js';
import { aggregated, negated } from './nested.js';
import { columnNames, joined, solutionsOn, type Pen, type Solutions, type Wire } from './pen.js';
import { applied, columnValue, valueOf, widened, type Value } from './values.js';

export interface Context {
  readonly rule: TypedRule;
  readonly pen: Pen;
  wireOf(relation: string): Wire;
  /** The solutions of a body that extend the `seed`. They keep at least the `wanted` variables. */
  solve(body: Body, wanted: readonly Variable[], seed?: Solutions): Solutions;
}

type Source = Atom | Disjunction;

/** A computed value is written out at each use, until it is longer than this and gets a column. */
const LONGEST_VALUE = 200;

const isSource = (literal: Literal): literal is Source => literal.kind === 'atom' || literal.kind === 'or';
const isSafeTest = (literal: Literal): literal is Test =>
  literal.kind === 'test' && !mayFail(literal.condition);

export class BodyPlan {
  private readonly waiting: Set<Literal>;

  constructor(
    private readonly context: Context,
    body: Body,
    private readonly wanted: readonly Variable[],
  ) {
    this.waiting = new Set(body);
  }

  solve(seed?: Solutions): Solutions {
    let solutions = seed ?? this.first();
    for (let next = this.next(solutions); next; next = this.next(solutions))
      solutions = this.take(solutions, next);
    return solutions;
  }

  /** The variables that are still to be read. */
  private live(): Set<string> {
    return namesOf([...this.wanted, ...[...this.waiting].flatMap(variablesOf)]);
  }

  private first(): Solutions {
    const sources = [...this.waiting].filter(isSource);
    const equals = new Classes<string, string | undefined>(undefined);
    for (const { name } of sources.flatMap(variablesOf)) equals.set(name, name);
    for (const [a, b] of [...this.waiting].map(sidesOf))
      if (a?.kind === 'variable' && b?.kind === 'variable') equals.merge(a.name, b.name);
    const core = cyclicCore(
      sources.map((source) => variablesOf(source).map(({ name }) => equals.get(name) ?? name)),
    );
    if (core.length > 0) {
      const parts = core.map((i) => this.joinable(sources[i]!));
      for (const i of core) this.waiting.delete(sources[i]!);
      return joined('multijoin', parts);
    }
    const start =
      sources[0] ?? [...this.waiting].find((other) => other.kind === 'aggregate' && other.outer.length === 0);
    if (!start) return this.context.pen.unit();
    const solutions =
      start.kind === 'aggregate' ? aggregated(this.context, start) : this.joinable(start as Source);
    this.waiting.delete(start);
    return solutions;
  }

  private next({ values }: Solutions): Literal | undefined {
    const waiting = [...this.waiting];
    // The result of an aggregate or a range is computed and then compared, never bound by an equality.
    const results = waiting.flatMap((literal) => ('result' in literal ? [literal.result.name] : []));
    const ready = waiting.filter(
      (literal) => isReady(literal, values) && !results.includes(bindingOf(literal, values)?.[0].name ?? ''),
    );
    const isConnected = (source: Source): boolean => {
      const own = namesOf(variablesOf(source));
      const links = (literal: Literal): boolean =>
        isSafeTest(literal) &&
        sidesOf(literal).length > 0 &&
        variablesOf(literal).some(({ name }) => values.has(name)) &&
        variablesOf(literal).every(({ name }) => values.has(name) || own.has(name));
      return [...own].some((name) => values.has(name)) || waiting.some(links);
    };
    return (
      ready.find((literal) => isSafeTest(literal) || literal.kind === 'not') ??
      ready.filter(isSource).find(isConnected) ??
      ready.find((literal) => !isSource(literal)) ??
      ready[0]
    );
  }

  private take(solutions: Solutions, literal: Literal): Solutions {
    const { context } = this;
    const live = this.live();
    const settled = (): Solutions => context.pen.settled(solutions, live);
    const right = isSource(literal) ? this.joinable(literal, solutions) : undefined;
    this.waiting.delete(literal);
    if (literal.kind === 'test') return this.tested(solutions, literal, live);
    if (literal.kind === 'not') return negated(context, literal, solutions, live);
    if (literal.kind === 'each') return this.listing(settled(), literal);
    if (literal.kind === 'aggregate') return aggregated(context, literal, settled());
    return joined('join', [settled(), right!]);
  }

  private tested(solutions: Solutions, test: Test, live: Set<string>): Solutions {
    const { pen, rule } = this.context;
    const binding = bindingOf(test, solutions.values);
    if (binding) {
      const [variable, term] = binding;
      const value = widened(valueOf(term, solutions.values, rule), rule.typeOf(variable));
      const bound = { ...solutions, values: new Map(solutions.values).set(variable.name, value) };
      if (value.write('').length <= LONGEST_VALUE) return bound;
      return pen.projected(
        bound,
        [...bound.values.keys()].filter((name) => live.has(name)),
      );
    }
    const open =
      solutions.op === 'leftjoin' || solutions.op === 'unnest' ? pen.settled(solutions, live) : solutions;
    return {
      ...open,
      conditions: [...open.conditions, valueOf(test.condition, open.values, rule).write('')],
    };
  }

  private listing({ inputs, values, key }: Solutions, { call, result }: Each): Solutions {
    const name = columnNames([...inputs[0]!.columns, result.name]).at(-1)!;
    const from = `${applied(call.functor, call.args, result, values, this.context.rule).write('')} AS ${name}`;
    const extended = new Map(values).set(result.name, columnValue(name, inputs[0]!.columns.length));
    return {
      op: 'unnest',
      inputs,
      from,
      conditions: [],
      values: extended,
      key: key && [...key, result.name],
    };
  }

  /** A source with the conditions that concern it alone, and without the columns that no other literal reads. */
  private joinable(source: Source, others?: Solutions): Solutions {
    const { pen } = this.context;
    let solutions = source.kind === 'atom' ? this.matches(source) : this.union(source);
    for (const literal of this.waiting) {
      if (!isSafeTest(literal) || !variablesOf(literal).every(({ name }) => solutions.values.has(name)))
        continue;
      solutions = this.tested(solutions, literal, this.live());
      this.waiting.delete(literal);
    }
    const rest = [...this.waiting].filter((literal) => literal !== source);
    if (!others && !rest.some(isSource)) return solutions;
    const read = namesOf([...this.wanted, ...rest.flatMap(variablesOf)]);
    const live = [...solutions.values.keys()].filter((name) => read.has(name) || others?.values.has(name));
    return live.length < solutions.values.size
      ? pen.projected(solutions, live)
      : pen.settled(solutions, read);
  }

  private matches({ relation, args }: Atom): Solutions {
    const wire = this.context.wireOf(relation);
    const values = new Map<string, Value>();
    const conditions: string[] = [];
    args.forEach((arg, i) => {
      const column = columnValue(wire.columns[i]!, i);
      if (arg.kind === 'variable' && !values.has(arg.name)) values.set(arg.name, column);
      else conditions.push(`${column.write('')} = ${valueOf(arg, values, this.context.rule).write('')}`);
    });
    return { inputs: [wire], conditions, values, key: wire.isSet ? [...values.keys()] : undefined };
  }

  private union({ branches, shared = [] }: Disjunction): Solutions {
    const { pen, solve } = this.context;
    const variables = shared.map(({ name }) => name);
    const wires = branches.map((branch) => pen.listed(solve(branch, shared), variables));
    return solutionsOn(pen.draw('plus', wires, {}), variables, undefined);
  }
}
