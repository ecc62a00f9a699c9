import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { derive, parseCircuit, start } from '../../src/index.js';
import { modelAnswer } from '../../src/teach/compose.js';
import {
  composeExercise,
  judge,
  printExercise,
  readMaterial,
  suggestionsFor,
} from '../../src/teach/index.js';
import { answerOf, EXERCISES } from './course-files.js';

function given(name) {
  const listed = EXERCISES.find((exercise) => exercise.name === name);
  const [wrong, right] = [0, -1].map((i) => answerOf(listed, listed.attempts.at(i)));
  return { exercise: readMaterial(listed.file), wrong, right };
}

const edited = (circuit, id, change) => ({
  ...circuit,
  nodes: circuit.nodes.map((node) => (node.id === id ? { ...node, ...change } : node)),
});
const adding = (circuit, node) => ({ ...circuit, nodes: [...circuit.nodes, node] });

describe('an answer', () => {
  test('passes whatever its shape, its names and its probes', () => {
    const { exercise, right } = given('build-join');
    const answers = [
      derive(exercise.reference).at(-1).circuit,
      given('mend-join').right,
      adding(right, { id: 'probe', op: 'output', inputs: ['delay'] }),
    ];
    expect(answers.map((answer) => judge(exercise, answer).grade)).toEqual(['right', 'right', 'right']);
  });

  test('that is wrong gets a least input of plain values, which replays', () => {
    const { exercise, wrong } = given('build-join');
    const verdict = judge(exercise, wrong);
    expect(verdict).toMatchObject({
      ticks: [{ orders: [[['a', 'a'], 1]], people: [[['a', 'a'], 1]] }],
      expected: '+1 (a, a)',
      found: '+3 (a, a)',
    });
    expect(start(wrong).step(verdict.ticks[0]).view).toEqual([[['a', 'a'], 3]]);
  });

  test('that is wrong only at a boundary, or only for NULL, is caught', () => {
    const { exercise, right } = given('build-linear');
    const failing = (where) => judge(exercise, edited(right, 'filter', { where })).ticks;
    expect(failing('amount >= 10')).toEqual([{ orders: [[['a', 10], 1]] }]);
    expect(failing('(amount <= 10) IS NOT TRUE')).toEqual([{ orders: [[['a', null], 1]] }]);
  });

  test('that cuts its loop short is refused', () => {
    const { exercise } = given('mend-loop');
    const counted = edited(exercise.circuit, 'loop', { iterations: 12, limit: undefined });
    expect(judge(exercise, counted)).toMatchObject({ grade: 'forbidden', node: 'loop' });
  });

  test('is also tried on the reference’s own ticks', () => {
    const { exercise, right } = given('build-linear');
    const ticks = [{ orders: [[['zebra', 11], 1]] }];
    const answer = edited(right, 'filter', { where: 'amount > 10 AND length(name) IS DISTINCT FROM 2 + 3' });
    expect(judge({ ...exercise, reference: { ...exercise.reference, ticks } }, answer).ticks).toEqual(ticks);
  });

  test('that diverges gets the cycle', () => {
    const { exercise } = given('mend-loop');
    const { message, ticks } = judge(exercise, exercise.circuit);
    expect(message).toContain('does not converge');
    expect(ticks).toEqual([{ start: [[['a'], 1]], edges: [[['a', 'a'], 1]] }]);
  });

  test.each([
    ['join', { incremental: ['tick'] }, 'forbidden', /marked incremental/],
    ['delay', { op: 'negate' }, 'forbidden', /Negate is not among/],
    ['orders', { incremental: undefined }, 'forbidden', /must stay as it was given/],
    ['orders', { constraints: 'CHECK (false)' }, 'forbidden', /must stay as it was given/],
    ['plus', { inputs: ['join', null] }, 'unfinished', /Node "plus"/],
    ['view', { id: 'result' }, 'unfinished', /Only the exercise has this output/],
    ['view', { inputs: ['integrate'] }, 'wrong', /"view" is wrong/],
  ])('with %s changed to %j is %s', (id, change, grade, message) => {
    const { exercise, right } = given('build-join');
    expect(judge(exercise, edited(right, id, change))).toMatchObject({
      grade,
      message: expect.stringMatching(message),
    });
  });
});

describe('a prediction', () => {
  test('is held to the exercise’s circuit, up to the first tick that is wrong', () => {
    const { exercise, wrong } = given('predict-minimum');
    const verdict = judge(exercise, { ...wrong, ticks: [] });
    expect(verdict).toMatchObject({ ticks: exercise.circuit.ticks.slice(0, 2), expected: '∅' });
  });

  test.each([[undefined], ['4712'], [['4', '7', '1']], [['0', '7', '1', 'two']], [[4, 7, 1, 2]]])(
    'of %j is unfinished, and gives nothing away',
    (prediction) => {
      const { exercise, right } = given('predict-delays');
      const { grade, ticks } = judge(exercise, { ...right, prediction });
      expect([grade, ticks]).toEqual(['unfinished', undefined]);
    },
  );
});

describe('an exercise made from a circuit', () => {
  const example = (name) => parseCircuit(readFileSync(`public/examples/${name}.json`, 'utf8'));
  const compose = (circuit, assignment) =>
    readMaterial(
      printExercise(composeExercise(circuit, { title: 'Homework', text: ['Do it.'], ...assignment })),
    );

  test.each(['large-orders', 'sql-left-join', 'closure-naive', 'bilinear', 'grouping'])(
    'to build %s can be solved within its own rules',
    (name) => {
      const circuit = example(name);
      const { allowed, budget, instructions } = suggestionsFor(circuit);
      const exercise = compose(circuit, { kind: 'build', allowed, budget, text: instructions.build });
      expect(budget !== undefined).toBe(circuit.nodes.some(({ op }) => op === 'table'));
      expect(Object.keys(exercise.circuit).sort()).toEqual(['format', 'layout', 'nodes', 'ticks', 'version']);
      expect(judge(exercise, exercise.circuit).grade).toBe('unfinished');
      expect(judge(exercise, modelAnswer(circuit))).toMatchObject({ grade: 'right' });
    },
  );

  test('to mend is wrong as given, or is not made', () => {
    const circuit = example('figure-1');
    const delay = circuit.nodes.find(({ op }) => op === 'delay').id;
    expect(suggestionsFor(circuit).removable).toContain(delay);
    const exercise = compose(circuit, { kind: 'mend', node: delay });
    expect([exercise.circuit, circuit].map((answer) => judge(exercise, answer).grade)).toEqual([
      'wrong',
      'right',
    ]);

    const redundant = example('join-distinct');
    const node = redundant.nodes.find(({ op }) => op === 'distinct').id;
    expect(() => compose(redundant, { kind: 'mend', node })).toThrow(/does the same without/);
  });
});
