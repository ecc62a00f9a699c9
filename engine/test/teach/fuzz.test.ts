import { expect, test } from 'vitest';
import { judge, readMaterial } from '../../src/teach/index.js';
import { parseCircuit } from '../../src/index.js';
import { fuzz } from '../support/fuzz.js';
import { answerOf, EXERCISES, LESSONS } from './course-files.js';

const words = [
  'kind',
  'predict',
  'enter',
  'derive',
  '@0',
  '@1.1',
  '{1|',
  'weight (',
  ' of ',
  'stored *',
  '∅',
];

test('a damaged lesson or exercise opens, or is refused', () => {
  const samples = [LESSONS[0], LESSONS[6], ...EXERCISES.slice(0, 4)].map(({ file }) => file);
  const { accepted, refused } = fuzz(readMaterial, samples, { count: 400, words });
  expect(Math.min(accepted, refused)).toBeGreaterThan(0);
});

test('a damaged answer gets a grade, or is refused', () => {
  for (const listed of EXERCISES.slice(0, 3)) {
    const exercise = readMaterial(listed.file);
    const sample = JSON.stringify(answerOf(listed, listed.attempts.at(-1)));
    const { accepted, refused } = fuzz((text) => judge(exercise, parseCircuit(text)), [sample], {
      count: 100,
    });
    expect(Math.min(accepted, refused)).toBeGreaterThan(0);
  }
});
