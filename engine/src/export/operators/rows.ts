/** The operators that treat each row by itself, and those on integers. */
import { BIGINT } from '../../algebra/sql/index.js';
import type { Value } from '../../algebra/value.js';
import { wireReader } from '../../algebra/wire-type.js';
import {
  build,
  checkExpression,
  checkPredicate,
  checkSelect,
  type NamedExpr,
} from '../../expression/index.js';
import { checkTableText, mapTableInputs } from '../../expression/tables/index.js';
import { printTableSource } from '../../expression/tables/print.js';
import { INTEGER_AS_X } from '../../operators/apply.js';
import { columnItems } from '../../operators/columns.js';
import type { Dialect } from '../sql/dialect.js';
import {
  derived,
  everything,
  headingOf,
  listed,
  named,
  namesOf,
  rowsOf,
  select,
  source,
  sumOf,
} from '../sql/query.js';
import { parenthesized, weightOf, type Query, type Relation } from '../sql/query.js';
import { Names } from '../sql/text.js';
import type { Site, Writer } from './site.js';

function selected({ parameters, types }: Site, parameter: string): NamedExpr[] | undefined {
  return parameters.optionalCode(parameter, (text) => checkSelect(text, types));
}

function projected(site: Site, items: readonly NamedExpr[], input = site.inputs[0]!): Query {
  const values = items.map(({ expr }) => site.printer(input)(expr));
  return rowsOf(site.out, values, weightOf(input), `FROM ${source(input)}`);
}

/** An integer wire as one row of one column. */
export function integerAs(name: string, wire: Relation, dialect: Dialect): Relation {
  const text = select([named(`COALESCE(${sumOf(wire, dialect)}, 0)`, name)], `FROM ${source(wire)}`);
  return derived(wire.name, { ...wire, columns: [{ name, type: BIGINT }] }, { text, isWeighted: false });
}

function constant(site: Site): Query {
  const { parameters, out, term } = site;
  const entries = parameters.read('value', (json) => wireReader(term.type)(json).toZSet().sorted()) ?? [];
  const cells = (row: readonly Value[]): string[] =>
    out.columns.map(({ type }, i) => site.printer()(build.constant(row[i] ?? null, type)));
  const [first, second] = entries;
  const isWeighted = entries.some(([, weight]) => weight !== 1);
  if (!first) return rowsOf(out, cells([]), false, 'FROM (VALUES (1)) AS v (one)', 'WHERE false');
  if (!second) return rowsOf(out, cells(first[0]), isWeighted && String(first[1]));
  const rows = entries.map(
    ([row, weight]) => `(${[...cells(row), ...(isWeighted ? [weight] : [])].join(', ')})`,
  );
  const names = [...namesOf(out), ...(isWeighted ? [out.weight] : [])];
  const values = `FROM ${parenthesized(listed('VALUES', rows))} AS v (${names.join(', ')})`;
  return rowsOf(out, namesOf(out), isWeighted && out.weight, values);
}

function unnest(site: Site): Query {
  const { parameters, types, dialect, speller } = site;
  const input = site.inputs[0]!;
  const item = parameters.code('from', (text) => checkTableText(text, types[0]!));
  const items = parameters.optionalCode('select', (text) => checkSelect(text, [types[0]!, item])) ?? [
    ...columnItems(types[0]!.columns),
    ...columnItems(item.columns, 1),
  ];
  const made = headingOf(item.columns, new Names(dialect, 'columns'));
  const resolved = mapTableInputs(item, site.over(input, made));
  const call =
    dialect.tableFunction?.(resolved, (expr) => speller.print(expr)) ??
    `LATERAL ${speller.spell((nameOf) => printTableSource(resolved, nameOf))}`;
  const values = items.map(({ expr }) => site.printer(input, made)(expr));
  const joined = `CROSS JOIN ${call} AS r (${namesOf(made).join(', ')})`;
  return rowsOf(site.out, values, weightOf(input, 'l.'), `FROM ${source(input, 'l')}`, joined);
}

export const ROW_WRITERS: Record<string, Writer> = {
  constant,
  unnest,
  unit: ({ out }) => rowsOf(out, [], false),
  delay: ({ inputs, out, dialect }) => everything(inputs[0]!, out, dialect),
  map: (site) => projected(site, selected(site, 'select')!),
  flatmap: (site) => projected(site, selected(site, 'select') ?? columnItems(site.types[0]!.columns)),
  filter(site) {
    const input = site.inputs[0]!;
    const where = site.printer(input)(
      site.parameters.code('where', (text) => checkPredicate(text, site.types)),
    );
    return rowsOf(site.out, namesOf(input), weightOf(input), `FROM ${source(input)}`, `WHERE ${where}`);
  },
  group(site) {
    const keys = selected(site, 'by')!;
    const others = columnItems(site.types[0]!.columns).filter(
      (_, index) => !keys.some(({ expr }) => expr.kind === 'column' && expr.index === index),
    );
    return projected(site, [...keys, ...(selected(site, 'select') ?? others)]);
  },
  total(site) {
    const input = site.inputs[0]!;
    const summand = site.parameters.optionalCode('expression', (text) =>
      checkExpression(text, site.types, BIGINT),
    );
    const term = summand && `COALESCE(${site.printer(input)(summand)}, 0)`;
    const weight = [term, weightOf(input)].filter(Boolean).join(' * ');
    return rowsOf(site.out, [], weight || false, `FROM ${source(input)}`);
  },
  apply(site) {
    const x = integerAs('x', site.inputs[0]!, site.dialect);
    const f = site.parameters.code('expression', (text) => checkExpression(text, [INTEGER_AS_X], BIGINT));
    return rowsOf(site.out, [], site.printer(x)(f), `FROM ${source(x)}`);
  },
  makeset(site) {
    const items = site.parameters.code('select', (text) => checkSelect(text, [INTEGER_AS_X]));
    return projected(site, items, integerAs('x', site.inputs[0]!, site.dialect));
  },
};
