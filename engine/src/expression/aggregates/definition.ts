import type { Value } from '../../algebra/value.js';
import type { SqlType } from '../../algebra/sql/index.js';
import { parseSignature, type Signature } from '../signature.js';

/**
 * The state of one aggregate in one group. It is a function of the Z-set of inputs added so far, whatever their
 * order, so adding an input with weight −w undoes adding it with w. `add` never throws; `result` may.
 */
export interface Tally<Input = never> {
  /** May give true where the result is sure to be as it was. */
  add(input: Input, weight: number): boolean | void;
  result(): Value;
}

export type Tuple = readonly Value[];

export interface Setting {
  readonly types: readonly SqlType[];
  /** The order of tuples that the call asks for. */
  readonly order: (a: Tuple, b: Tuple) => number;
}

export interface Aggregate extends Signature {
  create(setting: Setting): Tally;
  /** What a tally is given: the one argument, or a tuple of the arguments followed by the sort keys. */
  readonly input: 'value' | 'tuple';
  /** The positions at which a NULL argument makes the aggregate skip the row. */
  readonly skipsNullAt: readonly number[];
  /** The last parameter is written as `WITHIN GROUP (ORDER BY …)`. */
  readonly withinGroup: boolean;
}

export function aggregate(
  declaration: string,
  create: (setting: Setting) => Tally,
  options: Partial<Pick<Aggregate, 'input' | 'skipsNullAt' | 'withinGroup'>> = {},
): Aggregate {
  const signature = parseSignature(declaration);
  const skipsNullAt = signature.parameters.map((_, position) => position);
  return { ...signature, create, input: 'value', skipsNullAt, withinGroup: false, ...options };
}
