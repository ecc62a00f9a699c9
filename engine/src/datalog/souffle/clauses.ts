/**
 * Facts and rules. Negation is pushed in to the atoms and constraints by De Morgan's laws. An aggregate, a range or a
 * computed argument of a body's atom becomes a literal of its own, with a new variable in its place.
 */
import { ExpressionError, type Span } from '../../algebra/errors.js';
import { declared } from '../check/typing.js';
import {
  byName,
  callOf,
  COMPARISONS,
  equality,
  NOT,
  type Functor,
  type Reducer,
  type Type,
} from '../functors.js';
import { spanning, type Atom, type Body, type Literal, type Rule, type Term } from '../rules.js';
import { isWildcard, variablesOf, type Supply } from '../variables.js';
import { numberOf } from './constants.js';
import type { Cursor } from './cursor.js';
import { castTo, CONSTRAINTS, FUNCTORS, LEVELS, PREFIXES, RANGE, REDUCERS, TIGHTEST } from './functors.js';
import { stringValue, unsupported, type Token } from './tokens.js';

const RELATIONS = byName(COMPARISONS);

const NO_ORDER = 'its value depends on the order of evaluation';

/** By the token that starts it. A name counts only before a bracket. */
const REFUSED_TERMS = new Map<string, readonly [what: string, hint?: string]>([
  ['[', ['records are']],
  ['@', ['user-defined functors are']],
  ['$', ['algebraic data types and the counter $ are']],
  ['autoinc', ['autoinc() is', NO_ORDER]],
  ['recursive_iteration_cnt', ['recursive_iteration_cnt() is', NO_ORDER]],
  ['ord', ['ord() is', `${NO_ORDER}. Symbols can be compared with < as they are`]],
]);

function continuesTerm({ text }: Token): boolean {
  return text === ':' || [RELATIONS, TIGHTEST, ...LEVELS].some((signs) => signs.has(text));
}

export class ClauseParser {
  /** The literals that the terms being read have given rise to. */
  private hoisted: Literal[] = [];

  constructor(
    private readonly cursor: Cursor,
    private readonly fresh: Supply,
    /** The primitive type of a declared one, which may be declared further on. */
    private readonly typeNamed: (name: Token) => Type,
  ) {}

  /** A rule for each head. */
  clause(): Rule[] {
    const { cursor } = this;
    const first = cursor.peek();
    const heads = cursor.separated(',', () => this.hoisting(() => this.atom()));
    if (cursor.is('<='))
      throw unsupported(
        'subsumptive clauses (<=) are',
        cursor.peek(),
        'keep the best rows with min or max in a later relation',
      );
    const isRule = cursor.accept(':-');
    if (!isRule && heads.length > 1) throw cursor.unexpected('":-"');
    const body = isRule ? this.disjunction(false) : [];
    cursor.expect('.', isRule ? '"," or the "." that ends the rule' : '":-" or the "." that ends the fact');
    return heads.map(([head, hoisted]) => ({ head, body: [...body, ...hoisted], span: cursor.since(first) }));
  }

  private hoisting<T>(read: () => T): [T, Literal[]] {
    const outer = this.hoisted;
    this.hoisted = [];
    const result: [T, Literal[]] = [read(), this.hoisted];
    this.hoisted = outer;
    return result;
  }

  private connected(separator: string, isChoice: boolean, part: () => Body): Body {
    const first = this.cursor.peek();
    const branches = this.cursor.separated(separator, part);
    return isChoice && branches.length > 1
      ? [{ kind: 'or', branches, span: this.cursor.since(first) }]
      : branches.flat();
  }

  private disjunction(isNegated: boolean): Body {
    return this.connected(';', !isNegated, () =>
      this.connected(',', isNegated, () => this.literal(isNegated)),
    );
  }

  private literal(isNegated: boolean): Body {
    const { cursor } = this;
    if (cursor.accept('!')) return this.literal(!isNegated);
    if (cursor.is('(') && !continuesTerm(cursor.afterBrackets(0))) {
      cursor.take();
      const body = this.disjunction(isNegated);
      cursor.expect(')', '",", ";" or ")"');
      return body;
    }
    const { kind, text } = cursor.peek();
    const isApplied =
      cursor.peek(1).text === '(' && !continuesTerm(cursor.afterBrackets(1)) && !CONSTRAINTS.has(text);
    const isAtom =
      kind === 'name' && (isApplied || (cursor.peek(1).text === '.' && text !== 'true' && text !== 'false'));
    const [literal, hoisted] = this.hoisting((): Literal => {
      if (isAtom) return this.bodyAtom(isNegated);
      const condition = this.constraint();
      return { kind: 'test', condition: isNegated ? callOf(NOT, [condition], condition.span) : condition };
    });
    return [...hoisted, literal];
  }

  private atom(): Atom {
    const { cursor } = this;
    const name = cursor.expectKind('name', 'the name of a relation');
    if (cursor.is('.') && cursor.peek(1).kind === 'name' && cursor.peek(1).start === name.end + 1)
      throw unsupported(
        `components, and qualified names such as ${name.text}.${cursor.peek(1).text}, are`,
        name,
      );
    const args = cursor.bracketed(() => this.term());
    return { kind: 'atom', relation: name.text, args, span: cursor.since(name) };
  }

  private bodyAtom(isNegated: boolean): Literal {
    const written = this.atom();
    const args = written.args.map((arg) => {
      // The result of an aggregate or a range gets its value from that alone.
      const isResult = this.hoisted.some((literal) => 'result' in literal && literal.result === arg);
      if (arg.kind !== 'call' && !isResult) return arg;
      const variable = this.fresh('value', arg.span);
      this.hoisted.push(equality(variable, arg));
      return variable;
    });
    const atom = { ...written, args };
    return isNegated
      ? { kind: 'not', outer: variablesOf(atom).filter((variable) => !isWildcard(variable)), body: [atom] }
      : atom;
  }

  private constraint(): Term {
    const { cursor } = this;
    const first = cursor.peek();
    if (cursor.accept('true') || cursor.accept('false'))
      return { kind: 'constant', value: first.text === 'true', types: ['boolean'], span: first };
    if (CONSTRAINTS.has(first.text) && cursor.peek(1).text === '(')
      return this.call(CONSTRAINTS.get(cursor.take().text)!, first);
    const left = this.term();
    const relation = RELATIONS.get(cursor.peek().text);
    if (!relation) throw cursor.unexpected(left.kind === 'variable' ? '"(" or a comparison' : 'a comparison');
    cursor.take();
    return callOf(relation, [left, this.term()], cursor.since(first));
  }

  private term(level = 0): Term {
    const signs = LEVELS[level];
    if (!signs) return this.unary();
    let term = this.term(level + 1);
    while (signs.has(this.cursor.peek().text)) term = this.binary(signs, term, () => this.term(level + 1));
    return term;
  }

  private binary(signs: ReadonlyMap<string, Functor>, left: Term, read: () => Term): Term {
    const functor = signs.get(this.cursor.take().text)!;
    const right = read();
    return callOf(functor, [left, right], spanning(left.span, right.span));
  }

  private unary(): Term {
    const { cursor } = this;
    const first = cursor.peek();
    const prefix = PREFIXES.get(first.text);
    if (!prefix) {
      const base = this.primary();
      return TIGHTEST.has(cursor.peek().text) ? this.binary(TIGHTEST, base, () => this.unary()) : base;
    }
    cursor.take();
    const isConstant =
      first.text === '-' && cursor.peek().kind === 'number' && !TIGHTEST.has(cursor.peek(1).text);
    return isConstant
      ? numberOf(cursor.take().text, true, cursor.since(first))
      : callOf(prefix, [this.unary()], cursor.since(first));
  }

  private primary(): Term {
    const { cursor } = this;
    const token = cursor.peek();
    const { kind, text } = token;
    const isCall = cursor.peek(1).text === '(';
    const refused =
      text === 'nil'
        ? REFUSED_TERMS.get('[')
        : kind === 'sign' || isCall
          ? REFUSED_TERMS.get(text)
          : undefined;
    if (refused) throw unsupported(refused[0], token, refused[1]);
    if (cursor.accept('(')) {
      const term = this.term();
      cursor.expect(')');
      return term;
    }
    if (kind === 'number') return numberOf(cursor.take().text, false, token);
    if (kind === 'string')
      return { kind: 'constant', value: stringValue(cursor.take()), types: ['symbol'], span: token };
    cursor.expectKind('name', 'a variable, a constant or an expression');
    if (REDUCERS.has(text) && this.startsAggregate(text)) return this.aggregate(REDUCERS.get(text)!, token);
    if (!isCall)
      return text === '_' ? this.fresh(text, token) : { kind: 'variable', name: text, span: token };
    if (text === 'as') return this.cast(token);
    if (text !== RANGE.name) return this.call(declared(text, token, FUNCTORS, 'functor'), token);
    const call = callOf(
      RANGE,
      cursor.bracketed(() => this.term()),
      cursor.since(token),
    );
    const result = this.fresh(text, call.span);
    this.hoisted.push({ kind: 'each', result, call });
    return result;
  }

  private call(functor: Functor, first: Span): Term {
    return callOf(
      functor,
      this.cursor.bracketed(() => this.term()),
      this.cursor.since(first),
    );
  }

  private cast(first: Span): Term {
    const { cursor } = this;
    cursor.expect('(');
    const term = this.term();
    cursor.expect(',');
    const type = this.typeNamed(cursor.expectKind('name', 'a type'));
    cursor.expect(')');
    return callOf(castTo(type), [term], cursor.since(first));
  }

  /** After the name: `min(a, b)` is a functor, `min (a + b) : …` an aggregate, and a bare `sum` a variable. */
  private startsAggregate(name: string): boolean {
    const { cursor } = this;
    const next = cursor.peek();
    if (next.text === '(') return !FUNCTORS.has(name) || !cursor.bracketsHoldList();
    if (next.kind === 'name') return !continuesTerm(next);
    return next.kind === 'number' || next.text === ':' || (next.text === '-' && name !== 'count');
  }

  private aggregate(reducer: Reducer, first: Token): Term {
    const { cursor } = this;
    if (reducer.parameters.length === 0 && !cursor.is(':'))
      throw cursor.unexpected('":", since count takes no value');
    if (reducer.parameters.length > 0 && cursor.is(':'))
      throw new ExpressionError(
        `${reducer.name} needs a value before the ":", as in ${reducer.name} x : { a(x) }`,
        first,
      );
    const [target, hoisted] = this.hoisting(() => (cursor.is(':') ? undefined : this.term()));
    cursor.expect(':');
    const isBraced = cursor.accept('{');
    const body = isBraced ? this.disjunction(false) : this.hoisting(() => this.bodyAtom(false)).flat();
    if (isBraced) cursor.expect('}', '"," or "}"');
    const result = this.fresh(reducer.name, cursor.since(first));
    // Soufflé gives a body of several atoms a relation, which has columns for the wildcards only if it is to be counted.
    const mergesWildcards = target !== undefined && body.filter(({ kind }) => kind === 'atom').length > 1;
    this.hoisted.push({
      kind: 'aggregate',
      result,
      reducer,
      target,
      outer: [],
      body: [...body, ...hoisted],
      mergesWildcards,
    });
    return result;
  }
}
