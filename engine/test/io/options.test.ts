import { describe, expect, test } from 'vitest';
import { decodeText, previewData, readTable } from '../../src/io/index.js';
import { declare, outcomes, rowsOf } from './support.js';

describe('what is in doubt is asked, and each answer settles it', () => {
  test.each([
    [
      'd\n03/04/2026',
      { d: 'date' },
      { 'dates day-first': [['2026-04-03']], 'dates month-first': [['2026-03-04']] },
    ],
    ['n\tm\n1,234\tx', { n: 'numeric' }, { 'decimal point': [['1234']], 'decimal comma': [['1.234']] }],
    ['d\n3/14/26', undefined, { 'century 2000': [['2026-03-14']], 'century 1900': [['1926-03-14']] }],
    ['d\n14-Mar-26', { d: 'date' }, { 'century 2000': [['2026-03-14']], 'century 1900': [['1926-03-14']] }],
    ['d\n46095', { d: 'date' }, { 'epoch spreadsheet': [['2026-03-14']], 'epoch days': [['2096-03-15']] }],
    ['t\n1773480600123', { t: 'timestamp' }, { 'epoch milliseconds': [['2026-03-14 09:30:00.123']] }],
    ['n\n1\nNA', { n: 'integer' }, { 'null NA': [[1], [null]] }],
    ['a,b;c\nx,y;z', undefined, { 'separator comma': [['x', 'y;z']], 'separator semicolon': [['x,y', 'z']] }],
    ['1\tAnn', { id: 'integer', name: 'text' }, { 'header no': [[1, 'Ann']] }],
    [
      '1,Ann\n2,Bo',
      undefined,
      {
        'header no': [
          [1, 'Ann'],
          [2, 'Bo'],
        ],
        'header yes': [[2, 'Bo']],
      },
    ],
    ['who,weight\nAnn,61', undefined, { 'weight weight': [['Ann']], 'weight none': [['Ann', 61]] }],
    ['{"a":[{"n":1}],"b":[{"n":2}]}', undefined, { 'table a': [[1]], 'table b': [[2]] }],
  ])('%j', (text, types, expected) => {
    expect(outcomes((options) => rowsOf(text, types && declare(types), options))).toEqual(expected);
  });

  test('a value that contradicts the answer is refused', () => {
    expect(() => readTable('d\n03/04/2026\n04/13/2026', undefined, { dates: 'day-first' })).toThrow(
      /line 3, column 1.*day first/,
    );
  });

  test('a fraction of a day is a time, and eight digits are a date', () => {
    expect(rowsOf('t\n46095.3958333333', declare({ t: 'timestamp' }), { epoch: 'spreadsheet' })).toEqual([
      ['2026-03-14 09:30:00'],
    ]);
    expect(rowsOf('d\n20260314', declare({ d: 'date' }))).toEqual([['2026-03-14']]);
  });

  test('a code page is named', () => {
    const moscow = Uint8Array.of(0xcc, 0xee, 0xf1, 0xea, 0xe2, 0xe0);
    expect(decodeText(moscow, 'windows-1251')).toBe('Москва');
    expect(() => decodeText(moscow, 'utf-8')).toThrow('not in utf-8');
    expect(() => decodeText(moscow, 'klingon')).toThrow('no encoding called "klingon"');
  });
});

test('NULL and \\N are missing values except in text', () => {
  expect(rowsOf('n,t\nNULL,NULL\n\\N,\\N', declare({ n: 'integer', t: 'text' }))).toEqual([
    [null, 'NULL'],
    [null, '\\N'],
  ]);
});

test('columns are renamed, retyped and left out', () => {
  const text = 'zip,Unit cost,note\n1234,2.5,x';
  const corrections = [
    { of: 0, type: 'text' },
    { of: 'Unit cost', name: 'price' },
    { of: 2, name: null },
  ];
  const table = { columns: declare({ zip: 'text', price: 'numeric' }), rows: [[['1234', '2.5'], 1]] };
  expect(readTable(text, undefined, { corrections })).toMatchObject(table);
  expect(readTable(text, table.columns, { corrections })).toMatchObject(table);
  expect(() => readTable(text, declare({ zip: 'text' }), { corrections })).toThrow(
    'The table has no column "price"',
  );
});

describe('weights', () => {
  const who = declare({ who: 'text' });

  test('a spare column of that name is honoured', () => {
    const rows = [
      [['Ann'], 2],
      [['Bo'], -1],
    ];
    expect(readTable('Weight,who\n+2,Ann\n0,Cy\n−1,Bo', who).rows).toEqual(rows);
    expect(readTable('who,weight\nAnn,2\nBo,-1').rows).toEqual(rows);
    expect(readTable('[{"who":"Ann","weight":2},{"who":"Bo","weight":-1}]', who).rows).toEqual(rows);
    expect(readTable('who,n\nAnn,2\nBo,-1', who, { weight: 'n' }).rows).toEqual(rows);
  });

  test('a table’s own column of that name is data', () => {
    const columns = declare({ who: 'text', weight: 'integer' });
    expect(readTable('who,weight\nAnn,61', columns).rows).toEqual([[['Ann', 61], 1]]);
    expect(readTable('who,WEIGHT,_weight\nAnn,61,-3', columns).rows).toEqual([[['Ann', 61], -3]]);
    expect(readTable('who,weight\nAnn,61.5').rows).toEqual([[['Ann', '61.5'], 1]]);
  });

  test.each(['61.5', '', 'x', '9007199254740992'])('%j is no weight', (cell) => {
    expect(() => readTable(`who,weight\nAnn,1\nBo,${cell}`, who)).toThrow(/line 3, column 2: .*whole number/);
  });
});

describe('ticks', () => {
  const ticksOf = (text, spread?, columns = declare({ k: 'text' })) =>
    readTable(text, columns, { spread }).ticks.map((rows) => rows.map(([[k]]) => k).join(''));

  test('by count', () => expect(ticksOf('k\na\nb\nc\nd\ne', { rows: 2 })).toEqual(['ab', 'cd', 'e']));

  test('by a column, in the order of its type', () => {
    expect(ticksOf('k,n\na,10\nb,9\nc,10.0', { column: 'n' })).toEqual(['b', 'ac']);
    expect(ticksOf('k,Day\na,01/02/2026\nb,13/01/2026', { column: 'day' })).toEqual(['b', 'a']);
    expect(ticksOf('k\nb\na\nb', { column: 'k' })).toEqual(['a', 'bb']);
  });

  test('a column called tick gives the numbers', () => {
    const text = 'tick,k\n3,a\n1,b';
    expect(ticksOf(text)).toEqual(['', 'b', '', 'a']);
    expect(ticksOf(text, { column: 'tick' })).toEqual(['', 'b', '', 'a']);
    expect(ticksOf(text, 'one')).toEqual(['ab']);
  });

  test('by batch', () => {
    expect(ticksOf('[{"k":"a"},{"k":"b"}]\n[]\n{"k":"c"}\n[]', 'batches')).toEqual(['ab', '', 'c', '']);
  });

  test('a file without rows is one empty tick', () => expect(ticksOf('k\n', { rows: 2 })).toEqual(['']));

  test.each([
    ['k,n\na,1\nb,', { column: 'n' }, /line 3, column 2: .*no tick/],
    ['k,tick\na,-1', undefined, /line 2, column 2: .*negative/],
    ['k,tick\na,100000', undefined, /100,000 ticks, which is the limit/],
    ['k\na', { column: 'day' }, /no column "day"/],
    ['k\na', 'batches', /Only JSON/],
  ])('%j is refused', (text, spread, message) => expect(() => ticksOf(text, spread)).toThrow(message));
});

describe('Soufflé facts', () => {
  const read = (text, columns?) => rowsOf(text, columns, { format: 'facts' });
  const columns = declare({ n: 'integer', s: 'text' });

  test('go by position, and every character counts', () => {
    expect(read('1\t "a", b \r\n  \r\n2\t\r\n3\tNULL', columns)).toEqual([
      [1, ' "a", b '],
      [2, ''],
      [3, 'NULL'],
    ]);
    expect(read('', columns)).toEqual([]);
    expect(read('1\tx\n2\ty')).toEqual([
      [1, 'x'],
      [2, 'y'],
    ]);
  });

  test.each([
    ['1\ta\n\tb', /line 2, column 1/],
    ['1\ta\n2', /line 2: This row has 1 cell/],
    ['1\ta\tb', /line 1: This row has 3 cells, but the table has 2/],
  ])('%j is refused', (text, message) => expect(() => read(text, columns)).toThrow(message));
});

describe('a preview', () => {
  const preview = (text, columns?) =>
    previewData(new TextEncoder().encode(text).buffer, columns, {}, async () => []);

  test('shows the columns of a file that cannot be read yet', async () => {
    expect(await preview('id,Day\n1,03/04/2026')).toMatchObject({
      table: undefined,
      question: { topic: 'dates' },
      fields: [
        { name: 'id', type: 'integer', samples: ['1'] },
        { name: 'day', type: 'date', samples: ['03/04/2026'] },
      ],
    });
  });

  test('says whether the rows could be a table', async () => {
    expect((await preview('k,weight\na,1\na,-1')).fitsTable).toBe(true);
    expect((await preview('k,weight\na,1\nb,-1')).fitsTable).toBe(false);
    expect((await preview('tick,k,weight\n1,a,1\n0,a,-1')).fitsTable).toBe(false);
  });
});
