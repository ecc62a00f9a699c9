/** Walks over the rule form: where variables occur, which get values, and renaming. */
import type { Span } from '../algebra/errors.js';
import { EQUALS } from './functors.js';
import type { Body, Call, Literal, Term, Variable } from './rules.js';

/** The name as the user wrote it. */
export function writtenName(name: string): string {
  return name.replace(/#\d+$/, '');
}

export function isWildcard({ name }: Variable): boolean {
  return writtenName(name) === '_';
}

/** Makes variables that occur nowhere else. */
export type Supply = (name: string, span: Span) => Variable;

export function variableSupply(): Supply {
  let made = 0;
  return (name, span) => ({ kind: 'variable', name: `${writtenName(name)}#${++made}`, span });
}

export function namesOf(variables: readonly Variable[]): Set<string> {
  return new Set(variables.map(({ name }) => name));
}

export function withoutRepeats(variables: readonly Variable[]): Variable[] {
  const seen = new Set<string>();
  return variables.filter(({ name }) => seen.size < seen.add(name).size);
}

export function variablesIn(term: Term | undefined): Variable[] {
  if (term?.kind === 'call') return term.args.flatMap(variablesIn);
  return term?.kind === 'variable' ? [term] : [];
}

/** Those that a literal has in common with the body that it is in. */
export function variablesOf(literal: Literal): readonly Variable[] {
  switch (literal.kind) {
    case 'atom':
      return literal.args.flatMap(variablesIn);
    case 'test':
      return variablesIn(literal.condition);
    case 'each':
      return [...variablesIn(literal.call), literal.result];
    case 'not':
      return literal.outer;
    case 'aggregate':
      return [...literal.outer, literal.result];
    case 'or':
      return literal.shared ?? literal.branches.flat().flatMap(variablesOf);
  }
}

/** The literals of a body, and of all the bodies within it. */
export function literalsWithin(body: Body): Literal[] {
  return body.flatMap((literal) => [
    literal,
    ...literalsWithin(
      literal.kind === 'or' ? literal.branches.flat() : 'body' in literal ? literal.body : [],
    ),
  ]);
}

export function sidesOf(literal: Literal): readonly Term[] {
  const condition = literal.kind === 'test' ? literal.condition : undefined;
  return condition?.kind === 'call' && condition.functor === EQUALS ? condition.args : [];
}

export interface Known {
  has(name: string): boolean;
}

/** The variable to which an equality gives a value, and that value. */
export function bindingOf(literal: Literal, known: Known): [Variable, Term] | undefined {
  const sides = sidesOf(literal);
  for (const [i, side] of sides.entries()) {
    const other = sides[1 - i]!;
    const isKnown = variablesIn(other).every(({ name }) => known.has(name));
    if (side.kind === 'variable' && !known.has(side.name) && isKnown) return [side, other];
  }
  return undefined;
}

/** Whether a literal can be evaluated. If so, all of its variables have values afterwards. */
export function isReady(literal: Literal, known: Known): boolean {
  if (literal.kind === 'atom' || literal.kind === 'or' || bindingOf(literal, known)) return true;
  return variablesOf(literal).every(
    (variable) => known.has(variable.name) || ('result' in literal && variable === literal.result),
  );
}

/** The variables that have values, given some that have. */
export function boundBy(body: Body, given: Iterable<string> = []): Set<string> {
  const bound = new Set(given);
  const waiting = new Set(body);
  for (let before = Infinity; waiting.size < before;) {
    before = waiting.size;
    for (const literal of waiting) {
      if (!isReady(literal, bound)) continue;
      waiting.delete(literal);
      for (const { name } of variablesOf(literal)) bound.add(name);
    }
  }
  return bound;
}

/** Whether a body needs no values from outside, and gives values to `wanted`. */
export function standsAlone(body: Body, wanted: readonly Variable[]): boolean {
  const bound = boundBy(body);
  return [...body.flatMap(variablesOf), ...wanted].every(({ name }) => bound.has(name));
}

export function mayFail(term: Term | undefined): boolean {
  return term?.kind === 'call' && (term.functor.mayFail?.(term.args) || term.args.some(mayFail));
}

export type Substitution = (term: Exclude<Term, Call>) => Term;

export function substitute<T extends Term>(term: T, change: Substitution): T {
  const leaf: Term = term;
  if (leaf.kind !== 'call') return change(leaf) as T;
  return { ...term, args: leaf.args.map((arg) => substitute(arg, change)) };
}

/** A literal with its variables replaced by variables, and its constants by constants. */
export function substituted<L extends Literal>(literal: L, change: Substitution): L {
  const term = <T extends Term>(inner: T): T => substitute(inner, change);
  const body = (inner: Body): Body => inner.map((part) => substituted(part, change));
  const old: Literal = literal;
  switch (old.kind) {
    case 'atom':
      return { ...literal, args: old.args.map(term) };
    case 'test':
      return { ...literal, condition: term(old.condition) };
    case 'each':
      return { ...literal, result: term(old.result), call: term(old.call) };
    case 'not':
      return { ...literal, outer: old.outer.map(term), body: body(old.body) };
    case 'aggregate': {
      const target = old.target && term(old.target);
      return {
        ...literal,
        result: term(old.result),
        target,
        outer: old.outer.map(term),
        body: body(old.body),
      };
    }
    case 'or':
      return { ...literal, shared: old.shared?.map(term), branches: old.branches.map(body) };
  }
}

/** Gives each variable that is not kept a name of its own. */
export function renamingApart(kept: Known, fresh: Supply): Substitution {
  const names = new Map<string, string>();
  return (term) => {
    if (term.kind !== 'variable' || kept.has(term.name)) return term;
    if (!names.has(term.name)) names.set(term.name, fresh(term.name, term.span).name);
    return { ...term, name: names.get(term.name)! };
  };
}
