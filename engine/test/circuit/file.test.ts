import { expect, test } from 'vitest';
import { analyze, locateDiagnostics, parseCircuit, printCircuit, start, type Json } from '../../src/index.js';
import { caseText, circuit, columns, failureOf, loadCase } from '../support/circuits.js';

const TEXT = caseText('streams.json');

test.each([
  ['The file is empty', ' \n', undefined],
  ['not valid JSON', TEXT.replace('"op":"apply",', '"op":"apply"'), 7],
  ['not valid JSON', TEXT.slice(0, TEXT.indexOf('"delayed_out"')), 10],
  ['not a Deltaboard circuit', '[1, 2]', 1],
  ['not a Deltaboard circuit', 'null', 1],
  ['version 2, newer than this Deltaboard', TEXT.replace('"version": 1', '"version": 2'), 3],
  ['"version" must be a whole number', TEXT.replace('"version": 1', '"version": "1"'), 3],
  ['nodes must be a list', '{"format": "deltaboard", "version": 1}', 1],
  ['nodes[1].inputs must be a list', TEXT.replace('"inputs":["s"]', '"inputs":"s"'), 7],
  ['nodes[0].id must be text', TEXT.replace('"id":"s",', ''), 6],
  ['Two nodes have the id "s"', TEXT.replace('"id":"d",', '"id":"s",'), 11],
  ['ticks[2] must be an object', TEXT.replace('{"s":2}', '2'), 22],
  ['layout.s must be [x, y]', TEXT.replace('"ticks"', '"layout": {"s": [1]},\n"ticks"'), 19],
])('%s', (message, text, line) => {
  const failure = failureOf(() => parseCircuit(text))!;
  expect(failure.message).toContain(message);
  expect(failure.line).toBe(line);
});

test('a byte-order mark and CRLF make no difference', () => {
  expect(parseCircuit(`\uFEFF${TEXT.replaceAll('\n', '\r\n')}`)).toEqual(loadCase('streams'));
});

test('the order of keys does not show in the file', () => {
  const reversed = JSON.parse(caseText('join-distinct.json'), (_, value) =>
    value?.constructor === Object ? Object.fromEntries(Object.entries(value).reverse()) : value,
  );
  expect(printCircuit(reversed)).toBe(caseText('join-distinct.json'));
});

test('fields that this version does not know are kept', () => {
  const circuit = {
    ...loadCase('streams'),
    licence: 'CC0',
    nodes: [{ id: 's', op: 'input', colour: 'red' }],
    layout: { s: [1, 2] },
  };
  expect(parseCircuit(printCircuit(circuit))).toEqual(circuit);
  expect(analyze(circuit).diagnostics).toMatchObject([
    { severity: 'warning', message: expect.stringContaining('"colour"') },
  ]);
});

test('a problem is traced to the line of its node or its tick', () => {
  const text = TEXT.replace('2 * x', '2 * y').replace('{"s":3}', '{"s":"3"}');
  expect(locateDiagnostics(text, analyze(parseCircuit(text)).diagnostics).map(({ line }) => line)).toEqual([
    7, 23,
  ]);
});

test('the library refuses a value that is not a circuit', () => {
  expect(failureOf(() => start({ nodes: [] } as never))!.message).toContain('not a Deltaboard circuit');
});

test('Z-sets are written consolidated and sorted, and one that cannot be read stays as it was typed', () => {
  const typed = [
    [[null], 1],
    [[10], 1],
    [['9.0'], 2],
    [[3], 1],
    [[9], -1],
    [['3'], -1],
  ];
  const written = [
    [['9.00'], 1],
    [['10.00'], 1],
    [[null], 1],
  ];
  const unreadable = [
    [[2], 1],
    [['two'], 1],
    [[1], 0],
  ];
  const declared = columns('n numeric(5,2)');
  const document = (rows: Json) =>
    circuit(
      [
        { id: 'loop', op: 'scope' },
        { id: 'outer', op: 'input', columns: declared },
        { id: 'inner', op: 'input', columns: declared, scope: 'loop' },
        { id: 'fixed', op: 'constant', columns: declared, value: rows },
      ],
      [
        { outer: rows, inner: [rows, unreadable] },
        { outer: unreadable, gone: typed },
      ],
    );
  expect(parseCircuit(printCircuit(document(typed)))).toEqual(document(written));
});
