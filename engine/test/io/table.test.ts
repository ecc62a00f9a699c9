import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { readTable } from '../../src/io/index.js';
import { declare, rowsOf } from './support.js';

/** The type and values of a column of these cells. */
function column(cells, type?, separator = '\t') {
  const text = ['k', ...cells].map((cell, i) => `${i ? 'x' : 'key'}${separator}${cell}`).join('\n');
  const { columns, rows } = readTable(text, type && declare({ key: 'text', k: type }));
  return [columns[1].type, ...rows.map(([row]) => row[1])];
}

describe('one table, saved in many ways', () => {
  const columns = declare({ order_id: 'integer', city: 'text', price: 'numeric', day: 'date' });
  const rows = [
    [[1, 'Paris, TX', '1234.50', '2026-03-14'], 1],
    [[2, 'Zürich', '7.25', '2026-01-02'], 1],
  ];
  const clean = 'order_id,city,price,day\n1,"Paris, TX",1234.50,2026-03-14\n2,Zürich,7.25,2026-01-02\n';
  const german = 'Order ID;City;Price;Day\n1;Paris, TX;1.234,50;14.03.2026\n2;Zürich;7,25;02.01.2026\n';

  test.each([
    ['clean', clean],
    ['CRLF', clean.replaceAll('\n', '\r\n')],
    ['mixed line ends', clean.replace('\n', '\r')],
    ['semicolons and decimal commas', german],
    ['a sep= line', `sep=;\r\n${german}`],
    ['tabs', german.replaceAll(';', '\t')],
    ['a title', `Orders in March\n${clean}`],
    ['a padded title and export details', `Orders,,,\nExported,2026-04-01,,\n,,,\n${clean}`],
    ['empty rows', `\n${clean.replace('\n2', '\n  \n,,,\n2')}\n\n`],
    ['a separator after each row', clean.replaceAll('\n', ',\n')],
    ['spaces around cells', clean.replace(/,(?! )/g, ' , ')],
    ['a code fence', `\`\`\`csv\n${clean}\`\`\`\n`],
    ['decomposed accents', clean.normalize('NFD')],
    [
      'US spellings',
      clean.replace('1234.50,2026-03-14', '"1,234.50",3/14/2026').replace('2026-01-02', '1/2/2026'),
    ],
    ['month names', clean.replace('2026-03-14', '14 Mar 2026').replace('2026-01-02', '"January 2, 2026"')],
  ])('%s', (_, text) => {
    const table = { columns, rows, ticks: [rows], absent: [] };
    expect(readTable(text, columns)).toEqual(table);
    expect(readTable(text)).toEqual(table);
  });

  test('declared columns are picked by name, in any order', () => {
    expect(rowsOf(german, declare({ price: 'real', orderId: 'bigint' }))).toEqual([
      [1234.5, 1],
      [7.25, 2],
    ]);
  });
});

describe('cells', () => {
  test('an unquoted empty cell is NULL, and a quoted one is empty text', () => {
    expect(rowsOf('a,b,c,d\n,""," x ",1\n"q""",,y,""')).toEqual([
      [null, '', ' x ', 1],
      ['q"', null, 'y', null],
    ]);
  });

  test.each([
    [
      ['1', '-2', ''],
      ['integer', 1, -2, null],
    ],
    [
      ['1', '9007199254740993'],
      ['bigint', 1, '9007199254740993'],
    ],
    [
      ['1', '2.50'],
      ['numeric', '1', '2.50'],
    ],
    [['1.234'], ['numeric', '1.234']],
    [
      ['1,234', '1,234,567'],
      ['integer', 1234, 1234567],
    ],
    [
      ['1\u00a0234,5', '−3'],
      ['numeric', '1234.5', '-3'],
    ],
    [
      ['1.5e3', 'NaN'],
      ['double precision', 1500, 'NaN'],
    ],
    [
      ['0E0', '0E8'],
      ['text', '0E0', '0E8'],
    ],
    [
      ['90210', '01234'],
      ['text', '90210', '01234'],
    ],
    [
      ['1', 'NA'],
      ['text', '1', 'NA'],
    ],
    [['Nan'], ['text', 'Nan']],
    [
      ['TRUE', 'false'],
      ['boolean', true, false],
    ],
    [
      ['03/04/2026', '13/04/2026'],
      ['date', '2026-04-03', '2026-04-13'],
    ],
    [
      ['2026-03-01T09:30', '2026-03-02'],
      ['timestamp', '2026-03-01 09:30:00', '2026-03-02 00:00:00'],
    ],
    [['2026-03-01 09:30+02:00'], ['timestamptz', '2026-03-01 07:30:00+00']],
  ])('%j is inferred as %j', (cells, expected) => expect(column(cells)).toEqual(expected));

  test('an integer column takes whole numbers in any spelling', () => {
    expect(column(['12.0', '1.2E+03', '007'], 'integer')).toEqual(['integer', 12, 1200, 7]);
    expect(column(['1,234'], 'integer')).toEqual(['integer', 1234]);
    expect(column(['1.234'], 'integer', ';')).toEqual(['integer', 1234]);
  });

  test('a column of numbers takes amounts as ledgers show them, in one currency', () => {
    const amounts = ['$1,234.50', '($7.25)', '-$2', '3.5-', '１２．５'];
    expect(column(amounts, 'numeric')).toEqual(['numeric', '1234.50', '-7.25', '-2', '-3.5', '12.5']);
    expect(column(['1.234,50 €'], 'numeric')).toEqual(['numeric', '1234.50']);
    expect(() => column(['$1', '€1'], 'numeric')).toThrow(/line 3, column 2: .*another currency/);
  });

  test('where every cell is quoted, an empty one is NULL', () => {
    expect(rowsOf('"a","b"\n"x",""\n"say ""y""","z"\n')).toEqual([
      ['x', null],
      ['say "y"', 'z'],
    ]);
    expect(rowsOf('"a","b"\n"x",""\n"y",\n')).toEqual([
      ['x', ''],
      ['y', null],
    ]);
  });

  test('other columns settle a spelling that one column leaves open', () => {
    expect(rowsOf('a;b;c;d\n1.234;0,5;03/04/2026;04/13/2026')).toEqual([
      [1234, '0.5', '2026-03-04', '2026-04-13'],
    ]);
  });

  test.each([
    [['03/04/2026'], undefined, /line 2, column 2: In "k", .*2026-04-03 or 2026-03-04/],
    [['13/04/2026', '04/13/2026'], 'date', /line 3, column 2: .*not written the way/],
    [['1,234'], undefined, /could be 1234 or 1.234/],
    [['1', '2.5'], 'integer', /line 3, column 2: .*integer: "2.5"/],
    [['1.23457E+15'], 'bigint', /1.23457E\+15/],
    [['3000000000'], 'integer', /out of range/],
    [['46095'], 'date', /day number/],
    [['3/14/26'], 'date', /two digits/],
    [['2026-03-01 09:30'], 'date', /time of day/],
    [['2026-03-01 09:30+02'], 'timestamp', /time zone/],
  ])('%j as %s is refused', (cells, type, message) => expect(() => column(cells, type)).toThrow(message));
});

test.each([
  ['', /empty/],
  ['a,b\n"two\nlines",1\n\nx,y,z', /line 5: This row has 3 cells/],
  ['a,b\n1,2\n3', /line 3: This row has 1 cell,/],
  ['name\nSmith, John\nDoe, Jane', /line 2: .*Put quotes/],
  ['a,b\n1,2\n"open,3\n4,5', /line 3: A quoted cell/],
  ['a,A\n1,2', /Columns 1 and 2 are both named "a"/],
  ['a,,c\n1,2,3', /line 1, column 2: .*no name/],
  ['1,Ann\n2,Bo', /line 1: .*values, not column names/],
  ['a,b;c\n1,2;3', /Both the comma and the semicolon/],
  ['item,n\ntea,2\njam,3\nTotal,5', /line 4: This row totals/],
])('%j is refused', (text, message) => expect(() => readTable(text)).toThrow(message));

test('a missing column is named beside those found', () => {
  expect(() => readTable('id,cost\n1,2', declare({ id: 'integer', price: 'integer' }))).toThrow(
    'line 1: The header has no column "price". It has "id", "cost".',
  );
});

test('the real airports keep their codes and their cities', () => {
  const { columns, rows } = readTable(readFileSync('public/data/airports.csv', 'utf8'));
  expect(columns.map(({ type }) => type).join()).toBe('text,text,text,text,text,numeric,numeric');
  expect(rows).toHaveLength(3376);
  expect(rows.filter(([[code]]) => code === '0E0' || code === '0E8')).toHaveLength(2);
  expect(rows.filter(([[, , city]]) => city === 'NA')).toHaveLength(12);
});

describe('properties', () => {
  const textOf = (...units) => fc.string({ unit: fc.constantFrom(...units), maxLength: 40 });

  test('quoted text comes back as it was written', () => {
    const cell = fc.option(textOf('a', ' ', '"', ',', ';', '\t', '\n', '1', 'é'));
    const quote = (value) =>
      value === null || value === 'q' ? (value ?? '') : `"${value.replaceAll('"', '""')}"`;
    const rows = fc.array(fc.tuple(cell, fc.constant('x'), cell), { maxLength: 5 });
    const property = fc.property(rows, fc.constantFrom(',', ';', '\t', ', '), (written, separator) => {
      const text = [['p', 'q', 'r'], ...written].map((row) => row.map(quote).join(separator)).join('\r\n');
      expect(rowsOf(text, declare({ p: 'text', q: 'text', r: 'text' }))).toEqual(written);
    });
    fc.assert(property, { seed: 1, numRuns: 1000 });
  });

  test('in a file with LF line ends, what is quoted is exact', () => {
    expect(rowsOf('a,b\n"x\r\ny\r","e\u0301"\n')).toEqual([['x\r\ny\r', 'e\u0301']]);
    expect(rowsOf('a,b\r\n"x\r\ny",z\r\n')).toEqual([['x\ny', 'z']]);
  });

  test('the apostrophe before a formula is dropped, and no other', () => {
    expect(rowsOf(`a\n'=1+1\n"''-x"\n'tis`)).toEqual([['=1+1'], ["'-x"], ["'tis"]]);
  });
});
