import { readdirSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { compileSql, incrementalize, start } from '../../src/index.js';
import { judge, readMaterial } from '../../src/teach/index.js';
import { answerOf, EXERCISES, LESSONS } from './course-files.js';
import { looseNumbers } from './loose-numbers.js';

test.each([
  ['lessons', LESSONS],
  ['exercises', EXERCISES],
])('every file of %s is listed once', (folder, listed) => {
  const files = readdirSync(`public/${folder}`).filter((file) => file !== 'index.json');
  expect(listed.map(({ name }) => `${name}.json`).sort()).toEqual(files.sort());
});

test('each exercise follows one lesson', () => {
  expect(LESSONS.flatMap(({ exercises = [] }) => exercises)).toEqual(EXERCISES.map(({ name }) => name));
});

test.each([...LESSONS, ...EXERCISES])('every number in $name is the engine’s', ({ file }) => {
  expect(looseNumbers(readMaterial(file))).toEqual([]);
});

test('a number outside a claim is noticed', () => {
  const circuit = { nodes: [{ where: 'amount > 10' }] };
  const text = ['At tick 2 it is {7|w@2}, by `amount > 10` and $+1$.', 'It is 7', '`amount > 11`', '$7$'];
  expect(looseNumbers({ circuit, text })).toEqual(['It is 7', 'amount > 11', '7']);
});

test('the statements of lesson 9 make the ticks and the view that it shows', async () => {
  const { query, live } = readMaterial(LESSONS[8].file).circuits;
  const compiled = await compileSql(query.sql.lines.join('\n'));
  const outputs = (circuit) => {
    const run = start(circuit, { sorted: true });
    return circuit.ticks.map((entries) => run.step(entries));
  };
  expect(live.ticks).toEqual(compiled.ticks);
  expect(outputs(live)).toEqual(outputs(incrementalize(compiled)));
});

describe.each(EXERCISES)('$name', (listed) => {
  const read = () => readMaterial(listed.file);

  test('is not solved as given, and each attempt gets its grade', () => {
    const exercise = read();
    expect(judge(exercise, exercise.circuit).grade).toMatch(/unfinished|wrong/);
    const grades = listed.attempts.map((attempt) => judge(exercise, answerOf(listed, attempt)).grade);
    expect(grades).toEqual(listed.attempts.map(({ grade }) => grade));
    expect([grades[0], grades.at(-1)]).toEqual(['wrong', 'right']);
  });

  if (listed.budget)
    test('has a budget that ℐ → Q → 𝒟 breaks', () => {
      const { budget, reference, circuit } = read();
      const isSource = (id) => reference.nodes.some((node) => node.id === id && node.op === 'table');
      const summed = (id) => (isSource(id) ? `${id} sum` : id);
      const nodes = reference.nodes.flatMap((node) => {
        const { id, op } = node;
        const inputs = node.inputs?.map(summed);
        if (op === 'table')
          return [
            { ...node, incremental: ['tick'] },
            { id: summed(id), op: 'integrate', inputs: [id] },
          ];
        if (op !== 'output') return [{ ...node, inputs }];
        return [
          { id: `${id} change`, op: 'differentiate', inputs },
          { ...node, inputs: [`${id} change`] },
        ];
      });
      const verdict = judge({ ...read(), allowed: undefined }, { ...circuit, nodes });
      expect(verdict.grade).toBe('costly');
      expect(Object.values(verdict.ticks[0])[0].length).toBeLessThan(budget.rows);
    });

  if (listed.kind === 'mend')
    test('hides its fault on its own ticks', () => {
      const { circuit, reference, changes } = read();
      const runs = [circuit, changes ? incrementalize(reference) : reference].map((each) =>
        start(each, { sorted: true }),
      );
      for (const entries of circuit.ticks) expect(runs[0].step(entries)).toEqual(runs[1].step(entries));
    });
});
