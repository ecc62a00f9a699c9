import { expect, test } from 'vitest';
import {
  analyze,
  derive,
  incrementalize,
  printCircuit,
  start,
  type Circuit,
  type Outputs,
} from '../../src/index.js';
import { subtract } from '../support/changes.js';
import { failureOf, loadCase } from '../support/circuits.js';
import { randomCircuits } from '../support/random-circuit.js';

function run(circuit: Circuit) {
  const machine = start(circuit, { history: false });
  const outputs: Outputs[] = [];
  const failure = failureOf(() => circuit.ticks!.forEach((entries) => outputs.push(machine.step(entries))));
  return { outputs, failure };
}

/** Checks every step, and returns the rules used. */
function checkDerivation(circuit: Circuit, label: string): string[] {
  const { nodes } = analyze(circuit);
  const original = run(circuit);
  const canonical = (outputs: Outputs[], changes: boolean) =>
    outputs.map((values, tick) =>
      Object.keys(values)
        .sort()
        .map((id) => [
          id,
          subtract(
            values[id]!,
            changes ? outputs[tick - 1]?.[id] : undefined,
            nodes.get(id)!.clocks.length - 1,
          ),
        ]),
    );
  const expected = { same: canonical(original.outputs, false), changes: canonical(original.outputs, true) };

  const steps = derive(circuit);
  for (const step of [
    ...steps,
    { rule: 'incrementalize', outputs: 'changes' as const, circuit: incrementalize(circuit) },
  ]) {
    const { outputs, failure } = run(step.circuit);
    // A rewrite keeps errors in the data. It may change where a weight overflows, or remove a loop's divergent ℐ.
    const isExcused = (message = '') => message.includes('overflow');
    const excused =
      isExcused(failure?.message) ||
      isExcused(original.failure?.message) ||
      original.failure?.message.includes('converge');
    const length = excused ? Math.min(outputs.length, original.outputs.length) : Infinity;
    const [actual, wanted] = [canonical(outputs, false), expected[step.outputs]].map((ticks) =>
      ticks.slice(0, length),
    );
    const isShort = !isExcused(failure?.message) && outputs.length < original.outputs.length;
    if (!isShort && JSON.stringify(actual) === JSON.stringify(wanted)) continue;
    const context = `${label}, ${step.rule}: ${JSON.stringify([original.failure, failure])}\n${printCircuit(circuit)}${printCircuit(step.circuit)}`;
    expect(canonical(outputs, false), context).toEqual(expected[step.outputs]);
  }

  const left = steps.at(-1)!.circuit.nodes.filter(({ incremental }) => incremental);
  expect(
    left.filter(({ op }) => !['table', 'aggregate', 'positive'].includes(op)),
    label,
  ).toEqual([]);
  return steps.map(({ rule }) => rule);
}

test.each([
  'closure-expanded',
  'closure-incremental',
  'closure-naive',
  'except-keeps-distinct',
  'join-distinct-expanded',
  'join-distinct',
  'nested-matrices',
  'quiet-then-late',
  'streams',
])('every step of the derivation of %s keeps the meaning', (name) => {
  expect(checkDerivation(loadCase(name), name)).toContain('wrap');
});

test.each([
  ['as drawn', 3_000_000, { incremental: 0, faults: false }],
  ['with incremental nodes', 4_000_000, { incremental: 25, faults: false }],
  ['with expressions that fail', 5_000_000, { incremental: 0, faults: true }],
])('every step keeps the meaning of random circuits %s', (_, firstSeed, mix) => {
  const rules = new Set<string>();
  for (const { seed, circuit } of randomCircuits(firstSeed, 150, mix)) {
    for (const rule of checkDerivation(circuit, `seed ${seed}`)) rules.add(rule);
  }
  expect([...rules].sort()).toEqual([
    'associativity',
    'bilinear',
    'chain',
    'cycle',
    'definition',
    'distinct',
    'distinct-consolidation',
    'inversion',
    'keyed',
    'lift',
    'linear',
    'nested-bilinear',
    'nested-distinct',
    'original',
    'semi-naive',
    'unfold',
    'wrap',
  ]);
});
