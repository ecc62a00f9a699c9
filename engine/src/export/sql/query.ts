/**
 * A Z-set in SQL. A bag is its rows, each as often as it occurs. Anything else has a column of weights, and like
 * terms need not have been collected. An integer is the weight of the row without columns, as everywhere.
 */
import { baseType, sameBaseType, type Column, type SqlType } from '../../algebra/sql/index.js';
import type { Dialect } from './dialect.js';
import type { Names } from './text.js';

/** The columns of a query, their names quoted and all different, and what it would call its weights. */
export interface Heading {
  readonly columns: readonly Column[];
  readonly weight: string;
}

export interface Query {
  readonly text: string;
  readonly isWeighted: boolean;
}

/** What FROM can read: a name, or a query under that name. */
export interface Relation extends Heading {
  readonly name: string;
  readonly isWeighted: boolean;
  readonly subquery?: string;
}

export type Clause = string | false | undefined;

const LINE = 96;

export function headingOf(columns: readonly Column[], names: Names): Heading {
  return {
    columns: columns.map(({ name, type }) => ({ name: names.take(name), type })),
    weight: names.take('weight'),
  };
}

export function indented(text: string): string {
  return text.replace(/^/gm, '  ');
}

export function parenthesized(text: string): string {
  return text.includes('\n') || text.length > LINE - 24 ? `(\n${indented(text)}\n)` : `(${text})`;
}

export function listed(lead: string, items: readonly string[]): string {
  const line = `${lead} ${items.join(', ')}`;
  return line.length <= LINE && !line.includes('\n') ? line : `${lead}\n${indented(items.join(',\n'))}`;
}

/** A row without columns is given one, which nothing reads. */
export function select(items: readonly string[], ...clauses: Clause[]): string {
  const parts = [listed('SELECT', items.length > 0 ? items : ['1 AS one']), ...clauses.filter(Boolean)];
  const line = parts.join(' ');
  return line.length <= LINE - 24 && !line.includes('\n') ? line : parts.join('\n');
}

export function named(text: string, name: string): string {
  return [name, `l.${name}`, `r.${name}`].includes(text) ? text : `${text} AS ${name}`;
}

/** These values under the heading, with these weights if there are any. */
export function rowsOf(
  out: Heading,
  values: readonly string[],
  weight: string | false,
  ...clauses: Clause[]
): Query {
  const items = values.map((value, i) => named(value, out.columns[i]!.name));
  return {
    text: select(weight ? [...items, named(weight, out.weight)] : items, ...clauses),
    isWeighted: !!weight,
  };
}

export function source({ name, subquery }: Relation, alias = name): string {
  return subquery ? `${parenthesized(subquery)} AS ${alias}` : alias === name ? name : `${name} AS ${alias}`;
}

export function derived(name: string, out: Heading, { text, isWeighted }: Query): Relation {
  return { name, columns: out.columns, weight: out.weight, isWeighted, subquery: text };
}

export function namesOf({ columns }: Heading, prefix = ''): string[] {
  return columns.map(({ name }) => prefix + name);
}

export function weightOf({ isWeighted, weight }: Relation, prefix = ''): string | false {
  return isWeighted && prefix + weight;
}

/** The relation's columns, converted as the heading needs. */
export function widened({ columns }: Heading, out: Heading, dialect: Dialect): string[] {
  return columns.map(({ name, type }, i) => {
    const wanted = out.columns[i]!.type;
    return sameBaseType(type, wanted) ? name : `${name}::${dialect.type(baseType(wanted))}`;
  });
}

export function everything(relation: Relation, out: Heading, dialect: Dialect): Query {
  return rowsOf(out, widened(relation, out, dialect), weightOf(relation), `FROM ${source(relation)}`);
}

/** SQL cannot compare json. Two values of it are the same when their texts are. */
export function isJson(type: SqlType): boolean {
  return (type.element ?? type).name === 'json';
}

export function comparable({ name, type }: Column, dialect: Dialect): string {
  return isJson(type) ? `${name}::${dialect.type({ name: 'text' })}` : name;
}

/** One row for each different row of the relation for which `having` holds. */
export function grouped(
  rows: Relation,
  out: Heading,
  weight: string | false,
  having: string,
  dialect: Dialect,
): Query {
  const keys = rows.columns.map((column) => comparable(column, dialect));
  const values = rows.columns.map(({ type }, i) =>
    isJson(type) ? `${keys[i]}::${dialect.type(type)}` : keys[i]!,
  );
  const groups = keys.length > 0 && listed('GROUP BY', keys);
  return rowsOf(out, values, weight, `FROM ${source(rows)}`, groups, `HAVING ${having}`);
}

export function sumOf(relation: Relation, dialect: Dialect): string {
  return relation.isWeighted ? `sum(${relation.weight})::${dialect.type({ name: 'bigint' })}` : 'count(*)';
}

/** With like terms collected. */
export function consolidated(relation: Relation, out: Heading, dialect: Dialect): Query {
  const sum = sumOf(relation, dialect);
  return grouped(relation, out, sum, `${sum} <> 0`, dialect);
}

/** Each row as often as its weight says. One of negative weight is lost, so there must be none. */
export function asBag(relation: Relation, dialect: Dialect): Relation {
  if (!relation.isWeighted) return relation;
  const counted = derived(relation.name, relation, consolidated(relation, relation, dialect));
  const copies = `CROSS JOIN ${dialect.copies(`l.${relation.weight}`)} AS r (n)`;
  return derived(
    relation.name,
    relation,
    rowsOf(relation, namesOf(relation, 'l.'), false, `FROM ${source(counted, 'l')}`, copies),
  );
}

/** The relation with more columns. */
export function extended(rows: Relation, added: readonly (readonly [Column, string])[]): Relation {
  const items = [...namesOf(rows), ...added.map(([{ name }, value]) => named(value, name))];
  const columns = [...rows.columns, ...added.map(([column]) => column)];
  return derived(
    rows.name,
    { ...rows, columns },
    { text: select(items, `FROM ${source(rows)}`), isWeighted: false },
  );
}
