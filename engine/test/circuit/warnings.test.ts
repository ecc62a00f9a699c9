import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { analyze, applyMend, derive, parseCircuit, type Circuit } from '../../src/index.js';
import { circuit, columns, loadCase, outputsOf } from '../support/circuits.js';

const warningsOf = (subject: Circuit) => analyze(subject).diagnostics.filter(({ mend }) => mend);

const withoutDelta = (subject: Circuit, op: string): Circuit => ({
  ...subject,
  nodes: subject.nodes.map((node) => (node.op === op ? { ...node, incremental: undefined } : node)),
});

function pair(op: string, right: string): Circuit {
  return circuit(
    [
      { id: 'a', op: 'input', columns: columns('n integer') },
      { id: 'b', op: right, columns: columns('n integer') },
      { id: 'both', op, inputs: ['a', 'b'], on: 'l.n = r.n' },
      { id: 'v', op: 'output', inputs: ['both'] },
    ],
    [{ a: [[[1], 1]] }, { b: [[[1], 1]] }],
  );
}

test.each([
  ['join', [[], [[[1, 1], 1]]]],
  ['antijoin', [[[[1], 1]], [[[1], -1]]]],
])('a %s of two changes is mended in one go', (op, expected) => {
  const subject = pair(op, 'input');
  const [warning] = warningsOf(subject);
  expect(warning).toMatchObject({
    severity: 'warning',
    node: 'both',
    mend: { label: 'Make it incremental' },
  });
  const mended = applyMend(subject, warning!);
  expect(warningsOf(mended)).toEqual([]);
  expect(outputsOf(mended).map(({ v }) => v)).toEqual(expected);
});

test('changes may be looked up in a snapshot', () => {
  expect(warningsOf(pair('join', 'table'))).toEqual([]);
});

test.each(['join', 'distinct'])('a plain %s in an incremental loop is mended on each clock', (op) => {
  const right = loadCase('closure-incremental');
  let subject = withoutDelta(right, op);
  for (const step of ['tick', 'iteration']) {
    const [warning] = warningsOf(subject);
    expect(warning!.message).toContain(step);
    subject = applyMend(subject, warning!);
  }
  expect(warningsOf(subject)).toEqual([]);
  expect(outputsOf(subject)).toEqual(outputsOf(right));
});

test('no example warns, and no step in the derivation of one that is drawn on snapshots', () => {
  const examples = new URL('../../../public/examples/', import.meta.url);
  for (const file of readdirSync(examples)) {
    const example = parseCircuit(readFileSync(new URL(file, examples), 'utf8'));
    const isIncremental = [...analyze(example).nodes.values()].some(({ labels }) => labels[0] === 'changes');
    for (const { rule, circuit: form } of derive(example).slice(0, isIncremental ? 1 : undefined))
      expect(warningsOf(form), `${file}, ${rule}`).toEqual([]);
  }
});
