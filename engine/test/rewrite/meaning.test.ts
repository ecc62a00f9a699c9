import { expect, test } from 'vitest';
import { derive, incrementalize, type Circuit } from '../../src/index.js';
import { loadCase } from '../support/circuits.js';
import { randomCircuits } from '../support/random-circuit.js';
import { expectSameMeaning } from './support.js';

/** Checks every step, and returns the rules used. */
function checkDerivation(circuit: Circuit, label: string): string[] {
  const steps = derive(circuit);
  expectSameMeaning(
    circuit,
    [...steps, { rule: 'incrementalize', outputs: 'changes', circuit: incrementalize(circuit) }],
    label,
  );
  const left = steps.at(-1)!.circuit.nodes.filter(({ incremental }) => incremental);
  // These have no expansion into primitives.
  expect(
    left.filter(({ op }) => !['table', 'aggregate', 'positive', 'index'].includes(op)),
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
    'binary-joins',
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
