/** The four functions with which a circuit interprets Datalog. An atom, a fact and a rewrite are each a `text[]`. */
import { DataError } from '../../algebra/errors.js';
import { parseType, parseValue } from '../../algebra/sql/index.js';
import type { Value } from '../../algebra/value.js';
import { lenient, strict, type Routine } from '../signature.js';
import { kitOf, slotOf } from './kit.js';
import { parseFact, parseRule, WILDCARD } from './syntax.js';

type Texts = readonly (string | null)[];

function reading(noun: string, read: (text: string) => Value): (text: string | null) => Value {
  return (text) => {
    if (text === null) throw new DataError(`a ${noun} cannot be NULL`);
    return read(text);
  };
}

/** The atom with the rewrite's values put in, and _ for each variable that has none yet. */
function apply(atom: Texts, rewrite: Texts): Texts {
  return atom.map((term, position) => {
    const slot = position > 0 && term !== null ? slotOf(term) : -1;
    return slot === -1 ? term : (rewrite[slot] ?? WILDCARD);
  });
}

/** The rewrite, extended so that it makes the atom into the fact. NULL if none does. */
function unify(atom: Texts, fact: Texts, rewrite: Texts): Texts | null {
  if (atom.length !== fact.length || atom[0] !== fact[0]) return null;
  let extended = rewrite;
  for (let position = 1; position < atom.length; position++) {
    const term = atom[position] as string | null;
    const value = fact[position] as string | null;
    if (term === WILDCARD) continue;
    const slot = term === null ? -1 : slotOf(term);
    if (slot === extended.length) extended = [...extended, value];
    else if ((slot === -1 ? term : extended[slot]) !== value) return null;
  }
  return extended;
}

export const CLAUSES: readonly Routine[] = [
  lenient(
    'datalog_rule(text) -> jsonb',
    reading('rule', (text) => parseValue(JSON.stringify(kitOf(parseRule(text))), parseType('jsonb'))),
  ),
  lenient('datalog_fact(text) -> text[]', reading('fact', parseFact)),
  strict('datalog_apply(text[], text[]) -> text[]', apply),
  strict('datalog_unify(text[], text[], text[]) -> text[]', unify),
];
