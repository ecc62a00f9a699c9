/**
 * A multi-way join as a conjunctive query. Each input that is joined is an atom, and so is each EXISTS. The values that
 * the equalities tie together are one variable.
 *
 *     r1.dst = r2.src AND r2.dst = r3.dst AND r1.src = r3.src     is     r1(a, b), r2(b, c), r3(a, c)
 */
import { ExpressionError } from '../../algebra/errors.js';
import { converter, isIntegerType, isNumericType, type Column } from '../../algebra/sql/index.js';
import {
  argumentsOf,
  columnsOf,
  mapColumns,
  sameExpr,
  splitJoinCondition,
  type Expr,
  type Relation,
} from '../../expression/index.js';
import { aliasOfPort } from './aliases.js';
import type { Condition } from './exists.js';

/** In every expression of a query, a column's side is the number of its atom. */
export interface Term {
  readonly expr: Expr;
  readonly variable: number;
  readonly nullsMatch: boolean;
}

export interface Atom {
  readonly port: number;
  readonly columns: readonly Column[];
  /** An EXISTS. Outside it, its one column is the answer. These atoms come last. */
  readonly isTest: boolean;
  /** What a row must satisfy by itself. */
  readonly filters: readonly Expr[];
  readonly terms: readonly Term[];
  /** Those of its terms, each once and in ascending order. */
  readonly variables: readonly number[];
}

export interface Query {
  readonly atoms: readonly Atom[];
  /** The terms of each variable, in the atoms that are joined. */
  readonly variables: readonly (readonly Expr[])[];
  /** The rest of the condition, in the order in which it is tested. What cannot fail comes first. */
  readonly conditions: readonly Expr[];
}

export function sidesOf(expr: Expr): number[] {
  return [...new Set(columnsOf(expr).map(({ side }) => side))];
}

export function onSide(expr: Expr, side: number): Expr {
  return mapColumns(expr, (column) => ({ ...column, side }));
}

function keepsValue(expr: Expr): boolean {
  return expr.kind === 'cast' && !converter(expr.args[0]!.type, expr.type, 'explicit');
}

const COMPARISON = /^(=|<>|<=?|>=?|NOT|IS .*)$/;

/** Made of comparisons. It cannot fail or tell equal values apart, so it may be tested as early as it has its values. */
export function isHarmless(expr: Expr): boolean {
  if ('name' in expr && !COMPARISON.test(expr.name)) return false;
  if (expr.kind === 'cast' && !keepsValue(expr)) {
    const { type } = expr;
    const widens = isNumericType(type) && !isIntegerType(type) && type.size === undefined;
    if (!widens || !isIntegerType(expr.args[0]!.type)) return false;
  }
  return argumentsOf(expr).every(isHarmless);
}

interface Equality {
  /** The one on the lower side first. */
  readonly operands: readonly [Expr, Expr];
  readonly nullsMatch: boolean;
}

/** f(x) = g(y) over two atoms. An integer and a bigint are stored alike, so the cast between them is no part of a term. */
function asEquality(conjunct: Expr): Equality | undefined {
  const sides = sidesOf(conjunct).sort((a, b) => a - b);
  if (sides.length !== 2) return undefined;
  const paired = mapColumns(conjunct, (column) => ({ ...column, side: sides.indexOf(column.side) }));
  const [key] = splitJoinCondition(paired).keys;
  const bare = (expr: Expr): Expr => (keepsValue(expr) ? bare(argumentsOf(expr)[0]!) : expr);
  return (
    key && {
      operands: [onSide(bare(key.left), sides[0]!), onSide(bare(key.right), sides[1]!)],
      nullsMatch: key.nullsMatch,
    }
  );
}

interface Variable {
  terms: Expr[];
  nullsMatch: boolean;
}

class Variables {
  all: Variable[] = [];

  of(term: Expr): Variable {
    const known = this.all.find(({ terms }) => terms.some((other) => sameExpr(other, term)));
    return known ?? this.all[this.all.push({ terms: [term], nullsMatch: true }) - 1]!;
  }

  equate({ operands, nullsMatch }: Equality): void {
    const [kept, merged] = [this.of(operands[0]), this.of(operands[1])];
    kept.nullsMatch &&= merged.nullsMatch && nullsMatch;
    if (kept === merged) return;
    kept.terms.push(...merged.terms);
    this.all = this.all.filter((variable) => variable !== merged);
  }
}

export function queryOf({ conjuncts, tests }: Condition, inputs: readonly Relation[]): Query {
  const joined = inputs.flatMap((_, port) => (tests.some((test) => test.port === port) ? [] : [port]));
  if (joined.length === 0)
    throw new ExpressionError('every input stands in an EXISTS, so there is nothing to join');
  /** From ports to atoms, inside one of the tests or outside them all. */
  const renumbered = (expr: Expr, test?: number): Expr =>
    mapColumns(expr, (column) => {
      const { side } = column;
      if (side >= inputs.length) return { ...column, side: side - inputs.length + joined.length };
      if (joined.includes(side)) return { ...column, side: joined.indexOf(side) };
      if (test !== undefined && tests[test]!.port === side) return { ...column, side: joined.length + test };
      throw new ExpressionError(
        `${aliasOfPort(side)} is tested by an EXISTS, so its columns can be used only there`,
      );
    });

  const atoms = [...joined, ...tests.map(({ port }) => port)].map((port, atom) => ({
    port,
    columns: inputs[port]!.columns,
    isTest: atom >= joined.length,
    filters: [] as Expr[],
    terms: [] as Term[],
  }));
  const variables = new Variables();
  const rest: Expr[] = [];
  for (const conjunct of conjuncts.map((expr) => renumbered(expr))) {
    const sides = sidesOf(conjunct);
    const isOnRows = sides.every((side) => side < joined.length);
    const equality = isOnRows && asEquality(conjunct);
    if (equality) variables.equate(equality);
    else if (isOnRows && sides.length === 1 && isHarmless(conjunct)) atoms[sides[0]!]!.filters.push(conjunct);
    else rest.push(conjunct);
  }

  tests.forEach(({ port, where }, test) => {
    const own = joined.length + test;
    for (const conjunct of where.map((expr) => renumbered(expr, test))) {
      const sides = sidesOf(conjunct);
      const equality = sides.includes(own) && asEquality(conjunct);
      if (equality) {
        const variable = variables.of(equality.operands[0]);
        const { operands, nullsMatch } = equality;
        atoms[own]!.terms.push({ expr: operands[1], variable: variables.all.indexOf(variable), nullsMatch });
      } else if (sides.every((side) => side === own)) {
        atoms[own]!.filters.push(conjunct);
      } else {
        throw new ExpressionError(
          `each condition in an EXISTS must be about ${aliasOfPort(port)} alone, or equate it with one other input`,
        );
      }
    }
  });
  variables.all.forEach(({ terms, nullsMatch }, variable) => {
    for (const expr of terms) atoms[sidesOf(expr)[0]!]!.terms.push({ expr, variable, nullsMatch });
  });

  return {
    atoms: atoms.map((atom) => ({
      ...atom,
      variables: [...new Set(atom.terms.map(({ variable }) => variable))].sort((a, b) => a - b),
    })),
    variables: variables.all.map(({ terms }) => terms),
    conditions: [...rest.filter(isHarmless), ...rest.filter((conjunct) => !isHarmless(conjunct))],
  };
}
