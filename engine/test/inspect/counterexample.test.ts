import { expect, test } from 'vitest';
import { findCounterexample, incrementalize, type Circuit } from '../../src/index.js';
import { failureOf, loadCase } from '../support/circuits.js';

function edited(name: string, id: string, fields: object): Circuit {
  const { nodes, format, version } = loadCase(name);
  return { format, version, nodes: nodes.map((node) => (node.id === id ? { ...node, ...fields } : node)) };
}

const rowsIn = (ticks: readonly object[]) => ticks.flatMap((entries) => Object.values(entries).flat()).length;

test('circuits that agree have none', () => {
  const closure = loadCase('closure-naive');
  expect(
    findCounterexample(loadCase('closure-incremental'), loadCase('closure-expanded'), { trials: 40 }),
  ).toBeUndefined();
  expect(findCounterexample(closure, incrementalize(closure), { trials: 40, changes: true })).toBeUndefined();
});

test.each([1, 2, 3, 4, 5])(
  'a join that lacks a term fails on one row a side, in two ticks (seed %i)',
  (seed) => {
    const wrong = edited('join-distinct-expanded', 'joined', { inputs: ['new_new', 'old_new'] });
    const found = findCounterexample(loadCase('join-distinct-expanded'), wrong, { seed })!;
    expect([found.output, found.ticks.length, rowsIn(found.ticks)]).toEqual(['v', 2, 2]);
  },
);

test('a boundary is found from the constants in the expressions', () => {
  const [strict, loose] = ['a > 1000', 'a >= 1000'].map((where) =>
    edited('join-distinct', 't_filter', { where }),
  );
  expect(findCounterexample(strict!, loose!)!.ticks).toMatchObject([{ t: [[[0, 0, 1000], 1]] }]);
});

test('a distinct moved past a subtraction needs two copies on the left and one on the right', () => {
  const wrong = edited('except-keeps-distinct', 'difference', { inputs: ['keys', 'b'] });
  const { ticks } = findCounterexample(edited('except-keeps-distinct', '', {}), wrong)!;
  expect(ticks).toHaveLength(1);
  expect(rowsIn(ticks)).toBeLessThanOrEqual(3);
});

test('a circuit that fails where the other does not is a difference', () => {
  const { ticks, outcomes } = findCounterexample(
    loadCase('streams'),
    edited('streams', 'doubled', { expression: '2 * x + 0 / (x - 2)' }),
  )!;
  expect([ticks, outcomes[0]]).toEqual([[{ s: 2 }], undefined]);
  expect(outcomes[1]).toMatchObject({ failure: { node: 'doubled' } });
});

test('circuits with other sources cannot be compared', () => {
  expect(
    failureOf(() => findCounterexample(loadCase('streams'), loadCase('join-distinct')))!.message,
  ).toContain('Only the first circuit');
});
