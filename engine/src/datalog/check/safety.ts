/** A rule is safe if its body gives every variable finitely many values. */
import { ExpressionError } from '../../algebra/errors.js';
import type { Body, Rule, Variable } from '../rules.js';
import {
  boundBy,
  isWildcard,
  literalsWithin,
  namesOf,
  sidesOf,
  variablesIn,
  variablesOf,
  writtenName,
} from '../variables.js';

function whyUnsafe(variable: Variable, body: Body): string {
  if (isWildcard(variable))
    return 'the wildcard _ is unsafe here: it has a value only as an argument of an atom in the body';
  const name = writtenName(variable.name);
  const inner = body.find(
    (literal) =>
      'body' in literal &&
      literalsWithin(literal.body)
        .flatMap(variablesOf)
        .some((other) => writtenName(other.name) === name),
  );
  const hint =
    inner?.kind === 'not'
      ? '. A negation only tests values'
      : inner?.kind === 'aggregate'
        ? `. Only min and max give values to the variables within them, and never from their own result`
        : '';
  return `the variable ${name} is unsafe: no positive atom or equality in the body gives it a value${hint}`;
}

function requireBound(body: Body, given: readonly Variable[], wanted: readonly Variable[]): void {
  const bound = boundBy(body, namesOf(given));
  const unbound = [...wanted, ...body.flatMap(variablesOf)].filter(({ name }) => !bound.has(name));
  // In z = y + 1 the fault is y's.
  const defined = namesOf(
    body
      .flatMap((literal) => ('result' in literal ? [literal.result] : sidesOf(literal)))
      .filter((term) => term.kind === 'variable'),
  );
  const culprit =
    unbound.find(({ name }) => !defined.has(name)) ??
    unbound.find(({ name }) => name === writtenName(name)) ??
    unbound[0];
  if (culprit) throw new ExpressionError(whyUnsafe(culprit, body), culprit.span);
  for (const literal of body) {
    if (literal.kind === 'or') for (const branch of literal.branches) requireBound(branch, [], []);
    if (literal.kind === 'not') requireBound(literal.body, literal.outer, []);
    if (literal.kind === 'aggregate') requireBound(literal.body, literal.outer, variablesIn(literal.target));
  }
}

export function requireSafe({ head, body }: Rule): void {
  requireBound(body, [], variablesOf(head));
}
