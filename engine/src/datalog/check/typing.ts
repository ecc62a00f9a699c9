/** Arities and types. Each term starts with the types that it may have, and each place where it stands narrows them. */
import { ExpressionError, type Span } from '../../algebra/errors.js';
import { closestName } from '../../expression/index.js';
import { parameterAt, TYPES, type Functor, type Type } from '../functors.js';
import type { Atom, Attribute, Program, Relation, Rule, Term } from '../rules.js';
import { literalsWithin, writtenName } from '../variables.js';
import { Classes } from './classes.js';

export interface TypedRule extends Rule {
  typeOf(term: Term): Type;
}

const WORDS: Partial<Record<Type, string>> = { unsigned: 'an unsigned', mixed: 'of several kinds' };

function describe(types: readonly Type[]): string {
  return types.length > 4
    ? 'a value of one kind'
    : types.map((type) => WORDS[type] ?? `a ${type}`).join(' or ');
}

function nameOf(term: Term): string {
  if (term.kind === 'call') return `the result of ${term.functor.name}`;
  return term.kind === 'variable' ? writtenName(term.name) : JSON.stringify(term.value);
}

function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

export function declared<T>(name: string, span: Span, known: ReadonlyMap<string, T>, noun: string): T {
  const found = known.get(name);
  if (found) return found;
  const near = closestName(writtenName(name), [...known.keys()].map(writtenName));
  const hint = near === undefined ? '' : `; did you mean ${near}?`;
  throw new ExpressionError(`the ${noun} ${writtenName(name)} is not declared${hint}`, span);
}

function columnsOf({ relation, args, span }: Atom, relations: Program['relations']): Relation['columns'] {
  const { columns } = declared(relation, span, relations, 'relation');
  if (columns.length === args.length) return columns;
  const [has, given] = [counted(columns.length, 'column'), counted(args.length, 'argument')];
  throw new ExpressionError(`wrong arity: ${writtenName(relation)} has ${has}, but is given ${given}`, span);
}

export function requireArity({ name, parameters, arity }: Functor, count: number, span: Span): void {
  const [least, most] = arity ?? [parameters.length, parameters.length];
  if (least <= count && count <= most) return;
  const bound = least === most ? '' : count < least ? 'at least ' : 'at most ';
  const takes = counted(count < least ? least : most, 'argument');
  throw new ExpressionError(`wrong arity: ${name} takes ${bound}${takes}, but is given ${count}`, span);
}

/** No value has two declared types of which neither lies within the other. */
function requireOverlap({ head, body }: Rule, relations: Program['relations']): void {
  const earlier = new Map<string, NonNullable<Attribute['subtype']>[]>();
  for (const atom of [...body.filter((literal) => literal.kind === 'atom'), head]) {
    columnsOf(atom, relations).forEach(({ name, subtype }, i) => {
      const arg = atom.args[i]!;
      if (arg.kind !== 'variable' || !subtype) return;
      const others = earlier.get(arg.name) ?? [];
      const clash = others.find(
        ({ members }) =>
          !members.some((a) => subtype.members.some((b) => a.startsWith(b) || b.startsWith(a))),
      );
      earlier.set(arg.name, [...others, subtype]);
      if (!clash) return;
      const message = `wrong type: ${nameOf(arg)} has the type ${clash.name}, but the column ${name} of ${atom.relation} takes ${subtype.name}`;
      throw new ExpressionError(message, arg.span);
    });
  }
}

export function typed(rule: Rule, relations: Program['relations']): TypedRule {
  const classes = new Classes<Term | string, readonly Type[]>(TYPES);
  const keyOf = (term: Term): Term | string => (term.kind === 'variable' ? term.name : term);
  const typesOf = (term: Term): readonly Type[] => classes.get(keyOf(term));

  function narrow(term: Term, wanted: readonly Type[], place: string): void {
    const types = typesOf(term).filter((type) => wanted.includes(type));
    if (types.length > 0) return classes.set(keyOf(term), types);
    const found = describe(typesOf(term).slice(0, 1));
    throw new ExpressionError(
      `wrong type: ${nameOf(term)} is ${found}, but ${place} ${describe(wanted)}`,
      term.span,
    );
  }

  function apply(functor: Functor, args: readonly Term[], result: Term): void {
    requireArity(functor, args.length, result.span);
    let first: Term | undefined;
    const fit = (term: Term, parameter: Functor['result'], verb: string): void => {
      narrow(term, parameter === 'T' ? functor.generic! : parameter, `${functor.name} ${verb}`);
      if (parameter !== 'T') return;
      first ??= term;
      narrow(term, typesOf(first), `${functor.name} needs it to match ${nameOf(first)}, which is`);
      classes.merge(keyOf(first), keyOf(term));
    };
    args.forEach((arg, i) => fit(visit(arg), parameterAt(functor, i), 'takes'));
    fit(result, functor.result, 'gives');
  }

  function visit(term: Term): Term {
    if (term.kind === 'constant') narrow(term, term.types, 'it is written as');
    if (term.kind === 'call') apply(term.functor, term.args, term);
    return term;
  }

  function fitAtom(atom: Atom): void {
    columnsOf(atom, relations).forEach(({ name, type }, i) =>
      narrow(visit(atom.args[i]!), [type], `the column ${name} of ${writtenName(atom.relation)} takes`),
    );
  }

  // From the facts towards the head, so that a clash is reported where the value is used.
  const literals = literalsWithin(rule.body);
  for (const literal of literals) if (literal.kind === 'atom') fitAtom(literal);
  for (const literal of literals.toReversed()) {
    if (literal.kind === 'each') apply(literal.call.functor, literal.call.args, literal.result);
    if (literal.kind === 'aggregate')
      apply(literal.reducer, literal.target ? [literal.target] : [], literal.result);
  }
  for (const literal of literals)
    if (literal.kind === 'test') narrow(visit(literal.condition), ['boolean'], 'a condition is');
  fitAtom(rule.head);
  requireOverlap(rule, relations);
  return { ...rule, typeOf: (term) => typesOf(term)[0]! };
}
