/** Expressions whose name, type and value must be PostgreSQL's. Semicolons and line ends separate them. */
export const VALUE_CASES: Record<string, string> = {
  literals: String.raw`
    0; -1; 2147483648; -2147483648; 9223372036854775808; 1.50; .5; 5.; 1e3; 1.5e-3; 0x1F; 1_000_000; 0xFFFFFFFFF
    ''; 'it''s'; E'a\nb'; $$x$$; U&'\+01F600'; NULL; true; false; 'a' COLLATE "C"; 1 AS "Mixed Case"; 1 one`,
  logic: `
    NULL AND false; NULL AND true; NULL OR true; NULL OR false; NOT NULL; 't' AND 'yes'; NULL IS UNKNOWN; NULL IS NOT TRUE
    1 IS DISTINCT FROM NULL; NULL IS NOT DISTINCT FROM NULL; 1 ISNULL; 'a' NOTNULL; NULLIF(1, 1.0); NULLIF(1, 2::bigint)
    CASE 2 WHEN 1 THEN 'a' WHEN 2 THEN 'b' END; CASE WHEN false THEN 1 ELSE 2.5 END; CASE 'a' WHEN 'a' THEN 1 END
    CASE WHEN true THEN 1 ELSE 1 / 0 END; COALESCE(1, 1 / 0); false AND 1 / 0 = 1; COALESCE(NULL, NULL)
    GREATEST(1, NULL, 2.5); LEAST('b', 'a'); CASE WHEN true THEN 'a'::varchar ELSE 'b'::text END
    COALESCE('a'::varchar, 'b'::text); COALESCE('a'::char(2), 'b'::text); COALESCE(1::real, 1.5)`,
  comparisons: `
    2 BETWEEN 1 AND 3; 2 NOT BETWEEN 3 AND 1; 2 BETWEEN SYMMETRIC 3 AND 1; 2 NOT BETWEEN SYMMETRIC 3 AND NULL
    1 IN (1, NULL); 1 IN (2, NULL); 1 NOT IN (2, NULL); 1 NOT IN (2, 3); 1 IN (1.0, '2'); 'a' IN ('a'); NULL IN (1, 2)
    0.1::real IN (0.1, 0.2); 0.1::real = 0.1; 'NaN'::float8 IN ('NaN', 1); 'a'::char(3) IN ('a', 'b'); 1 != 2
    1 = ANY ('{1,2}'); 1 = ANY ('{}'); NULL = ALL ('{}'::int[]); 1 < ALL (ARRAY[2, NULL]); 1 = SOME (NULL::int[])
    'ab' LIKE ANY (ARRAY['x', 'a%']); 1.5 > ALL (ARRAY[1, 0])
    (1, 2) = (1, 2); (1, NULL) = (2, 2); (1, NULL) <> (1, 2); (1, 2) < (1, 3); (1, 2) <= (1, 2); (NULL::int, 1) < (1, 2)
    (1, NULL) < (2, 0); (1, 2, 3) >= (1, 2, 4); (1, 'a') IN ((2, 'b'), (1, 'a')); (1, 2) NOT IN ((1, NULL))
    (1, NULL) IS NULL; (1, NULL) IS NOT NULL; ROW(1, NULL) IS DISTINCT FROM ROW(1, NULL); (1, 5) BETWEEN (1, 2) AND (2, 0)
    '😀' > U&'\\FFEE'; 'a' < 'B'; 'a '::char(2) = 'a'::text; 'a '::varchar = 'a'::char(3); 9007199254740993 = 9007199254740992::float8`,
  numbers: `
    7 / 2; -7 / 2; -7 % 2; 0 * -1; 2 ^ 10; 2.0 ^ 10; 2 ^ 0.5; 10 ^ -5; -2 ^ 2; 1 / 3.0; 100000 / 3.0; 0.0001 / 3; 10 / 4::numeric
    1.10 * 2.5; 1.10 + 2; 5.5 % 2; 1::smallint + 1::smallint; 1::real + 1; 1::real * 2::real; 1 + '2'; 4503599627370497 * 3
    round(2.5); round(2.5::float8); round(5); round(1234.567, -2); round(1.5, 3); round(5, 1); trunc(-1.999, 2); ceil(-0.5)
    sqrt(2.0); sqrt(1e20); sqrt(0.0004); exp(1.0); exp(-20.5); exp(100.0); ln(2.0); ln(1.0001); ln(1e-30); log(1000.0); log(2, 1024)
    power(1.05, 360); power(1.0000001, 100000000); power(-2.0, 3); power(0.0, 0); power(9, 0.5); power(0.1, -3); abs('-2'); @ -1.5
    1e15::float8; 123456789012345::float8; 0.0001::float8; 0.00001::float8; 1e6::real; 100000::real; 0.1::real::float8; 1e23::float8
    4029020.25::real; 908522.5::real::numeric; 908523.5::real::numeric
    2.5::float8::int; 2.5::int; -2.5::int; 1.005::numeric(4,2); 1250::numeric(3,-2); 0.1::float8::numeric; 1e-20::real::numeric
    ' 12 '::int; '-0x10'::int; '1e2'::numeric; '-inf'::real; 1::float(10); true::int; 2::boolean; 1 << 33; 5 # 3; ~5; int8(2.5)`,
  text: String.raw`
    'a' || 1; 1.50 || 'a'; 'a' || true; concat('a', true, NULL, 1); 'a' || NULL; 'a' || 'b'; 'abc'::char; 'abcdef'::varchar(3)
    'a'::char(3) || 'b'; concat('a'::char(3), 'b'); length('a'::char(3)); 12345::varchar(2); char 'abc'; 'a'::char(3)::varchar
    substring('hello' FROM 2 FOR 3); substring('hello' FOR 2); substring('hello' FROM 'l+'); substr('hello', -1, 4)
    position('l' IN 'hello'); overlay('hello' PLACING 'XY' FROM 2 FOR 1); trim('  a '); trim(LEADING 'x' FROM 'xax')
    to_char(1234.5, 'FM$9,999.00'); to_char(-0.5, '99.99'); to_char(0, 'FM9.99'); to_char(1000, '99.9'); to_char(2.5::float8, '9')
    md5(''); md5(repeat('é😀', 20)); initcap('élan vital_x 1a'); lower('ΣΑΣ'); format('%I, %I', 'a', 'A b')
    '' LIKE ''; '' LIKE '%'; 'a' LIKE 'a%a'; 'a.c' LIKE 'a.c'; 'abc' LIKE 'a.c'; '50%' LIKE '50!%' ESCAPE '!'; 'a\' LIKE 'a\' ESCAPE ''
    E'a\nb' LIKE 'a_b'; 'É' ILIKE 'é'; 'a' NOT ILIKE 'A'; repeat('a', 40) LIKE repeat('%a', 20) || 'b'
    'abc' SIMILAR TO '%(b|d)%'; 'abc' SIMILAR TO 'a'; 'a.c' NOT SIMILAR TO '[a_].c'; 'a_' SIMILAR TO 'a#_' ESCAPE '#'
    substring('abcd' FROM 'a|ab|abc'); regexp_replace('a.b', '\.', '$&'); regexp_match('ab12', '([a-z]+?)(\d)'); 'A' ~ '(?i)a'
    E'a\nb' ~ '^b'; regexp_like(E'a\nb', '^b', 'n'); 'a{' ~ 'a{'; ']' ~ '[]]'; '-' ~ '[a\-z]'; 'a b' ~ '\yb\y'; 'aa' ~ '(a)\1'
    regexp_replace('abc', 'x*', '-', 'g'); regexp_split_to_array('a  b', '\s*'); regexp_replace('a+', 'a+', 'x', 'q')`,
  dates: `
    DATE '2026-3-1'; '20260301'::date; '3/1/2026'::date; 'March 1, 2026'::date; '1 Mar 2026'::date; 'epoch'::timestamp
    '2026-03-01T09:30:00Z'::timestamp; '2026-03-01 09:30+02'::timestamp; '2026-03-01 09:30-02:30'::timestamptz
    '2026-03-01 24:00'::timestamp; '2026-03-01 12:05 am'::timestamp; '2026-03-01 00:00:00.1234567'::timestamp
    '2026-03-01 00:00:00.5'::timestamp(0); '1999-03-01 00:00:00.5'::timestamp(0); '294276-12-31'::timestamp
    DATE '2024-01-31' + INTERVAL '1 month'; DATE '1998-12-01' - INTERVAL '90' DAY; DATE '2026-03-01' - '2026-01-01'
    TIMESTAMP '2026-03-01' + '1 hour'; DATE '2026-03-01' < TIMESTAMP '2026-03-01 00:00:01'; date(TIMESTAMP '1969-12-31 23:00')
    extract(year FROM DATE '2026-03-01'); extract(epoch FROM INTERVAL '1 year'); date_trunc('month', DATE '2026-03-15')
    TIMESTAMP '2026-03-01' AT TIME ZONE 'UTC'; make_interval(days => 3, secs => 1.5); make_interval(1, 2); make_interval()
    age(DATE '2026-03-01', DATE '1990-01-31'); to_char(DATE '2026-03-01', 'Mon YYYY'); to_date('01 march 26', 'DD Month YY')
    to_date('20260301', 'YYYYMMDD'); to_timestamp('1/3/2026 7:05:09.12 PM', 'DD/MM/YYYY HH12:MI:SS.MS AM')
    INTERVAL '1.5 years'; INTERVAL '1.5 mons'; INTERVAL '-1.5 weeks'; INTERVAL '1h30m'; INTERVAL '@ 2 days ago'; INTERVAL '1-2'
    INTERVAL '3 4:05:06'; INTERVAL '-1 2:03'; INTERVAL '100:00'; INTERVAL '90'; INTERVAL 'P1Y2M3DT4H5M6.5S'; INTERVAL 'P2W'
    INTERVAL '1' YEAR; INTERVAL '1.5' HOUR; INTERVAL '1 day 2:03:04' HOUR TO MINUTE; INTERVAL '2:03' MINUTE TO SECOND
    INTERVAL '1 mon' = INTERVAL '720 hours'; INTERVAL '1 mon' / 7; 2.5 * INTERVAL '1 mon 1 day'; INTERVAL '1 century 250 ms'`,
  arrays: String.raw`
    ARRAY[1, 2.5]; ARRAY['a', NULL]; ARRAY[]::int[]; ARRAY['1', '2']::int[]; ARRAY[1.5]::int[]; ARRAY[true]; ARRAY[1]::text
    '{ a b , "c,d", null, "null", e\,f }'::text[]; '{1.005}'::numeric(4,2)[]; '{1,2}'::text::int[]; ARRAY[TIMESTAMP '2026-03-01']
    (ARRAY[1, 2, 3])[2]; (ARRAY[1, 2, 3])[0]; (ARRAY[1, 2, 3])[2:]; (ARRAY[1, 2, 3])[:1.6]; (ARRAY[1, 2, 3])[3:1]
    ARRAY[1] || 2.5; ARRAY[1] || '{2}'; ARRAY['a'] || 'b'::text; ARRAY[1] || NULL; ARRAY[1, NULL] = ARRAY[1, NULL]; ARRAY[1] < '{1,0}'`,
  json: String.raw`
    '{"b": 1, "aa": 1e2, "a": 1.10, "b": [ ]}'::jsonb; '"\u00e9\n\u0001"'::jsonb; '12345678901234567890.123'::jsonb
    '{"a": 1}'::jsonb -> 'a'; '[1, 2]'::jsonb ->> -1; '{"a": [5]}'::jsonb #>> '{a,0}'; ('{"a": [5]}'::jsonb)['a'][0]
    '{"a": 1.0}'::jsonb = '{"a": 1}'; '[1, [2]]'::jsonb @> '2'; '[1]'::jsonb @> '1'; '1.5'::jsonb::int; 'true'::jsonb::boolean
    '{"a": 1}'::jsonb - 'a'; '{ "a":1 }'::json::jsonb; '{"a":1}'::jsonb::json; '{"__proto__": 1}'::jsonb; 'null'::jsonb::int
    jsonb_build_object('a', 1, 'b', ARRAY['x'], 3, NULL); json_build_object('a', 1, 'a', ARRAY[1, 2]); to_jsonb('NaN'::float8)
    jsonb_set('[1]', '{5}', '2'); jsonb_set('[1]', '{-5}', '2'); jsonb_insert('[1, 2]', '{-1}', '3', true)`,
};
