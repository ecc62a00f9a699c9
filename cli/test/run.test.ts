import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { describe, expect, test } from 'vitest';
import { circuitFile, CLI, deltaboard, example, file, folder, jsonLines, ORDERS } from './support.js';

const cases = readdirSync('engine/test/cases', { recursive: true, encoding: 'utf8' })
  .filter((path) => path.endsWith('.expected.jsonl'))
  .map((path) => [basename(path, '.expected.jsonl'), resolve('engine/test/cases', path)]);

test.each(cases)('--json prints the expected lines of %s', (_, expected) => {
  expect(deltaboard('run', expected.replace('.expected.jsonl', '.json'), '--json')).toEqual({
    status: 0,
    stdout: readFileSync(expected, 'utf8'),
    stderr: '',
  });
});

describe('tables', () => {
  test('are sorted and aligned, with signed weights and NULL apart from text', () => {
    const rows = [
      [['茶', 250], 2],
      [[null, 900], 1],
      [['NULL', 1000], 1],
    ];
    const path = circuitFile('tables.json', ORDERS, [{}, { orders: rows }]);
    expect(deltaboard('run', path).stdout.split('\n')).toEqual([
      'tick 0',
      '  result: no rows',
      '',
      'tick 1',
      '  result:',
      '    item    amount  weight',
      '    ──────  ──────  ──────',
      '    "NULL"    1000      +1',
      '    茶         250      +2',
      '    NULL       900      +1',
      '',
    ]);
  });

  test('show integers, iterations and groups', () => {
    expect(deltaboard('run', example('integrate')).stdout).toContain('tick 1\n  by_hand: 70\n');
    expect(deltaboard('run', example('matrices')).stdout).toContain('i_lifted: [0, 1, 3, 6]');
    expect(deltaboard('run', example('grouping')).stdout).toMatch(/initial +name +weight[^]*a +anne +-1/);
    const looped = cases.find(([name]) => name === 'quiet-then-late')[1].replace('.expected.jsonl', '.json');
    expect(deltaboard('run', looped).stdout).toMatch(/iteration +id +weight\n.*\n +4 +5 +-1\n/);
  });

  test('show control characters as escapes, which JSON reads back', () => {
    const item = '\u001b[31m\n\u009b\u202e';
    const path = circuitFile('controls.json', ORDERS, [{ orders: [[[item, 250], 1]] }]);
    expect(deltaboard('run', path).stdout).toContain(String.raw`\u001b[31m\n\u009b\u202e`);
    expect(jsonLines(deltaboard('run', path, '--json').stdout)[0].outputs.result).toEqual([[[item, 250], 1]]);
    expect(deltaboard('run', `${item}.json`).status).toBe(1);
    expect(deltaboard(`--${item}`).status).toBe(2);
  });
});

describe('--data', () => {
  test('gives a circuit without ticks its tick 0', () => {
    const path = circuitFile('no-ticks.json', ORDERS);
    expect(deltaboard('run', path)).toEqual({
      status: 0,
      stdout: '',
      stderr: expect.stringMatching(/no ticks/),
    });
    const excel = file('a=b.txt', Buffer.from('\uFEFFAmount\tItem\r\n250\tthé\r\n5\tjam\r\n', 'utf16le'));
    expect(jsonLines(deltaboard('run', path, '--json', '--data', `orders=${excel}`).stdout)).toEqual([
      { tick: 0, outputs: { result: [[['thé', 250], 1]] } },
    ]);
  });

  test('adds each file to what tick 0 has, and later ticks may delete its rows', () => {
    const ticks = [{ orders: [[['jam', 300], 1]] }, { orders: [[['tea', 250], -2]] }];
    const data = ['--data', `orders=${file('tea.csv', 'item,amount\ntea,250\n')}`];
    const { stdout } = deltaboard(
      'run',
      circuitFile('ticks.json', ORDERS, ticks),
      '--json',
      ...data,
      ...data,
    );
    expect(jsonLines(stdout).map(({ outputs }) => outputs.result)).toEqual([
      [
        [['jam', 300], 1],
        [['tea', 250], 2],
      ],
      [[['jam', 300], 1]],
    ]);
  });

  test('feeds the first iteration of an input in a scope', () => {
    const nodes = [
      { id: 'loop', op: 'scope', iterations: 2 },
      { ...ORDERS[0], op: 'input', scope: 'loop' },
      { id: 'result', op: 'output', inputs: ['orders'], scope: 'loop' },
    ];
    const data = `orders=${file('tea.csv', 'item,amount\ntea,250\n')}`;
    const { stdout } = deltaboard('run', circuitFile('scoped.json', nodes), '--json', '--data', data);
    expect(jsonLines(stdout)[0].outputs.result).toEqual([[[['tea', 250], 1]], []]);
  });

  test.each([
    ['orders=bad.csv', 1, /^bad\.csv: line 3, column 2: .*"amount".*"lots"/],
    ['orders=gone.csv', 1, /^gone\.csv: There is no such file/],
    ['large=bad.csv', 1, /"large" is neither.*"orders"/],
    ['bad.csv', 2, /SOURCE=FILE/],
  ])('%s is refused', (option, status, message) => {
    file('bad.csv', 'item,amount\ntea,1\njam,lots\n');
    const result = deltaboard('run', circuitFile('orders.json', ORDERS), '--data', option);
    expect(result).toEqual({ status, stdout: '', stderr: expect.stringMatching(message) });
  });
});

describe('a fault', () => {
  const good = { orders: [[['tea', 250], 1]] };
  const onChanges = [{ ...ORDERS[0], incremental: ['tick'] }, ...ORDERS.slice(1)];

  test.each([
    ['a division by zero', ORDERS, [['jam', 0], 1], /line 3, tick 1, node "large".*division by zero/],
    ['a deletion of nothing', ORDERS, [['jam', 5], -1], /line 6, tick 1, node "orders"/],
    ['the same where the table stores nothing', onChanges, [['jam', 5], -1], /line 6, tick 1, node "orders"/],
    ['a bad cell', ORDERS, [['jam', 'x'], 1], /line 6, tick 1, node "orders".*"amount"/],
  ])('at a tick comes after the earlier ticks: %s', (_, nodes, row, message) => {
    const path = circuitFile('late.json', nodes, [good, { orders: [row] }, good]);
    const { status, stdout, stderr } = deltaboard('run', path, '--json');
    expect([status, jsonLines(stdout).map(({ tick }) => tick)]).toEqual([1, [0]]);
    expect(stderr).toMatch(message);
  });

  test.each([
    [
      () => circuitFile('column.json', ORDERS.with(1, { ...ORDERS[1], where: 'cost > 1' })),
      /^column\.json: line 3, node "large".*cost/,
    ],
    [() => file('broken.json', '{\n  "format": deltaboard\n}'), /^broken\.json: line 2/],
    [() => file('newer.json', '{"format":"deltaboard","version":99,"nodes":[]}'), /newer/],
    [() => 'gone.json', /^gone\.json: There is no such file/],
    [() => folder, /directory/],
    [() => file('edge.facts', '1\t2'), /This is a data file/],
  ])('in the file is named: %$', (make, message) => {
    expect(deltaboard('run', make())).toEqual({
      status: 1,
      stdout: '',
      stderr: expect.stringMatching(message),
    });
  });
});

test('a reader that leaves early ends the run quietly', async () => {
  const nodes = [
    { id: 's', op: 'input' },
    { id: 'o', op: 'output', inputs: ['s'] },
  ];
  const path = circuitFile('long.json', nodes, Array(20_000).fill({ s: 1 }));
  const child = spawn(process.execPath, [CLI, 'run', path, '--json'], { cwd: folder });
  child.stdout.once('data', () => child.stdout.destroy());
  const [messages, [status]] = await Promise.all([child.stderr.toArray(), once(child, 'exit')]);
  expect([status, messages]).toEqual([0, []]);
});
