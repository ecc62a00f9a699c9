/** What a query does with rows, compiled: the values that one row gives to the variables, and the result of a full match. */
import type { Row } from '../../algebra/row-map.js';
import type { Terms } from '../../algebra/terms.js';
import { rowBuffer, sameValue, type Value } from '../../algebra/value.js';
import { build, compile, mapColumns, type Expr } from '../../expression/index.js';
import { faultRecorder, projection, type Selected } from '../kernels/rowwise.js';
import type { Parameters } from '../parameters.js';
import { onSide, type Atom, type Query } from './query.js';

/**
 * A row's values by variable, in an array that the next call overwrites. There are none for a row that can match nothing:
 * one that a filter refuses, that has a NULL, or that has two values for one variable.
 */
export type Binder = (row: Row) => Row | undefined;

export function binderOf({ filters, terms }: Pick<Atom, 'filters' | 'terms'>, { variables }: Query): Binder {
  const passes = filters.length > 0 && compile(onSide(build.connective('and', filters), 0));
  const cells = terms.map(({ expr, variable, nullsMatch }, i) => ({
    evaluate: compile(onSide(expr, 0)),
    variable,
    nullsMatch,
    isRepeat: terms.findIndex((term) => term.variable === variable) < i,
  }));
  const values = variables.map((): Value => null);
  return (row) => {
    if (passes && passes(row) !== true) return undefined;
    for (const { evaluate, variable, nullsMatch, isRepeat } of cells) {
      const value = evaluate(row);
      if (value === null && !nullsMatch) return undefined;
      if (isRepeat && !sameValue(value, values[variable] as Value)) return undefined;
      values[variable] = value;
    }
    return values;
  };
}

/** A match is one row: the columns of each atom in turn, where a test has only its answer. */
export interface Matches {
  /** Where each atom starts. */
  readonly offsets: readonly number[];
  readonly width: number;
  /** Tests the conditions, and adds the selected row. The match is not kept. */
  emit(output: Terms, match: Row, weight: number): void;
}

export function matchesOf(
  { atoms, conditions }: Query,
  items: readonly Selected[],
  node: Parameters,
): Matches {
  let width = 0;
  const offsets = atoms.map(({ isTest, columns }) => {
    const offset = width;
    width += isTest ? 1 : columns.length;
    return offset;
  });
  const flat = (expr: Expr): Expr =>
    mapColumns(expr, (column) => ({ ...column, side: 0, index: offsets[column.side]! + column.index }));
  const tests = conditions.map((condition) => compile(flat(condition)));
  const project = projection(items.map(({ expr }) => ({ expr: flat(expr) })));
  const buffer = rowBuffer();
  const joined = atoms.flatMap(({ isTest, columns }) => (isTest ? [] : columns));
  const recordFault = faultRecorder(node, joined);
  return {
    offsets,
    width,
    emit(output, match, weight) {
      try {
        for (const test of tests) if (test(match) !== true) return;
        output.add(project(match, undefined, buffer), weight);
      } catch (error) {
        recordFault(output, error, match.slice(0, joined.length), weight);
      }
    },
  };
}
