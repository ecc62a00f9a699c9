import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { circuitFile, deltaboard, example, file, folder, ORDERS } from './support.js';

const SCRIPT = `CREATE TABLE t (n integer); CREATE VIEW v AS SELECT n FROM t WHERE n > 1; INSERT INTO t VALUES (1), (2); DELETE FROM t;`;

test('a script leaves as SQL, and its ticks with --ticks', () => {
  const script = file('small.sql', SCRIPT);
  expect(deltaboard('export', script, '--to', 'materialize').stdout).toContain(
    'CREATE MATERIALIZED VIEW v AS\nSELECT n FROM t WHERE n > 1;',
  );
  const { stdout } = deltaboard(
    'export',
    script,
    '--to',
    'postgres',
    '--ticks',
    '--data',
    `t=${file('rows.csv', 'n\n7\n')}`,
  );
  expect(stdout).toContain('-- Tick 0\nBEGIN;\nINSERT INTO t VALUES (1), (2), (7);\nCOMMIT;');
});

test('a refusal names the line, the node and the reason', () => {
  const { status, stdout, stderr } = deltaboard('export', example('minimum'), '--to', 'postgres');
  expect([status, stdout]).toEqual([1, '']);
  expect(stderr).toMatch(/minimum\.json: line 10, node "change": .*remembers earlier ticks/);
});

test('a circuit without positions is laid out, and its PNG is its SVG at twice the size', () => {
  const path = circuitFile('orders.json', ORDERS);
  const [, width] = /<svg [^>]*?width="(\d+)"/.exec(deltaboard('export', path, '--to', 'svg').stdout)!;
  expect(deltaboard('export', path, '--to', 'png', '-o', 'orders.png')).toMatchObject({
    status: 0,
    stderr: '',
  });
  const png = readFileSync(join(folder, 'orders.png'));
  expect([png.toString('latin1', 1, 4), png.readUInt32BE(16)]).toEqual(['PNG', 2 * Number(width)]);
});

test('--derivation draws every step', () => {
  const { stdout } = deltaboard('export', example('large-orders'), '--to', 'tikz', '--derivation');
  expect(stdout).toMatch(/1\. The query[^]*Chain rule[^]*\\end\{document\}/);
});

test('a wire leaves as CSV or as a change file', () => {
  const script = file('small.sql', SCRIPT);
  expect(deltaboard('export', script, '--to', 'changes').stdout).toBe(
    '{"insert":{"n":2}}\n{"delete":{"n":2}}\n',
  );
  expect(deltaboard('export', script, '--to', 'csv', '--node', 't', '--tick', '0').stdout).toBe(
    '\ufeffn,weight\n1,1\n2,1\n',
  );
});

test.each([
  [2, ['--to', 'pdf'], 'Allowed choices'],
  [2, ['--to', 'svg', '--ticks'], "'--ticks' goes with"],
  [1, ['--to', 'csv'], 'say which wire with --node'],
  [1, ['--to', 'dot', '-o', 'missing/bags.dot'], 'cannot write the file'],
])('exit %i for %j', (status, args, message) => {
  expect(deltaboard('export', example('bags'), ...args)).toMatchObject({
    status,
    stderr: expect.stringContaining(message),
  });
});
