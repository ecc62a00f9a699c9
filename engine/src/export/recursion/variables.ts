import { baseType, BIGINT } from '../../algebra/sql/index.js';
import type { Block, Script } from '../block.js';
import type { Term } from '../plan/term.js';
import type { Dialect } from '../sql/dialect.js';
import { asBag, consolidated, derived, everything, type Relation } from '../sql/query.js';

export function needsWeights(variable: Term, { negative }: Script): boolean {
  return negative.has(variable) || variable.type.kind === 'integer';
}

/** A variable's next value, in the form of `self`. Weights are collected, so that equal values are equal rows. */
export function nextValue(variable: Term, self: Relation, inside: Block): string {
  const { dialect } = inside.script;
  const next =
    variable.op === 'delay' ? inside.query(variable.inputs[0]!, self) : inside.definition(variable, self);
  const rows = derived('updated', self, next);
  if (self.isWeighted) return consolidated(rows, self, dialect).text;
  return next.isWeighted ? everything(asBag(rows, dialect), self, dialect).text : next.text;
}

export function declarations({ columns, isWeighted, weight }: Relation, dialect: Dialect): string {
  const all = [...columns, ...(isWeighted ? [{ name: weight, type: BIGINT }] : [])];
  const typed = all.map(
    ({ name, type }) => `${name} ${dialect.type(dialect.followsPostgres ? baseType(type) : type)}`,
  );
  return `(${typed.join(', ') || 'one INTEGER'})`;
}
