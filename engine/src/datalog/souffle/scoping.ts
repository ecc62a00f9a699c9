/**
 * Which variables of an aggregate belong to the body around it. They are those that have a value out there, unless the
 * aggregate reduces over them. One that is read out there but has no value is a witness of a min or a max:
 *
 *     oldest(p) :- n = max a : age(p, a).   is   oldest(p) :- n = max a : age(q, a), age(p, b), b = n.
 */
import { equality } from '../functors.js';
import type { Aggregate, Body, Literal, Rule, Variable } from '../rules.js';
import {
  boundBy,
  literalsWithin,
  namesOf,
  renamingApart,
  substitute,
  substituted,
  variablesIn,
  variablesOf,
  withoutRepeats,
  type Supply,
} from '../variables.js';

function variablesWithin(aggregate: Aggregate): Variable[] {
  return literalsWithin([aggregate]).flatMap((literal) => [
    ...(literal === aggregate ? [] : variablesOf(literal)),
    ...(literal.kind === 'aggregate' ? variablesIn(literal.target) : []),
  ]);
}

function outerOf(aggregate: Aggregate, bound: ReadonlySet<string>): Variable[] {
  const reduced = namesOf(variablesIn(aggregate.target));
  const own = boundBy(
    aggregate.body,
    [...bound].filter((name) => !reduced.has(name)),
  );
  return withoutRepeats(variablesWithin(aggregate)).filter(
    ({ name }) => bound.has(name) && !(reduced.has(name) && own.has(name)),
  );
}

/** The aggregate with its own variables renamed apart, so that none of them is taken for an outer one. */
function closed(aggregate: Aggregate, outer: readonly Variable[], fresh: Supply): Aggregate {
  return substituted(aggregate, renamingApart(namesOf([...outer, aggregate.result]), fresh));
}

function scoped(body: Body, given: readonly Variable[], wanted: readonly Variable[], fresh: Supply): Body {
  if (body.every(({ kind }) => kind !== 'aggregate')) return body;
  const bound = boundBy(body, namesOf(given));
  const lacking = [...wanted, ...body.flatMap(variablesOf)].filter(({ name }) => !bound.has(name));

  const witnessed = body.flatMap((literal): Literal[] => {
    if (literal.kind !== 'aggregate' || !literal.reducer.picks) return [literal];
    const outer = outerOf(literal, bound);
    const own = boundBy(literal.body, namesOf(outer));
    const witnesses = lacking.filter(({ name }) => own.has(name));
    if (witnesses.length === 0) return [literal];
    const rename = renamingApart(namesOf([...outer, ...witnesses]), fresh);
    const copy = literal.body.map((part) => substituted(part, rename));
    return [
      closed(literal, outer, fresh),
      ...copy,
      equality(substitute(literal.target!, rename), literal.result),
    ];
  });
  if (witnessed.length > body.length) return scoped(witnessed, given, wanted, fresh);

  return body.map((literal) => {
    if (literal.kind !== 'aggregate') return literal;
    const outer = outerOf(literal, bound);
    const aggregate = closed(literal, outer, fresh);
    return { ...aggregate, outer, body: scoped(aggregate.body, outer, variablesIn(aggregate.target), fresh) };
  });
}

export function withScopes(rule: Rule, fresh: Supply): Rule {
  return rule.body.length === 0
    ? rule
    : { ...rule, body: scoped(rule.body, [], variablesOf(rule.head), fresh) };
}
