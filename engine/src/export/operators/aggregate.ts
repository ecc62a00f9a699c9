import { TEXT, type Column } from '../../algebra/sql/index.js';
import { aggregateCall, build, checkAggregation, checkSelect, mapInputs } from '../../expression/index.js';
import { printAggregateCall, type AggregateCall, type Expr } from '../../expression/index.js';
import { columnItems } from '../../operators/columns.js';
import { asBag, comparable, extended, isJson, listed, rowsOf, source } from '../sql/query.js';
import type { Query, Relation } from '../sql/query.js';
import { ascending, LISTS, thenBy } from './ordering.js';
import type { Site } from './site.js';

/** A list is sorted by its arguments, and `any_value` is the least. */
function aggregated(site: Site, rows: Relation, call: AggregateCall): Expr {
  const { speller, dialect } = site;
  const [value] = call.args as [Expr];
  if (call.name === 'any_value') {
    const instead = (name: string, arg: Expr, filter = call.filter): Expr =>
      aggregated(site, rows, aggregateCall(name, [arg], { filter }));
    if (value.type.name === 'boolean') return instead('bool_and', value);
    if (value.type.name !== 'jsonb') return build.cast(instead('min', ascending(value).expr), call.type);
    const isPresent = build.connective('and', [
      build.call('IS NOT NULL', [value]),
      ...(call.filter ? [call.filter] : []),
    ]);
    const values = speller.print(instead('array_agg', value, isPresent));
    return speller.verbatim(`(${values})[1]`, call.type);
  }
  const ordered = LISTS.test(call.name) ? { ...call, orderBy: thenBy(call.orderBy, call.args) } : call;
  const resolved = mapInputs(dialect.aggregate?.(ordered) ?? ordered, site.over(rows));
  return speller.verbatim(
    speller.spell((nameOf) => printAggregateCall(resolved, nameOf)),
    call.type,
  );
}

export function aggregate(site: Site): Query {
  const { parameters, types, dialect, speller } = site;
  const keys = [
    ...columnItems(types[0]!.columns).slice(0, types[0]!.keys),
    ...(parameters.optionalCode('by', (text) => checkSelect(text, types)) ?? []),
  ];
  const { calls, outputs } = parameters.code('select', (text) => checkAggregation(text, keys, types[0]!));
  const input = asBag(site.inputs[0]!, dialect);
  // A computed key is given a name first: GROUP BY takes a constant for a position, and matches the rest by spelling.
  const fresh = site.beside(input);
  const computed: [Column, string][] = [];
  const groups = keys.map(({ name, expr }): Column => {
    if (expr.kind === 'column') return input.columns[expr.index]!;
    computed.push([fresh(name, expr.type), site.printer(input)(expr)]);
    return computed.at(-1)![0];
  });
  const parts = [
    ...groups.map((key) =>
      build.cast(speller.verbatim(comparable(key, dialect), isJson(key.type) ? TEXT : key.type), key.type),
    ),
    ...calls.map((call) => aggregated(site, input, call)),
  ];
  const values = outputs.map(({ expr }) => speller.print(speller.resolve(expr, (_, index) => parts[index]!)));
  const from = `FROM ${source(computed.length > 0 ? extended(input, computed) : input)}`;
  const grouping =
    groups.length > 0 &&
    listed(
      'GROUP BY',
      groups.map((key) => comparable(key, dialect)),
    );
  // Without a key or a call, only HAVING makes the query give its one row.
  return rowsOf(site.out, values, false, from, grouping, parts.length === 0 && 'HAVING count(*) >= 0');
}
