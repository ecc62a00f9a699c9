/** The one rule form. Soufflé and EDN are both read into it, and only it is checked and drawn. */
import type { Span } from '../algebra/errors.js';
import type { Entries } from '../circuit/document.js';
import type { Functor, Reducer, Type } from './functors.js';

export interface Variable {
  readonly kind: 'variable';
  /** One that the compiler made up, or renamed apart, ends in # and a number. Each wildcard is such a variable. */
  readonly name: string;
  readonly span: Span;
}

export interface Constant {
  readonly kind: 'constant';
  readonly value: number | string | boolean;
  /** Those that it may take, the default first. */
  readonly types: readonly Type[];
  readonly span: Span;
}

export interface Call {
  readonly kind: 'call';
  readonly functor: Functor;
  readonly args: readonly Term[];
  readonly span: Span;
}

export type Term = Variable | Constant | Call;

/** In a body its arguments are variables and constants. Only a head computes. */
export interface Atom {
  readonly kind: 'atom';
  readonly relation: string;
  readonly args: readonly Term[];
  readonly span: Span;
}

/** A condition. An equality also gives a value to a variable that stands alone on one side. */
export interface Test {
  readonly kind: 'test';
  readonly condition: Term;
}

/** `result` is each value that a call lists. */
export interface Each {
  readonly kind: 'each';
  readonly result: Variable;
  readonly call: Call;
}

/** The variables of its body are its own, but for those in `outer`. */
export interface Negation {
  readonly kind: 'not';
  readonly outer: readonly Variable[];
  readonly body: Body;
}

/** `result` is the reduction of `target` over the different solutions of the body, given the values of `outer`. */
export interface Aggregate {
  readonly kind: 'aggregate';
  readonly result: Variable;
  readonly reducer: Reducer;
  readonly target: Term | undefined;
  readonly outer: readonly Variable[];
  readonly body: Body;
  /** Solutions that differ only in wildcards count as one. */
  readonly mergesWildcards?: boolean;
}

/** As it is written, it has no `shared`. Once it is `spread`, each branch by itself gives values to all of those. */
export interface Disjunction {
  readonly kind: 'or';
  readonly branches: readonly Body[];
  readonly shared?: readonly Variable[];
  readonly span: Span;
}

export type Literal = Atom | Test | Each | Negation | Aggregate | Disjunction;

/** A conjunction. */
export type Body = readonly Literal[];

/** A fact is a rule with an empty body. */
export interface Rule {
  readonly head: Atom;
  readonly body: Body;
  readonly span: Span;
}

export interface Attribute {
  readonly name: string;
  readonly type: Type;
  /** A declared type. Each of its members is a path down from the primitive type, such as `symbol/Place/City/`. */
  readonly subtype?: { readonly name: string; readonly members: readonly string[] };
}

export interface Relation {
  readonly name: string;
  readonly columns: readonly Attribute[];
  /** The id of the table that feeds it. */
  readonly input?: string;
  /** Those of its `.input`, such as `delimiter`. */
  readonly parameters?: ReadonlyMap<string, string>;
  /** The id of the output that shows it. */
  readonly output?: string;
  readonly span: Span;
}

export interface Program {
  readonly relations: ReadonlyMap<string, Relation>;
  readonly rules: readonly Rule[];
  /** At least one, the first with `data` in it. */
  ticks(data: Entries): Entries[];
  readonly tickSpans: Span[];
}

export function spanning({ start }: Span, { end }: Span): Span {
  return { start, end };
}
