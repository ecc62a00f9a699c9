import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { afterAll, expect } from 'vitest';

/** The built command. `npm test` brings it up to date first. */
export const CLI = resolve('dist/cli.js');

export const folder = mkdtempSync(join(tmpdir(), 'deltaboard-'));
afterAll(() => rmSync(folder, { recursive: true }));

export const example = (name) => resolve(`public/examples/${name}.json`);

export function file(name, content) {
  writeFileSync(join(folder, name), content);
  return name;
}

/** Writes a circuit whose first node is on line 2, with one node and then one tick on each line. */
export function circuitFile(name, nodes, ticks = []) {
  const lines = (items) => items.map((item) => `\n${JSON.stringify(item)}`).join(',');
  return file(
    name,
    `{"format":"deltaboard","version":1,"nodes":[${lines(nodes)}],"ticks":[${lines(ticks)}]}`,
  );
}

/** Runs the command in the scratch folder. Whatever happens, it must show no stack trace or control character. */
export function deltaboard(...args) {
  const options = { cwd: folder, encoding: 'utf8', maxBuffer: 1 << 28, timeout: 100_000 } as const;
  const { status, stdout, stderr } = spawnSync(process.execPath, [CLI, ...args], options);
  expect(stderr).not.toMatch(/^\s+at /m);
  expect(stdout + stderr).not.toMatch(/[^\P{Cc}\n]|\u202e/u);
  return { status, stdout, stderr };
}

export const jsonLines = (text) =>
  text
    .split('\n')
    .filter(Boolean)
    .map((line) => JSON.parse(line));

export const ORDERS = [
  {
    id: 'orders',
    op: 'table',
    columns: [
      { name: 'item', type: 'text' },
      { name: 'amount', type: 'integer' },
    ],
  },
  { id: 'large', op: 'filter', inputs: ['orders'], where: '1000 / amount < 10' },
  { id: 'result', op: 'output', inputs: ['large'] },
];
