/** Aggregates over the sample table that exercise clauses, and syntax that the catalog does not show. */
export const AGGREGATE_CASES = `
  count(*); count(NULL); count(DISTINCT c_numeric); count(*) FILTER (WHERE c_boolean); sum(1); max('a'); count(*) * 2 + 1
  sum(DISTINCT c_smallint); avg(DISTINCT c_integer) FILTER (WHERE c_integer > 0); sum(c_numeric_6_2 * c_smallint)
  max(c_varchar_5); min(c_char_3); COALESCE(sum(c_integer) FILTER (WHERE false), 0); round(avg(c_numeric_6_2), 1)
  string_agg(DISTINCT c_text, '|'); string_agg(c_text, c_varchar_5 ORDER BY c_text DESC, c_varchar_5)
  string_agg(DISTINCT c_varchar_5, ',' ORDER BY c_varchar_5 DESC); array_agg(DISTINCT c_integer ORDER BY c_integer DESC)
  array_agg(c_date ORDER BY c_boolean NULLS FIRST, c_date DESC NULLS LAST); sum(c_smallint ORDER BY c_text)
  JSON_ARRAYAGG(c_integer ORDER BY c_integer); JSON_ARRAYAGG(c_text ORDER BY c_text NULL ON NULL RETURNING jsonb)
  JSON_OBJECTAGG(c_boolean: 1) FILTER (WHERE c_boolean); JSON_OBJECTAGG('k' VALUE NULL::int ABSENT ON NULL RETURNING jsonb)
  JSON_OBJECTAGG('k': 1 WITH UNIQUE KEYS); jsonb_object_agg(c_text, 1); jsonb_object_agg_strict(1, 'null'::jsonb)
  jsonb_agg_strict('null'::jsonb); json_agg(c_integers ORDER BY c_integers)
  mode() WITHIN GROUP (ORDER BY c_boolean DESC); percentile_cont(0.5) WITHIN GROUP (ORDER BY c_smallint)
  percentile_disc(0.3) WITHIN GROUP (ORDER BY c_text DESC); percentile_cont(ARRAY[0.25, 0.75]) WITHIN GROUP (ORDER BY c_integer)
   percentile_disc(NULL::float8) WITHIN GROUP (ORDER BY c_integer)
  sum(c_text); sum(sum(c_integer)); c_integer + count(*); mode(c_integer); sum(c_integer) WITHIN GROUP (ORDER BY c_integer)
  count(); sum(*); count(DISTINCT c_json); array_agg(DISTINCT c_integer ORDER BY c_text); count(*) FILTER (WHERE 1)`;
