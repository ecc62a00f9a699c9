/** Expressions that fail in PostgreSQL. The engine's message must begin with PostgreSQL's. */
export const ERROR_CASES = String.raw`
  1 / 0; 1 % 0; 1.0 / 0; 1::float8 / 0; 5::bigint / 0; INTERVAL '1 day' / 0; 2147483647 + 1; -2147483648 / -1
  32767::smallint + 1::smallint; 9223372036854775807 + 1; abs(-9223372036854775808); 1e308::float8 * 10; 1e-300::float8 * 1e-300
  3e38::real + 3e38::real; 1e10::int; 'NaN'::float8::int; 100::numeric(4,2); 1e300::float8::real; 1e200000; exp(1000::float8)
  sqrt(-1); sqrt(-1.0); ln(0); log(-1.0); 0 ^ -1; (-8.0) ^ 0.5; asin(2); factorial(-1)
  'x'::int; '1.5'::int; '99999999999'::int; ''::numeric; 'x'::float8; '1e999'::float8; 'maybe'::boolean; 1 + 'a'
  'x'::date; '2026-02-30'::date; '2026-03-01 25:00'::timestamp; 'x'::interval; '1 day 2 days'::interval; '{a'::text[]; '{a,,b}'::text[]
  '{'::jsonb; '01'::json; '"a"'::jsonb::int; jsonb_array_length('{}'); '1'::jsonb - 'a'; jsonb_build_object('a')
  DATE '5874897-12-31' + 1; TIMESTAMP '294276-12-31' + INTERVAL '1 day'; extract(hour FROM DATE '2026-03-01')
  substring('a', 1, -1); chr(0); split_part('a', ',', 0); 'ab' LIKE 'a\'; 'a' LIKE 'a' ESCAPE 'xy'; 'a' ~ '[a'
  1 + true; 1 = 'a'::text; -true; '1' + '2'; lower(1); round(1.5::float8, 1); 1 AND true; NOT 1; 1 IS TRUE; 1 LIKE 'a'
  CASE WHEN 1 THEN 2 END; CASE WHEN true THEN 1 ELSE true END; COALESCE(1, 'a'::text); ARRAY[]; ARRAY[1, true]
  true::date; DATE '2026-03-01'::int; (1, 2) = (1, 2, 3); 1 = ANY (1); (1)[1]; to_jsonb('a'); '{}'::json = '{}'::json; 1 +; (1`;

/** Expressions that PostgreSQL accepts and the engine refuses, each with words that its message must have. */
export const REFUSED_CASES: [string, string][] = [
  ['random()', 'volatile function random()'],
  ['now()', 'now() is not allowed'],
  ['CURRENT_DATE', 'CURRENT_DATE is not allowed'],
  ['CURRENT_USER', 'CURRENT_USER is not supported'],
  ['(SELECT 1)', 'subqueries'],
  ['1 IN (SELECT 1)', 'subqueries'],
  ['row_number() OVER ()', 'window function row_number()'],
  ['count(*)', 'aggregate function count()'],
  ['unnest(ARRAY[1])', 'set-returning function unnest()'],
  ["'10:00'::time", 'type "time" is not supported'],
  ["'NaN'::numeric", 'NaN is not supported'],
  ["'infinity'::date", '"infinity" is not supported'],
  ["'today'::date", '"today" is not supported'],
  ['ARRAY[ARRAY[1]]', 'more than one dimension'],
  ["'{{1}}'::int[]", 'more than one dimension'],
  ["B'01'", 'bit strings'],
  ['ROW(1, 2)', 'row values'],
  [`'a' COLLATE "unicode"`, 'collation "unicode"'],
  ["TIMESTAMP '2026-03-01' AT TIME ZONE 'Europe/Paris'", 'time zone "Europe/Paris"'],
  ["to_char(DATE '2026-03-01', 'RM')", 'pattern "RM"'],
  ["'a' ~ '(?x) a'", 'embedded options'],
  ["JSON_VALUE('1', '$')", 'JSON_VALUE'],
];
