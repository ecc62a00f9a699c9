import { quoteIdentifier } from '../../expression/index.js';

/** What the SQL standard, Feldera or Materialize reserves and PostgreSQL does not. A name that is quoted needlessly is the same name. */
const RESERVED = new Set(
  `abs allocate allow alter are array_max_cardinality asensitive asof at atomic avg begin begin_frame begin_partition between
  bigint bit blob boolean by call called cardinality cascaded ceil ceiling char char_length character character_length
  classifier clob close coalesce collect commit condition connect contains convert corr corresponding count covar_pop
  covar_samp cube cume_dist current current_path current_row cursor cycle date datetime day deallocate dec decimal declare
  define delete dense_rank deref describe deterministic disallow discard disconnect double drop dynamic each element
  emit_final empty end_frame end_partition equals escape every exclude exec execute exists exp explain extend external
  extract filter first_value float floor frame_row free friday function fusion get global grouping groups hold hour
  identity if import indicator initial inout insensitive insert int integer interned intersection interval json_array
  json_arrayagg json_exists json_object json_objectagg json_query json_scope json_value lag language large last_value
  lateness lead like_regex ln local lower map match match_condition match_number match_recognize matches materialized max
  measure measures member merge method min minus minute mod modifies module monday month multiset national nchar nclob new
  next no none normalize now nth_value ntile nullif numeric occurrences_regex octet_length of old omit one open options
  ordinal out over overlay parameter partition pattern per percent percent_rank percentile_cont percentile_disc period
  permute pivot portion position position_regex power precedes precision prepare prev procedure qualify range rank reads
  real recursive ref referencing regr_avgx regr_avgy regr_count regr_intercept regr_r2 regr_slope regr_sxx regr_sxy
  regr_syy release remove reset result return returns revoke rlike rollback rollup row row_number rows running safe_cast
  safe_offset safe_ordinal saturday savepoint scope scroll search second seek sensitive set show skip smallint specific
  specifictype sql sqlexception sqlstate sqlwarning sqrt start static stddev_pop stddev_samp stream submultiset subset
  substring substring_regex succeeds sum sunday system system_time thursday time timestamp timezone_hour timezone_minute
  tinyint translate translate_regex translation treat trigger trim trim_array truncate try_cast tuesday uescape unknown
  unnest unpivot unsigned update upper upsert uuid value value_of values var_pop var_samp varbinary varchar variant varying
  versioning watermark wednesday whenever width_bucket within without year`.split(/\s+/),
);

export function isPlainWord(name: string): boolean {
  return quoteIdentifier(name) === name && !RESERVED.has(name);
}
