import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parseType } from '../../src/algebra/sql/index.js';
import { wireReader, wireWriter, zsetOf } from '../../src/algebra/wire-type.js';
import { printExercise, readMaterial } from '../../src/teach/index.js';
import { readNotation, writeNotation } from '../../src/teach/notation.js';
import { literally, phrasesOf } from '../../src/teach/prose.js';
import { EXERCISES } from './course-files.js';

const MANUAL_LESSON = /```json\n([^]*?)```/.exec(readFileSync('docs/teaching.md', 'utf8'))![1];
const exerciseFile = (name) => EXERCISES.find((exercise) => exercise.name === name).file;

function reading(file, edit) {
  const material = JSON.parse(file);
  edit(material);
  return () => readMaterial(JSON.stringify(material, null, 2));
}

describe('a lesson', () => {
  test('as the manual has it opens, with or without a byte-order mark', () => {
    expect(readMaterial(`\uFEFF${MANUAL_LESSON}`)).toEqual(readMaterial(MANUAL_LESSON));
  });

  test.each([
    [(l) => delete l.title, 'title is missing'],
    [(l) => (l.version = 2), /version is 2.*Update/],
    [(l) => (l.format = 'lesson'), 'format must be "deltaboard-lesson" or'],
    [(l) => (l.steps = []), 'steps must not be empty'],
    [(l) => (l.steps[0].tick = 0.5), 'line 10, column 15: steps[0].tick must be a whole number'],
    [(l) => (l.steps[0].text = 'Hello'), 'steps[0].text must be a list'],
    [(l) => (l.steps[0].reveel = []), 'steps[0].reveel is not a field'],
    [(l) => (l.steps[0].task.kind = 'guess'), 'steps[0].task.kind must be "choose" or "predict"'],
    [(l) => delete l.steps[0].task.mistakes[0].reason, 'steps[0].task.mistakes[0].reason is missing'],
    [(l) => delete l.circuits.sum.nodes[1].id, /circuits.sum is not a circuit: nodes\[1\].id/],
    [(l) => (l.circuits.sum.nodes[1].inputs = [null]), /circuits.sum is at fault: node "total"/],
    [(l) => (l.steps[0].circuit = 'constructor'), /steps\[0\].circuit .*no circuit called "constructor"/],
    [(l) => (l.steps[0].point = ['sum']), /steps\[0\].point .*no node called "sum"/],
    [(l) => (l.steps[0].tick = 1), /steps\[0\].task.wire .*the answer is on view/],
    [(l) => (l.steps[0].task.wire = 'total'), /task.wire .*not a wire at a time/],
    [(l) => (l.steps[0].task.wire = 'total@1.0'), /task.wire .*a number for each of: tick/],
    [(l) => (l.steps[0].task.answer = '8'), /task.answer .*says 8 for total@1, where the circuit gives 7/],
    [(l) => (l.steps[0].task.mistakes[0].answer = '7'), /mistakes\[0\].answer .*It is right/],
    [(l) => (l.steps[0].reveal = ['{6|total@0}']), /steps\[0\].reveal\[0\] .*gives 5/],
    [(l) => (l.steps[0].reveal = ['{6|total|@0}']), /steps\[0\].reveal\[0\] .*"total\|"/],
    [
      (l) => (l.steps[0].task = { kind: 'derive', prompt: 'Go', rule: 'bilinear' }),
      /task.rule .*only the rules/,
    ],
  ])('is refused with the field at fault: %s', (edit, message) => {
    expect(reading(MANUAL_LESSON, edit)).toThrow(message);
  });

  test('with broken JSON is refused with its line', () => {
    expect(() => readMaterial(MANUAL_LESSON.replace('"tick": 0,', '"tick": 0'))).toThrow(
      /line 11.*not valid JSON/,
    );
  });
});

describe('an exercise', () => {
  test.each([
    ['build-join', (e) => delete e.kind, /kind must be "build" or/],
    ['build-join', (e) => (e.allowed[1] = 'pluss'), /allowed\[1\] .*no operator "pluss"/],
    ['build-join', (e) => (e.budget.rows = 0), 'budget.rows must be 1 or more'],
    ['build-join', (e) => e.circuit.nodes.pop(), /circuit .*outputs must be the reference’s/],
    ['build-join', (e) => (e.reference.nodes[2].on = 'l.nam'), /reference is at fault: node "joined"/],
    ['predict-cycle', (e) => (e.wire = 'seen'), /wire is at fault/],
    ['predict-cycle', (e) => (e.circuit.ticks = []), /circuit.ticks .*no tick to predict/],
  ])('%s is refused with the field at fault: %s', (name, edit, message) => {
    expect(reading(exerciseFile(name), edit)).toThrow(message);
  });

  test('reads back as it is printed', () => {
    const exercise = readMaterial(exerciseFile('build-join'));
    expect(readMaterial(printExercise(exercise))).toMatchObject(exercise);
  });
});

describe('the notation', () => {
  const type = zsetOf([
    { name: 'name', type: parseType('text') },
    { name: 'n', type: parseType('numeric') },
  ]);
  const read = (text) => wireWriter(type, true)(readNotation(text, type));

  test.each([
    ['(a, 1)', [[['a', '1'], 1]]],
    ["−2 ('a', 1), +1(a,1.0)", [[['a', '1'], -1]]],
    [
      '-(New York, −3) + 2 ("NULL", null)',
      [
        [['NULL', null], 2],
        [['New York', '-3'], -1],
      ],
    ],
    ['(a−1, 0)', [[['a−1', '0'], 1]]],
    ['Nothing', []],
  ])('reads %s', (text, value) => expect(read(text)).toEqual(value));

  test.each([
    ['a, 1', /after its weight, as in \+1 \(name, n\)/],
    ['(a, 1) b', /after its weight/],
    ['(a)', /does not fit the columns \(name, n\)/],
    ['(a, b)', /numeric/],
    [`(${"'' ".repeat(3000)}`, /after its weight/],
  ])('refuses text that is not a value (%#)', (text, message) => expect(() => read(text)).toThrow(message));

  test('reads whatever it writes', () => {
    const name = fc.option(fc.string({ unit: fc.constantFrom(...`a ,()'"−1`, 'NULL') }));
    const pairs = fc.array(fc.tuple(fc.tuple(name, fc.integer()), fc.integer({ min: -3, max: 3 })));
    const readsBack = (listed) => {
      const value = wireWriter(type, true)(wireReader(type)(listed));
      expect(read(writeNotation(value, type))).toEqual(value);
    };
    fc.assert(fc.property(pairs, readsBack), { seed: 1, numRuns: 300 });
  });
});

test('any text can be written as a paragraph', () => {
  const readsBack = (text) => {
    const phrases = phrasesOf(literally(text));
    expect(phrases.map((phrase) => (phrase.kind === 'plain' ? phrase.text : '?')).join('')).toBe(text);
  };
  fc.assert(fc.property(fc.string({ unit: fc.constantFrom(...'a*`${|}\\') }), readsBack), { seed: 1 });
});
