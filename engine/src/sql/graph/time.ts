/** The time in a query: a subquery on a relation that always has exactly one row. */
import { TIMESTAMP } from '../../algebra/sql/index.js';
import type { Expr } from '../../expression/index.js';
import type { Relation, Source } from './box.js';
import { fieldsIn, newField, type Field } from './field.js';

export const CLOCK: Relation = { name: 'now', columns: [{ name: 'now', type: TIMESTAMP }], time: 'clock' };

export function watermarkOf(of: Relation, column: number): Relation {
  return {
    name: 'watermark',
    columns: [{ name: 'watermark', type: of.columns[column]!.type }],
    time: { of, column },
  };
}

/** A fresh reading of one of those relations. */
export function timeSource(relation: Relation): Source {
  return {
    kind: 'source',
    relation,
    fields: relation.columns.map(({ name, type }) => newField(name, type)),
    keys: [],
  };
}

export function timeField(relation: Relation): Field {
  const box = timeSource(relation);
  return { ...newField(relation.name, box.fields[0]!.type), subquery: { kind: 'value', box } };
}

/** The relation, if the expression is such a field. */
export function timeIn(expr: Expr): Relation | undefined {
  const box = (expr as Field).subquery?.box;
  return box?.kind === 'source' && box.relation.time ? box.relation : undefined;
}

export function hasOnlyTimeSubqueries(expr: Expr): boolean {
  return fieldsIn(expr).every((field) => !field.subquery || timeIn(field));
}
