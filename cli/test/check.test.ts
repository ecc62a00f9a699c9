import { mkdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { answerOf, EXERCISES } from '../../engine/test/teach/course-files.js';
import { circuitFile, deltaboard, example, file, folder, jsonLines, ORDERS } from './support.js';

const filtering = (name, where, ticks?) => circuitFile(name, ORDERS.with(1, { ...ORDERS[1], where }), ticks);

describe('incrementalize', () => {
  const original = example('join-distinct');
  const count = (text, op) => JSON.parse(text).nodes.filter((node) => node.op === op).length;

  test.each([
    [[], { join: 1, h: 0, integrate: 0, differentiate: 0 }],
    [['--expand'], { join: 3, h: 1, integrate: 3, differentiate: 0 }],
  ])('%j prints a circuit that outputs the changes', (flags, shape) => {
    const { stdout } = deltaboard('incrementalize', original, ...flags);
    expect(Object.fromEntries(Object.keys(shape).map((op) => [op, count(stdout, op)]))).toEqual(shape);

    const path = file('incremental.json', stdout);
    expect(jsonLines(deltaboard('run', path, '--json').stdout).at(-1).outputs.v).toEqual([[[10, 7], -1]]);
    expect(deltaboard('check', original, path, '--changes', '--trials', '50').status).toBe(0);
    expect(deltaboard('check', original, path).status).toBe(1);
  });

  test('refuses a circuit that does not run', () => {
    const result = deltaboard('incrementalize', filtering('bad.json', 'amount >'));
    expect(result).toEqual({ status: 1, stdout: '', stderr: expect.stringMatching(/line 3, node "large"/) });
  });
});

describe('check', () => {
  test('finds no difference between two spellings of a query', () => {
    const pair = [filtering('a.json', 'amount > 100'), filtering('b.json', 'NOT amount <= 100')];
    const { status, stdout } = deltaboard('check', ...pair, '--seed', '7', '--trials', '40');
    expect([status, stdout]).toEqual([0, expect.stringMatching(/agree[^]*40 random inputs \(seed 7\)/)]);
  });

  test('shows the smallest counterexample, as ticks that replay it', () => {
    const { status, stdout } = deltaboard(
      'check',
      filtering('a.json', 'amount > 100'),
      filtering('b.json', 'amount >= 100'),
    );
    expect([status, stdout]).toEqual([
      1,
      expect.stringMatching(/differ at tick 0[^]*a\.json outputs\n +result: no rows/),
    ]);

    const { ticks } = JSON.parse(`{${stdout.trimEnd().split('\n').at(-1)}}`);
    const replayed = deltaboard('run', filtering('b.json', 'amount >= 100', ticks), '--json');
    const { result } = jsonLines(replayed.stdout)[0].outputs;
    expect(result.map(([[, amount], weight]) => [amount, weight])).toEqual([[100, 1]]);
  });

  test('counts an error in only one circuit as a difference', () => {
    const pair = [filtering('a.json', 'amount <> 0'), filtering('b.json', 'amount / amount = 1')];
    expect(deltaboard('check', ...pair).stdout).toMatch(/a\.json runs\.\nb\.json stops: .*division by zero/);
  });

  test('refuses circuits with other sources, and ticks that are at fault', () => {
    const good = filtering('a.json', 'true');
    const bad = filtering('b.json', 'true', [{ orders: [[['tea', 1], -1]] }]);
    expect(deltaboard('check', good, example('sum'))).toMatchObject({ status: 1, stdout: '' });
    expect(deltaboard('check', good, bad).stderr).toMatch(/^b\.json: line 5, tick 0/);
  });
});

describe('check, given an exercise', () => {
  const listed = EXERCISES.find(({ name }) => name === 'build-linear');
  const [wrong, costly, right] = listed.attempts.map((attempt) => JSON.stringify(answerOf(listed, attempt)));
  const exercise = file('exercise.json', listed.file);

  function answers(name, files) {
    for (const [path, content] of Object.entries(files)) {
      mkdirSync(dirname(join(folder, name, path)), { recursive: true });
      file(join(name, path), content);
    }
    return name;
  }

  test('grades each answer in a folder, whatever the others are like', () => {
    const given = answers('class', {
      'ada.json': right,
      'bo/answer.json': wrong,
      'cy.json': costly,
      'di.json': '{"format": ',
      'ed\u001b.json': Buffer.from(`\uFEFF${right}`, 'utf16le'),
      '.DS_Store': '',
    });
    const { status, stdout } = deltaboard('check', exercise, given, '--json');
    expect(status).toBe(1);
    expect(jsonLines(stdout).map((line) => [line.file, line.grade])).toEqual([
      ['ada.json', 'right'],
      [join('bo', 'answer.json'), 'wrong'],
      ['cy.json', 'costly'],
      ['di.json', 'unreadable'],
      ['ed\u001b.json', 'right'],
    ]);
    expect(deltaboard('check', exercise, given).stdout).toMatch(/^ada.json +right [^]*\n2 of 5 right.\n$/);
  });

  test('succeeds when all are right, and passes over the exercise itself', () => {
    const given = answers('good', { 'ada.json': right, 'exercise.json': listed.file });
    const result = deltaboard('check', join(given, 'exercise.json'), given);
    expect(result).toMatchObject({ status: 0, stdout: expect.stringContaining('1 of 1 right.') });
  });

  test('shows the failing input of a single answer', () => {
    const { stdout } = deltaboard('check', exercise, file('wrong.json', wrong));
    expect(stdout).toMatch(/Expected ∅, found \+1 \(a\)\.\n\ntick 0\n +orders:[^]*tick 1\n/);
  });

  test('refuses a malformed exercise, and options that do not apply', () => {
    const given = answers('one', { 'ada.json': right });
    const malformed = file('malformed.json', listed.file.replace('"touched"', '"touches"'));
    expect(deltaboard('check', malformed, given)).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/^malformed.json: line \d+.*budget.touched is missing/),
    });
    expect(deltaboard('check', exercise, given, '--seed', '2').status).toBe(2);
  });
});
