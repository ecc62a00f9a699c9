import { expect, test } from 'vitest';
import { readValue, parseType } from '../../src/index.js';
import { decodeText, readTable, type ReadOptions } from '../../src/io/index.js';
import { declare } from '../io/support.js';
import { fuzz } from '../support/fuzz.js';

const COLUMNS = declare({ id: 'integer', city: 'text', price: 'numeric(8,2)', day: 'date' });

const ROW = '{"id":1,"city":"Oslo","price":49.90,"day":"2026-03-14"}';
const SCHEMA = `{"fields":[{"field":"after","fields":[{"field":"day","name":"io.debezium.time.Date"},
  {"field":"price","name":"org.apache.kafka.connect.data.Decimal","parameters":{"scale":"2"}},
  {"field":"city","name":"io.debezium.data.VariableScaleDecimal"}]}]}`;

const SAMPLES = {
  csv: [
    'id,city,price,day,weight,tick\n1,"Paris, ""TX""",1234.50,2026-03-14,1,0\n2,,7,14 Mar 2026,-1,2\n',
    'sep=;\r\nOrders in March\r\n\r\nID;City;Price;Day\r\n1;Zürich;1.234,50;14.03.2026\r\nTotal;;;\r\n',
    'id\tcity\tprice\tday\n1\t[1,2]\t1e3\t3/14/26\n2\t{a}\tNULL\t46095\n',
  ],
  json: [
    `[${ROW},{"ID":2,"tags":[1,null],"doc":{"a":[{"b":"\\u00e9"}]}}]`,
    `{"insert":${ROW}}\n[{"delete":${ROW}}]\n{"weight":-2,"data":${ROW}}\n`,
    `{"rows":[${ROW}],"count":1}`,
    '[["id","city","price","day"],[1,"a",2,null]]',
    '[[[1,"a","2.5","2026-03-14"],2]]',
    `{"op":"c","after":${ROW},"source":{"table":"t","txId":1}}\n{"op":"u","before":{"id":1},"after":${ROW}}\nnull\n{"op":"t"}`,
    `{"schema":${SCHEMA},"payload":{"op":"r","after":{"id":1,"day":20526,"price":"E34=","city":{"scale":1,"value":"AQ=="}}}}`,
  ],
  facts: ['1\tOslo\t2.5\t2026-03-14\n2\t\t7\t2026-01-02\n'],
};

const WORDS =
  'weight tick _weight insert delete op before after payload d u t 13/1/2026 1,234 NA sep= Total'.split(' ');

const ANSWERED: ReadOptions = { dates: 'month-first', century: '2000', epoch: 'spreadsheet', key: 'id' };
const READINGS: [typeof COLUMNS | undefined, ReadOptions][] = [
  [undefined, {}],
  [COLUMNS, {}],
  [COLUMNS, { ...ANSWERED, spread: { column: 'day' } }],
  [undefined, { ...ANSWERED, header: 'no', spread: 'batches' }],
  [COLUMNS, { ...ANSWERED, spread: { rows: 2 } }],
];

test.each(Object.entries(SAMPLES))(
  '%s gives rows that fit their columns, or a diagnostic',
  (format, samples) => {
    let turn = 0;
    const read = (text: string) => {
      const [declared, options] = READINGS[turn++ % READINGS.length];
      const { columns, rows, ticks } = readTable(text, declared, {
        ...options,
        format: format === 'facts' ? format : undefined,
      });
      const types = columns.map(({ type }) => parseType(type));
      for (const [row, weight] of rows) {
        expect([row.length, Number.isSafeInteger(weight)]).toEqual([types.length, true]);
        row.forEach((value, i) => readValue(value, types[i]));
      }
      expect(ticks.flat()).toHaveLength(rows.length);
    };
    const { accepted, refused } = fuzz(read, samples, { count: 500 * samples.length, words: WORDS });
    expect(Math.min(accepted, refused)).toBeGreaterThan(20);
  },
);

test('any bytes give text or a diagnostic', () => {
  const samples = [
    '\xff\xfea\0,\0b\0',
    '\xef\xbb\xbfZo\xc3\xab',
    'Zo\xeb \x80 5',
    '\xfe\xff\0a\xd8\x3d\xde\0',
  ];
  const { accepted, refused } = fuzz((text) => decodeText(Buffer.from(text, 'latin1')), samples);
  expect(Math.min(accepted, refused)).toBeGreaterThan(20);
});
