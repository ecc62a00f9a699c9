import { describe, expect, it } from 'vitest';
import { DataError, ExpressionError } from '../../src/algebra/errors.js';
import type { Json } from '../../src/algebra/json.js';
import { civilFromDays, daysFromCivil } from '../../src/algebra/sql/calendar.js';
import {
  BIGINT,
  converter,
  DATE,
  Decimal,
  formatValue,
  INTEGER,
  NUMERIC,
  parseType,
  parseValue,
  printType,
  readValue,
  TIMESTAMP,
  TYPE_NAMES,
  writeValue,
} from '../../src/algebra/sql/index.js';
import { hashValue, sameValue } from '../../src/algebra/value.js';
import { SAMPLES } from './support/samples.js';

describe('types', () => {
  it.each([
    ['INT4', 'integer'],
    ['float8', 'double precision'],
    ['float(10)', 'real'],
    [' decimal ( 10 , 2 ) ', 'numeric(10,2)'],
    ['numeric(5)', 'numeric(5,0)'],
    ['character  varying(5)[]', 'varchar(5)[]'],
    ['character', 'char(1)'],
    ['bpchar', 'bpchar'],
    ['timestamp(3) without time zone', 'timestamp(3)'],
    ['timestamp with time zone', 'timestamptz'],
    ['int array', 'integer[]'],
  ])('reads %j as %s', (text, printed) => {
    expect(printType(parseType(text))).toBe(printed);
    expect(parseType(printed)).toEqual(parseType(text));
  });

  it('reads every name that it offers', () => {
    expect(TYPE_NAMES.map((name) => parseType(name).name)).toEqual(TYPE_NAMES);
  });

  it.each(['', 'money', 'int(4)', 'varchar(0)', 'numeric(1001)', 'int[][]', 'text;', 'constructor'])(
    'refuses %j',
    (text) => {
      expect(() => parseType(text)).toThrow(ExpressionError);
    },
  );
});

describe('JSON forms', () => {
  it.each<[string, Json, Json]>([
    ['bigint', '12', 12],
    ['bigint', '9007199254740992', '9007199254740992'],
    ['numeric(10,2)', 49.9, '49.90'],
    ['numeric', 1e-7, '0.0000001'],
    ['real', 0.1, 0.1],
    ['float8', '-Infinity', '-Infinity'],
    ['char(3)', 'a', 'a  '],
    ['varchar(1)', 'a  ', 'a'],
    ['timestamp', '2026-03-01T09:30:00.500', '2026-03-01 09:30:00.5'],
    ['interval', '36 hours', '36:00:00'],
    ['date[]', ['2026-03-01', null], ['2026-03-01', null]],
    ['jsonb', '{"b":1,"a":1.0}', '{"a": 1.0, "b": 1}'],
    ['jsonb', null, null],
  ])('%s reads %j and writes %j', (name, given, written) => {
    expect(writeValue(readValue(given, parseType(name)), parseType(name))).toEqual(written);
  });

  it.each<[string, Json, string]>([
    ['integer', 1.5, 'expected a whole number for type integer, but found 1.5'],
    ['integer', '1', 'but found "1"'],
    ['integer', 2 ** 31, 'out of range'],
    ['bigint', 2 ** 53, 'a string of digits'],
    ['bigint', '9223372036854775808', 'out of range'],
    ['numeric(3,2)', '10', 'overflow'],
    ['real', 1e39, 'out of range'],
    ['float8', '1.5', 'expected a number'],
    ['text', 1, 'expected a string'],
    ['varchar(2)', 'abc', 'too long'],
    ['boolean', 'true', 'true or false'],
    ['date', '2026-02-29', 'out of range'],
    ['integer[]', [[1]], 'whole number'],
    ['jsonb', { a: 1 }, 'expected a string'],
    ['jsonb', '['.repeat(600) + ']'.repeat(600), 'nested'],
  ])('%s refuses case %#', (name, given, message) => {
    expect(() => readValue(given, parseType(name))).toThrow(DataError);
    expect(() => readValue(given, parseType(name))).toThrow(message);
  });
});

it.each(Object.keys(SAMPLES))('%s survives text and JSON', (name) => {
  const type = parseType(name);
  for (const value of SAMPLES[name]!.map((text) => parseValue(text, type))) {
    expect(parseValue(formatValue(value, type), type)).toEqual(value);
    expect(sameValue(readValue(JSON.parse(JSON.stringify(writeValue(value, type))), type), value)).toBe(true);
  }
});

it.each([
  ['numeric', '1.5', '1.500000000000000000000000000000'],
  ['numeric', '0', '-0.00'],
  ['interval', '1 mon', '29 days 24:00:00'],
  ['jsonb', '{"a": [1.0], "b": 2}', '{"b": 2.00, "a": [1]}'],
  ['float8[]', '{0,NaN}', '{-0,NaN}'],
])('%s: %s and %s are one value with one hash', (name, first, second) => {
  const [a, b] = [parseValue(first, parseType(name)), parseValue(second, parseType(name))];
  expect(sameValue(a, b)).toBe(true);
  expect(hashValue(a)).toBe(hashValue(b));
});

it('converts only where the representation changes', () => {
  expect(converter(INTEGER, BIGINT)).toBeUndefined();
  expect(converter(parseType('numeric(5,2)'), NUMERIC)).toBeUndefined();
  expect([3, null].map((value) => converter(INTEGER, NUMERIC)!(value))).toEqual([Decimal.of(3), null]);
  expect(converter(DATE, TIMESTAMP)!(1)).toBe(86_400_000_000);
});

it("keeps JavaScript's calendar", () => {
  for (
    let days = -2_400_000;
    days < 90_000_000;
    days += Math.abs(days) < 1500 ? 1 : days < 200_000 ? 997 : 99_991
  ) {
    const date = new Date(days * 86_400_000);
    const { year, month, day } = civilFromDays(days);
    expect([year, month, day]).toEqual([date.getUTCFullYear(), date.getUTCMonth() + 1, date.getUTCDate()]);
    expect(daysFromCivil(year, month, day)).toBe(days);
  }
});
