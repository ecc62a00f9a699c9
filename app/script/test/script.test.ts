import {
  addEntry,
  circuitOf,
  compileScript,
  derive,
  expandNode,
  findCounterexample,
  incrementalize,
  loadParser,
  parseCircuit,
  printCircuit,
  renameNode,
} from '@deltaboard/engine';
import { beforeAll, describe, expect, test } from 'vitest';
import { compileWithRows } from '../compile.js';
import { nodeAt } from '../places.js';
import {
  haveSameShape,
  standingOf,
  textOf,
  withCompiled,
  withLanguage,
  withScriptRows,
  withText,
} from '../script.js';
import { STARTER_SCRIPT } from '../../sql/starter.js';

beforeAll(loadParser);

function typed(text, circuit = circuitOf([]), language = 'sql') {
  const document = withText(circuit, text, language);
  return withCompiled(document, compileWithRows(language, text, document[language].data).circuit);
}

describe('a document with a script', () => {
  test('saves a line of SQL to a line, and still follows it when opened', () => {
    const saved = printCircuit(typed(STARTER_SCRIPT));
    expect(saved).toContain('\n      "FROM orders",\n');
    expect(textOf(parseCircuit(saved).sql)).toBe(STARTER_SCRIPT);
    expect(standingOf(parseCircuit(saved))).toBe('following');
  });

  test('is refused if the script is of the wrong shape', () => {
    const text = JSON.stringify({ ...circuitOf([]), sql: { lines: 'SELECT 1' } });
    expect(() => parseCircuit(text)).toThrow('sql.lines must be a list');
  });

  test('parts from it when nodes or ticks are edited, and not when nodes move', () => {
    const circuit = typed(STARTER_SCRIPT);
    expect(standingOf({ ...circuit, title: 'Shop', layout: { orders: [8, 8] } })).toBe('following');
    expect(standingOf(renameNode(circuit, 'totals', 'sums'))).toBe('edited');
    expect(standingOf(addEntry(circuit, 1, 'orders', [[[9, 'cy', 1], 1]]))).toBe('edited');
    expect(standingOf({ ...circuit, nodes: [] })).toBe('edited');
    expect(standingOf(withText({ ...circuit, sql: undefined }, 'SELECT'))).toBe('drawn');
  });

  test('keeps its shape and its ticks when a constant in a view changes', () => {
    const before = typed(STARTER_SCRIPT);
    const after = typed(STARTER_SCRIPT.replace('> 10', '> 20'), before);
    expect(haveSameShape(before.nodes, after.nodes)).toBe(true);
    expect(after.nodes.filter((node) => !before.nodes.includes(node))).toHaveLength(1);
    expect(after.ticks).toBe(before.ticks);
  });

  test('does not pass it on to derived circuits', () => {
    const circuit = typed(STARTER_SCRIPT);
    for (const derived of [incrementalize(circuit), ...derive(circuit).map((step) => step.circuit)])
      expect(derived).not.toHaveProperty('sql');
  });
});

test.each([
  ['CREATE TABLE t (a int, b text); UPDATE t SET a = a + 1', { t: [[[2, 'x'], 1]] }],
  ['CREATE TABLE t (b text, c date, a int)', { t: [[['x', null, 1], 1]] }],
  ['CREATE TABLE t (renamed int, b text)', { t: [[[1, 'x'], 1]] }],
  ['CREATE TABLE other (a int)', {}],
])('loaded rows carry over to %s', (text, entries) => {
  const rows = { columns: ['a', 'b'], rows: [[[1, 'x'], 1]] };
  const loaded = withScriptRows(typed('CREATE TABLE t (a int, b text)'), 't', rows);
  expect(standingOf(loaded)).toBe('following');
  const after = typed(text, parseCircuit(printCircuit(loaded)));
  expect(after.ticks).toEqual([entries]);
  expect(after.sql.data).toEqual({ t: rows });
});

test.each([
  ['PRIMARY', 'table'],
  ['> 10', 'filter'],
  ['VIEW', 'output'],
  ['DELETE', undefined],
])('the caret at %s is in the text of %s', (word, op) => {
  const { circuit, spans } = compileScript(STARTER_SCRIPT);
  const id = nodeAt(spans, STARTER_SCRIPT.indexOf(word));
  expect(circuit.nodes.find((node) => node.id === id)?.op).toBe(op);
});

test('an expanded outer join computes the same', () => {
  const circuit = typed(`CREATE TABLE a (x int); CREATE TABLE b (y int);
    CREATE VIEW v AS SELECT * FROM a FULL JOIN b ON x = y`);
  const expanded = expandNode(circuit, circuit.nodes.find(({ op }) => op === 'fulljoin').id);
  expect(expanded.nodes.map(({ op }) => op)).not.toContain('fulljoin');
  expect(findCounterexample(circuit, expanded, { seed: 1, trials: 30 })).toBeUndefined();
  expect(expandNode(circuit, 'a')).toBe(circuit);
});

describe('a document with a Soufflé program', () => {
  const PROGRAM = '.decl a, b(x: number) .input a .output b b(x) :- a(x).';
  const fed = () => addEntry(typed(PROGRAM, circuitOf([]), 'souffle'), 1, 'a', [[[7], 1]]);

  test('follows it whatever the ticks, and saves it under its language', () => {
    const opened = parseCircuit(printCircuit(fed()));
    expect(opened.souffle.lines).toEqual([PROGRAM]);
    expect(standingOf(opened)).toBe('following');
    expect(standingOf(renameNode(opened, 'b', 'c'))).toBe('edited');
    expect(incrementalize(opened)).not.toHaveProperty('souffle');
  });

  test('keeps the entries of an input while it is not declared', () => {
    const without = typed(PROGRAM.replace('.input a', ''), fed(), 'souffle');
    expect(without.ticks).toEqual([{}, {}]);
    const again = typed(PROGRAM, parseCircuit(printCircuit(without)), 'souffle');
    expect(again.ticks).toEqual(fed().ticks);
    expect(again.souffle.waiting).toBeUndefined();
  });

  test('has one text, and still follows it, when the language is changed', () => {
    const changed = withLanguage(fed(), 'edn');
    expect([changed.souffle, textOf(changed.edn), standingOf(changed)]).toEqual([
      undefined,
      PROGRAM,
      'following',
    ]);
  });
});
