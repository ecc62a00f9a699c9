import { expect, test } from 'vitest';
import { check } from '../../src/circuit/check.js';
import { components } from '../../src/circuit/graph.js';
import {
  choose,
  derive,
  incrementalize,
  lawsAt,
  recomputing,
  type Circuit,
  type Step,
} from '../../src/index.js';
import { seededRandom } from '../../src/inspect/equivalence/random-ticks.js';
import { loadCase } from '../support/circuits.js';
import { randomCircuits } from '../support/random-circuit.js';
import { expectSameMeaning } from './support.js';

const original = (circuit: Circuit): Step => derive(circuit)[0]!;

test.each([
  ['as drawn', 9_000_000, { incremental: 0, faults: false }],
  ['with incremental nodes and expressions that fail', 10_000_000, { incremental: 25, faults: true }],
])('any sequence of choices keeps the meaning of random circuits %s', (_, firstSeed, mix) => {
  const used = new Map<string, number>();
  for (const { seed, circuit } of randomCircuits(firstSeed, 30, mix)) {
    const below = seededRandom(seed);
    const guided = derive(circuit);
    const steps = [guided[seed % 2 === 0 ? 0 : below(guided.length)]!];
    for (let attempt = 0; attempt < 24; attempt++) {
      const step = steps.at(-1)!;
      const node = step.circuit.nodes[below(step.circuit.nodes.length)]!.id;
      // The law least tried comes first, so that rare ones have their turn.
      const [law] = lawsAt(step, node)
        .filter(({ applies }) => applies)
        .sort((a, b) => (used.get(a.rule) ?? 0) - (used.get(b.rule) ?? 0));
      if (!law) continue;
      steps.push(choose(step, { node, rule: law.rule })!);
      used.set(law.rule, (used.get(law.rule) ?? 0) + 1);
    }
    expectSameMeaning(circuit, steps, `seed ${seed}`);
  }
  expect([...used.keys()]).toEqual(
    expect.arrayContaining(
      'bilinear chain cycle definition distinct inversion linear semi-naive unfold wrap'.split(' '),
    ),
  );
});

/** Algorithm 4.8, with nothing but choices. */
function incrementalizeByHand(circuit: Circuit): Step {
  let step = original(circuit);
  const apply = (node: string, rule: string): boolean => {
    const next = choose(step, { node, rule });
    step = next ?? step;
    return next !== undefined;
  };
  const exhaust = (rule: string, ops: RegExp) => {
    while (step.circuit.nodes.some(({ id, op }) => ops.test(op) && apply(id, rule)));
  };
  const simplify = () => {
    exhaust('inversion', /differentiate/);
    for (const { id, incremental } of step.circuit.nodes) if (incremental) apply(id, 'linear');
  };
  exhaust('definition', /.join|union|intersect|except/);
  exhaust('distinct-consolidation', /distinct/);
  for (const { id, op } of circuit.nodes.toReversed())
    if (op === 'scope' && apply(id, 'semi-naive')) simplify();
  const query = components(check(step.circuit).nodes, ({ inputs }) => inputs)
    .map(([first]) => first!)
    .filter(({ operator }) => operator.role !== 'entry' && operator.role !== 'output');
  apply(circuit.nodes[0]!.id, 'wrap');
  for (const { id } of query) expect(apply(id, 'cycle') || apply(id, 'chain'), id).toBe(true);
  simplify();
  return step;
}

const nonlinear = (circuit: Circuit) =>
  check(circuit)
    .nodes.filter(({ algebra }) => algebra !== 'linear')
    .map(({ id, node }) => `${id} ${node.incremental?.toSorted().join() ?? ''}`)
    .sort();

test.each(['join-distinct', 'closure-naive', 'except-keeps-distinct'])(
  'choices lead from %s to what incrementalize gives',
  (name) => {
    const circuit = loadCase(name);
    const byHand = incrementalizeByHand(circuit).circuit;
    expect(byHand.nodes).toEqual(incrementalize(circuit, { optimize: [] }).nodes);
    expect(recomputing(check(circuit))).not.toEqual([]);
    expect(recomputing(check(byHand))).toEqual([]);
  },
);

test('choices lead from random circuits to the fully incremental form', () => {
  for (const { seed, circuit: drawn } of randomCircuits(11_000_000, 25, { incremental: 0, faults: false })) {
    // How a definition is written out depends on what is known of its inputs' signs, and so on the order.
    const { circuit } = derive(drawn).findLast(
      ({ rule, lifted }) => !lifted && /original|definition|consolidation/.test(rule),
    )!;
    const step = incrementalizeByHand(circuit);
    expectSameMeaning(circuit, [step], `seed ${seed}`);
    expect(nonlinear(step.circuit), `seed ${seed}`).toEqual(
      nonlinear(incrementalize(circuit, { optimize: [] })),
    );
  }
});

test('a law that does not apply says why, and cannot be chosen', () => {
  const start = original(loadCase('join-distinct'));
  const join = start.circuit.nodes.find(({ op }) => op === 'join')!.id;
  const reasons = (step: Step, id: string) =>
    Object.fromEntries(lawsAt(step, id).map(({ rule, applies, reason }) => [rule, applies || reason]));
  expect(reasons(start, join)).toMatchObject({
    wrap: true,
    chain: expect.stringMatching(/must come from an ℐ.*Wrap the circuit first/),
    cycle: expect.stringContaining('on no feedback loop'),
    linear: expect.stringContaining('not in both at once'),
    bilinear: expect.stringContaining('has no Δ'),
  });
  expect(choose(start, { node: join, rule: 'bilinear' })).toBeUndefined();
  expect(choose(start, { node: 'nowhere', rule: 'wrap' })).toBeUndefined();
  expect(reasons(choose(start, { node: join, rule: 'wrap' })!, join).wrap).toContain('already');

  const kept = original(loadCase('except-keeps-distinct'));
  const verdicts = kept.circuit.nodes.map(({ id }) => reasons(kept, id)['distinct-consolidation']);
  expect(verdicts).toContainEqual(expect.stringContaining('subtracts'));
});
