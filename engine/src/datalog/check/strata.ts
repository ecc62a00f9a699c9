/** The order of evaluation. A relation must be complete before it is negated or aggregated. */
import { ExpressionError } from '../../algebra/errors.js';
import { components, groupBy, isCyclic, reachable } from '../../circuit/graph.js';
import type { Atom, Body, Program, Relation, Rule } from '../rules.js';
import { writtenName } from '../variables.js';

/** Relations that depend on each other, or one that is not recursive. */
export interface Stratum {
  readonly relations: readonly Relation[];
  readonly isRecursive: boolean;
}

export interface Dependency {
  readonly atom: Atom;
  /** What needs the whole relation: `not`, or the name of an aggregate. */
  readonly through?: string;
}

export function dependenciesOf(body: Body, through?: string): Dependency[] {
  return body.flatMap((literal): Dependency[] => {
    if (literal.kind === 'atom') return [{ atom: literal, through }];
    if (literal.kind === 'or') return dependenciesOf(literal.branches.flat(), through);
    if (!('body' in literal)) return [];
    return dependenciesOf(literal.body, through ?? (literal.kind === 'not' ? 'not' : literal.reducer.name));
  });
}

function unstratifiable(
  head: string,
  closing: Dependency,
  next: (name: string) => Dependency[],
): ExpressionError {
  // Breadth first, so the cycle is a shortest one.
  const paths = new Map([[closing.atom.relation, [closing]]]);
  for (const [name, path] of paths)
    for (const step of next(name))
      if (!paths.has(step.atom.relation)) paths.set(step.atom.relation, [...path, step]);
  const steps = paths
    .get(head)!
    .map(({ atom, through }) => `${through ? `${through} ` : ''}${writtenName(atom.relation)}`);
  const [kind, use] = closing.through === 'not' ? ['negation', 'negation'] : ['aggregate', closing.through];
  return new ExpressionError(
    `the ${kind} cannot be stratified: ${writtenName(head)} depends on its own ${use}, in the cycle ${[writtenName(head), ...steps].join(' → ')}`,
    closing.atom.span,
  );
}

/** Each after those that it reads. What no output needs is left out, unless there is no output at all. */
export function strataOf(relations: Program['relations'], rules: readonly Rule[]): Stratum[] {
  const byHead = groupBy(rules, ({ head }) => head.relation);
  const dependencies = new Map(
    [...byHead].map(([name, own]) => [name, own.flatMap(({ body }) => dependenciesOf(body))]),
  );
  const next = (name: string): Dependency[] => dependencies.get(name) ?? [];
  const read = (name: string): string[] => next(name).map(({ atom }) => atom.relation);
  const found = components(relations.keys(), read);
  for (const component of found) {
    const members = new Set(component);
    for (const name of component) {
      const closing = next(name).find(({ atom, through }) => through && members.has(atom.relation));
      if (closing) throw unstratifiable(name, closing, next);
    }
  }
  const shown = [...relations.values()].filter(({ output }) => output !== undefined).map(({ name }) => name);
  const needed = reachable(shown.length > 0 ? shown : byHead.keys(), read);
  return found
    .filter(([name]) => needed.has(name!))
    .map((component) => ({
      relations: component.map((name) => relations.get(name)!),
      isRecursive: isCyclic(component, read),
    }));
}
