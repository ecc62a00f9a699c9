import { describe, expect, test } from 'vitest';
import { circuitFile, deltaboard, example, file, jsonLines, ORDERS } from './support.js';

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
