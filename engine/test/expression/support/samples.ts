/** Values of every type, chosen to sit on edges, and a table with a column of each. */
import { parseType, parseValue, printType, type Column } from '../../../src/algebra/sql/index.js';
import { quoteLiteral } from '../../../src/expression/index.js';

const split = (texts: string): string[] => texts.split('|');

const MOMENTS = split(
  '2026-03-01 09:30:00|2024-02-29 23:59:59.999999|2024-01-31 12:00:00.5|1969-12-31 23:59:58.25|2000-01-01|2021-01-03 00:00:01|1600-12-31 06:07:08|0044-03-15 12:00 BC|2999-12-30 01:02:03.000004',
);

export const SAMPLES: Record<string, string[]> = {
  smallint: split('0|1|-1|2|7|-30|32767|-32768'),
  integer: split('0|1|-1|2|3|-2|5|12|-7|100|2024|2147483647|-2147483648'),
  bigint: split(
    '0|1|-3|10|4294967296|9007199254740991|-9007199254740993|9223372036854775807|-9223372036854775808',
  ),
  numeric: split(
    '0|1|1.0|-1.50|2.5|0.5|3|10|0.00012|0.999|99999.99|-12345.678901|10000|123456789012345678901234567890.5',
  ),
  'numeric(6,2)': split('0|49.9|-0.01|9999.99|2.5'),
  real: split('0|1|-1.5|0.1|2.5|16777216|1e-10|3e38|NaN|Infinity'),
  'double precision': split(
    '0|-0|1|-1|0.5|2.5|-3.5|0.1|10|1e15|123456.789|1e-300|1e308|NaN|Infinity|-Infinity',
  ),
  text: [
    '',
    'a',
    'b',
    'ab',
    'Hello, wörld',
    ' a b ',
    'a,b,,c',
    '12',
    '-1.5',
    '😀é\uffee',
    "it's",
    'a%',
    '_b',
    'true',
    '2026-03-01',
    'x\\y"',
  ],
  'varchar(5)': ['', 'a', 'a  ', 'abcde', '7'],
  'char(3)': ['', 'a', 'ab', 'abc', '12'],
  boolean: ['true', 'false'],
  date: split(
    '2026-03-01|2024-02-29|2024-01-31|1969-12-31|2000-01-01|2021-01-03|2024-12-30|0001-01-01|0044-03-15 BC',
  ),
  timestamp: MOMENTS,
  timestamptz: MOMENTS.slice(0, 5),
  interval: split(
    '0|1 day|24 hours|1 mon|-1 mon +3 days|1 year 2 mons 3 days 04:05:06.789|-00:00:01.5|45 days -30 hours|-14 mons|250 years',
  ),
  jsonb: split(
    'null|1.50|"a"|true|[]|{}|[1, "a", null, [2]]|["a", "b"]|{"a": 1}|{"ab": {"b": [1, 2]}, "b": null, "a": [{"a": 1}]}',
  ),
  json: split('null|1.50|"a\\n"|[ 1, "a" ,null,[2 ] ]| {"a" : 1, "b":{"a": [ ]}, "a":2} '),
  'integer[]': split('{}|{1}|{1,2,3}|{3,NULL,1,1}|{2,1}'),
  'numeric[]': split('{}|{1.0,2.50}|{1,NULL}'),
  'double precision[]': split('{}|{0.5}|{0,NULL,0.25,1}'),
  'text[]': split('{}|{a}|{a,b}|{ab,b,0}|{a,-1,a}|{1}|{"a b",NULL,"","NULL","q\\""}'),
};

export const COLUMNS: Column[] = Object.keys(SAMPLES).map((type) => ({
  name: `c_${type.replace('[]', 's').replace(/\W+/g, '_').replace(/_$/, '')}`,
  type: parseType(type),
}));

export const columnName = (_: number, index: number): string => COLUMNS[index]!.name;

/** Each column walks through its samples and NULL, out of step with the others. */
const TEXT_ROWS = Array.from({ length: 40 }, (_, row) =>
  Object.values(SAMPLES).map(
    (texts, column) => texts[(row + column * Math.floor(row / 8)) % (texts.length + 1)] ?? null,
  ),
);

export const ROWS = TEXT_ROWS.map((row) =>
  row.map((text, i) => (text === null ? null : parseValue(text, COLUMNS[i]!.type))),
);

export const CREATE_SAMPLES = `
  CREATE TABLE samples (id integer, ${COLUMNS.map(({ name, type }) => `${name} ${printType(type)}`).join(', ')});
  INSERT INTO samples VALUES ${TEXT_ROWS.map((row, id) => `(${id}, ${row.map((text) => (text === null ? 'NULL' : quoteLiteral(text))).join(', ')})`).join(', ')}`;
