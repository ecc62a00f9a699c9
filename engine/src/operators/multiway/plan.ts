/** The order in which a search binds the variables, and what it consults for each. */
import { BOOLEAN } from '../../algebra/sql/index.js';
import {
  columnsOf,
  compile,
  mapColumns,
  sameExpr,
  type Evaluator,
  type Expr,
} from '../../expression/index.js';
import { isHarmless, sidesOf, type Query } from './query.js';

/** A condition that needs no more than a prefix. It reads the values by variable, and the tests' answers by atom. */
export interface Check {
  readonly condition: Expr;
  readonly holds: Evaluator;
  readonly tests: readonly number[];
}

export interface Stage {
  readonly variable: number;
  /** Its value comes with the change that started the search. */
  readonly isSeeded: boolean;
  /** The atoms that have the variable, and its level in the trie of each. */
  readonly members: readonly { readonly atom: number; readonly depth: number; readonly isTest: boolean }[];
  /**
   * What can count, propose and intersect, as positions in `members`. One is a joined atom, or the tests of
   * `EXISTS … OR EXISTS …`, which act as their union. NOT cannot propose, and is among the `checks`.
   */
  readonly extenders: readonly (readonly number[])[];
  readonly checks: readonly Check[];
}

export interface SearchPlan {
  /** The atom whose change starts the search. None for a search of everything. */
  readonly seed: number | undefined;
  readonly stages: readonly Stage[];
  /** For each atom, its variables in the order of the stages. */
  readonly orders: readonly (readonly number[])[];
}

/** The seed's variables, and then each time the one that the most atoms tie to those already bound. */
function variableOrder({ atoms, variables }: Query, seeded: readonly number[]): number[] {
  const order = [...seeded];
  const joined = atoms.filter(({ isTest }) => !isTest);
  const promiseOf = (variable: number): number => {
    if (order.includes(variable)) return -1;
    const having = joined.filter((atom) => atom.variables.includes(variable));
    const tied = having.filter((atom) => atom.variables.some((other) => order.includes(other)));
    return tied.length * (joined.length + 1) + having.length;
  };
  while (order.length < variables.length) {
    const promises = variables.map((_, variable) => promiseOf(variable));
    order.push(promises.indexOf(Math.max(...promises)));
  }
  return order;
}

/** Each condition that a prefix can decide, with the variables that it waits for. */
function checksOf({ atoms, variables, conditions }: Query): (Check & { readonly needs: number[] })[] {
  const variableOf = (column: Expr): number =>
    variables.findIndex((terms) => terms.some((term) => sameExpr(term, column)));
  return conditions.filter(isHarmless).flatMap((condition) => {
    const needs = columnsOf(condition).flatMap((column) =>
      atoms[column.side]!.isTest ? atoms[column.side]!.variables : [variableOf(column)],
    );
    if (needs.includes(-1)) return [];
    const onPrefix = mapColumns(condition, (column) =>
      atoms[column.side]!.isTest
        ? { kind: 'column', side: 1, index: column.side, type: BOOLEAN }
        : { ...column, side: 0, index: variableOf(column) },
    );
    const tests = sidesOf(condition).filter((side) => atoms[side]!.isTest);
    return [{ condition, holds: compile(onPrefix), tests, needs }];
  });
}

/** The groups of atoms of which a match must be in at least one. */
function unionsOf({ atoms, conditions }: Query): number[][] {
  const alternatives = conditions
    .map((condition) => (condition.kind === 'or' ? condition.args : [condition]))
    .filter((branches) => branches.every((branch) => branch.kind === 'column' && atoms[branch.side]!.isTest));
  return [
    ...atoms.flatMap(({ isTest }, atom) => (isTest ? [] : [[atom]])),
    ...alternatives.map((branches) => branches.flatMap(sidesOf)),
  ];
}

export function planSearch(query: Query, seed?: number): SearchPlan {
  const seeded = seed === undefined ? [] : query.atoms[seed]!.variables;
  const order = variableOrder(query, seeded);
  const orders = query.atoms.map(({ variables }) => order.filter((variable) => variables.includes(variable)));
  const [checks, unions] = [checksOf(query), unionsOf(query)];
  const stages = order.map((variable, position): Stage => {
    const members = query.atoms
      .map(({ isTest }, atom) => ({ atom, depth: orders[atom]!.indexOf(variable), isTest }))
      .filter(({ atom, depth }) => atom !== seed && depth >= 0);
    return {
      variable,
      isSeeded: position < seeded.length,
      members,
      extenders: unions
        .map((union) => union.map((atom) => members.findIndex((member) => member.atom === atom)))
        .filter((union) => !union.includes(-1)),
      checks: checks.filter(
        ({ needs }) => Math.max(0, ...needs.map((need) => order.indexOf(need))) === position,
      ),
    };
  });
  return { seed, stages, orders };
}
