import { expect, test } from 'vitest';
import { parseJson } from '../../src/algebra/sql/jsonb.js';
import { findItems } from '../../src/expression/tables/json-path/evaluate.js';
import {
  CircuitError,
  DataError,
  ExpressionError,
  formatValue,
  parseType,
  parseValue,
  readValue,
  writeValue,
} from '../../src/index.js';
import { AGGREGATE_CASES } from '../expression/cases/aggregates.js';
import { VALUE_CASES } from '../expression/cases/values.js';
import { SAMPLES } from '../expression/support/samples.js';
import { DOCUMENTS, PATHS } from '../operators/unnest-json.js';
import { circuit, columns, outputsOf } from '../support/circuits.js';
import { fuzz } from '../support/fuzz.js';

const isRefusal = (error: unknown) => error instanceof DataError || error instanceof ExpressionError;

const casesIn = (text: string) => text.split(/;\s+|\n/).flatMap((line) => line.trim() || []);

function valueOf(select: string) {
  const nodes = [
    { id: 't', op: 'table', columns: columns('a integer') },
    { id: 'm', op: 'map', inputs: ['t'], select },
    { id: 'o', op: 'output', inputs: ['m'] },
  ];
  return outputsOf(circuit(nodes, [{ t: [[[1], 1]] }]))[0].o[0]?.[0][0];
}

test('an expression gives a value or a diagnostic', () => {
  const samples = [...Object.values(VALUE_CASES), AGGREGATE_CASES].flatMap(casesIn);
  const { accepted, refused } = fuzz(valueOf, samples, {
    count: 3000,
    words: ['a', 'NULL', 'numeric', 'interval', 'jsonb'],
  });
  expect(Math.min(accepted, refused)).toBeGreaterThan(100);
});

test.each(Object.entries(SAMPLES))(
  'a literal of type %s is refused, or gives a value that reads back',
  (name, samples) => {
    const type = parseType(name);
    const read = (text: string) => {
      const value = parseValue(text, type);
      const again = () => formatValue(readValue(writeValue(value, type), type), type);
      expect(again).not.toThrow();
    };
    const words = 'day hours mons ago P T BC pm e infinity'.split(' ');
    expect(fuzz(read, samples, { count: 400, words, isRefusal }).accepted).toBeGreaterThan(0);
  },
);

test('a JSON path gives items or a diagnostic', () => {
  const documents = DOCUMENTS.slice(0, 4).map(parseJson);
  const read = (path: string) => documents.map((root) => [...findItems(path, root, new Map())]);
  const words = '$ @ ** last to strict lax exists like_regex flag'.split(' ');
  const { accepted, refused } = fuzz(read, Object.values(PATHS).flat(), { count: 2000, words, isRefusal });
  expect(Math.min(accepted, refused)).toBeGreaterThan(100);
});

test('what fuzzing has found stays mended', () => {
  expect(valueOf('power(1, 0.51e999)')).toMatch(/^1(\.0+)?$/);
  expect(() => valueOf('power(1.00000000000000000001, 1e99999)')).toThrow(CircuitError);
  expect(() => parseValue(`{${'a'.repeat(10_000_000)}}`, parseType('text[]'))).toThrow(DataError);
});
