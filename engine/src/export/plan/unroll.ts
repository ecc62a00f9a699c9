/**
 * Takes δ₀, ℐ, 𝒟, ∫ and incremental nodes out of the scopes, so that naive and semi-naive loops become the same
 * equations. A wire has two terms, made as they are needed: its `value` at an iteration, and its `total` so far.
 *
 *     total(δ₀v) = v      total(𝒟x) = value(x)      total(Q^Δ x) = Q(total x)      ∫x = the last total(x)
 *     value(ℐx) = total(x)      and where no law applies, total(x) = value(x) + z⁻¹total(x)
 */
import { zsetOf } from '../../algebra/wire-type.js';
import type { Checked, CheckedCircuit } from '../../circuit/check.js';
import { reachable } from '../../circuit/graph.js';
import { integralsOf, integrands, isIncremental, type Integral } from './changes.js';
import { refusal, type Pass, type Term } from './term.js';

const IDENTITIES = ['output', 'index'];
const ON_SNAPSHOTS = 'Export the query on snapshots, and the target makes it incremental';

function requireTimeless(node: Checked): void {
  const { operator, clocks, clock, incremental } = node;
  if (operator.role === 'entry' && clocks.length > 1)
    throw refusal(node, 'an input in a scope has a value for each iteration, which no table has');
  if (operator.op === 'watermark')
    throw refusal(
      node,
      'a watermark depends on rows that have been deleted, which no view can see. Compare with the clock instead',
    );
  const remembers = operator.memory !== undefined && operator.role !== 'entry';
  const used = remembers ? [clock] : isIncremental(node) ? incremental : [];
  if (used.includes(0)) {
    const what = remembers
      ? `${operator.glyph} remembers earlier ticks`
      : 'it is incremental, so it emits changes';
    throw refusal(node, `${what}, and SQL has no z⁻¹, ℐ or 𝒟 other than in a recursion. ${ON_SNAPSHOTS}`);
  }
  if (used.length > 1 || used.some((each) => each !== clocks.length - 1))
    throw refusal(node, 'it remembers more than the iterations of its own scope, which a recursion cannot');
}

interface Shared {
  readonly circuit: CheckedCircuit;
  readonly integrals: ReadonlyMap<Checked, Integral>;
  /** Inputs are filled in later, since they may lead back. */
  readonly unwired: (() => void)[];
}

class Unrolling implements Pass {
  readonly delays: Term[] = [];
  readonly inner = new Map<string, Unrolling>();
  private readonly values = new Map<Checked, Term>();
  private readonly totals = new Map<Checked, Term>();

  constructor(
    private readonly shared: Shared,
    readonly scope?: Checked,
    readonly parent?: Unrolling,
  ) {}

  value(node: Checked): Term {
    if (!this.values.has(node)) this.values.set(node, this.newValue(node));
    return this.values.get(node)!;
  }

  private total(node: Checked): Term {
    if (!this.totals.has(node)) this.totals.set(node, this.newTotal(node));
    return this.totals.get(node)!;
  }

  private term(op: string, node: Checked, suffix: string, inputs: () => Term[], type = node.type): Term {
    const term: Term = { op, name: node.id + suffix, type, node, pass: this, inputs: [] };
    this.shared.unwired.push(() => (term.inputs = inputs()));
    if (op === 'delay') this.delays.push(term);
    return term;
  }

  private totalBefore(node: Checked): Term {
    return this.term('delay', node, '_before', () => [this.total(node)]);
  }

  private newValue(node: Checked): Term {
    requireTimeless(node);
    const { operator, inputs } = node;
    if (IDENTITIES.includes(operator.op)) return this.value(inputs[0]!);
    if (operator.role === 'leave') return this.passOf(node).result(node);
    const terms = integrands(node);
    if (terms?.length === 1) return this.total(terms[0]!);
    if (terms) return this.term('plus', node, '', () => terms.map((term) => this.total(term)));
    if (operator.role === 'enter') {
      const one = this.term('unit', node, '_row', () => [], zsetOf([]));
      const isLater = this.term('delay', node, '_passed', () => [one], one.type);
      return this.term('antijoin', node, '', () => [this.total(node), isLater]);
    }
    if (operator.memory === 'subtracts' || isIncremental(node))
      return this.term('minus', node, '_change', () => [this.total(node), this.totalBefore(node)]);
    return this.term(operator.op, node, '', () => inputs.map((input) => this.value(input)));
  }

  private newTotal(node: Checked): Term {
    requireTimeless(node);
    if (node.operator.role === 'enter') return this.parent!.value(node.inputs[0]!);
    const integral = this.shared.integrals.get(node);
    if (!integral) return this.term('plus', node, '_total', () => [this.value(node), this.totalBefore(node)]);
    const { op, inputs, summed } = integral;
    const termOf = (input: Checked): Term => (summed.includes(input) ? this.total(input) : this.value(input));
    if (op === undefined || IDENTITIES.includes(op)) return termOf(inputs[0]!);
    return this.term(op, node, '', () => inputs.map(termOf));
  }

  /** A scope that reads one of its own results runs again, once that is known. */
  private passOf(leave: Checked): Unrolling {
    const id = leave.clocks.at(-1)!;
    const sameStep = ({ operator, inputs, clock }: Checked): Checked[] =>
      operator.memory === 'delays' && clock < leave.clock ? [] : inputs;
    const earlier = [...reachable(leave.inputs, sameStep)].filter(
      ({ operator, clocks }) => operator.role === 'leave' && clocks.at(-1) === id,
    );
    const key = JSON.stringify([id, earlier.map((node) => node.id).sort()]);
    if (!this.inner.has(key))
      this.inner.set(key, new Unrolling(this.shared, this.shared.circuit.byId.get(id), this));
    return this.inner.get(key)!;
  }

  /** After n iterations the delays hold what was computed in the last. */
  private result(leave: Checked): Term {
    const total = this.total(leave.inputs[0]!);
    return this.scope!.node.iterations ? this.term('delay', leave, '', () => [total]) : total;
  }

  /** Innermost first. */
  passes(): Pass[] {
    return [...this.inner.values()].flatMap((pass) => [...pass.passes(), pass]);
  }
}

/** The term of each wire, and the passes that those need. */
export function unroll(
  circuit: CheckedCircuit,
  wires: readonly Checked[],
): { terms: Term[]; passes: Pass[] } {
  const unwired: Shared['unwired'] = [];
  const tick = new Unrolling({ circuit, integrals: integralsOf(circuit.nodes), unwired });
  const terms = wires.map((wire) => tick.value(wire));
  for (const wire of unwired) wire();
  return { terms, passes: tick.passes() };
}
