import { expect, test } from 'vitest';
import { deltaboard, file, jsonLines } from './support.js';

const program = (recursion: string) => `.decl edge, path(x: symbol, y: symbol)
.input edge
.output path
path(x, y) :- edge(x, y).
path(x, z) :- ${recursion}.
`;

const paths = file('paths.dl', program('path(x, y), edge(y, z)'));

test('runs a Soufflé program on a .facts file', () => {
  const { stdout } = deltaboard(
    'run',
    paths,
    '--json',
    '--data',
    `edge=${file('edge.facts', 'a\t"b, c"\n"b, c"\t\n')}`,
  );
  const path = [
    [['"b, c"', ''], 1],
    [['a', ''], 1],
    [['a', '"b, c"'], 1],
  ];
  expect(jsonLines(stdout)).toEqual([{ tick: 0, outputs: { path } }]);
});

test('reads a .facts file as the .input describes it', () => {
  const text = '.decl a, b(x: symbol, y: symbol) .input a(delimiter=",") .input b(headers=true) .output a, b';
  const data = ['--data', `a=${file('a.facts', 'x,y\n')}`, '--data', `b=${file('b.facts', 'x\ty\np\tq\n')}`];
  const [{ outputs }] = jsonLines(deltaboard('run', file('io.dl', text), '--json', ...data).stdout);
  expect(outputs).toEqual({ 'a.out': [[['x', 'y'], 1]], 'b.out': [[['p', 'q'], 1]] });
});

test('runs an EDN query, whose transactions see the loaded rows', () => {
  const query = file(
    'pairs.edn',
    '{:find [?b] :where [[1 :g/to ?b]]} [[:db/add 1 :g/to 2]] [[:db/retract 1 :g/to 3]]',
  );
  const { stdout } = deltaboard(
    'run',
    query,
    '--json',
    '--data',
    `g/to=${file('to.csv', 'e,v\n1,2\n1,3\n')}`,
  );
  expect(jsonLines(stdout).map(({ outputs }) => outputs.result)).toEqual([
    [
      [[2], 1],
      [[3], 1],
    ],
    [[[3], -1]],
  ]);
});

test('compiles, checks and exports a program', () => {
  const compiled = file('paths.json', deltaboard('compile', paths).stdout);
  expect(deltaboard('check', compiled, file('doubling.dl', program('path(x, y), path(y, z)'))).status).toBe(
    0,
  );
  expect(deltaboard('check', paths, file('two.dl', program('edge(x, y), edge(y, z)'))).status).toBe(1);
  expect(deltaboard('export', paths, '--to', 'postgres').stdout).toContain('WITH RECURSIVE');
});

test('shows a fault on its line', () => {
  const { status, stderr } = deltaboard('run', file('loop.dl', program('edge(x, z), !path(z, x)')));
  expect(status).toBe(1);
  expect(stderr).toMatch(/loop\.dl.*5.*28.*path → not path\n {2}5 \| path\(x, z\).*\n {4}\| {28}\^{10}\n/);
});
