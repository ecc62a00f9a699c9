import type { Row } from '../../algebra/row-map.js';
import type { Column } from '../../algebra/sql/index.js';
import type { Value } from '../../algebra/value.js';
import { parseSignature, type Signature } from '../signature.js';

/** A set-returning function. The signature's result is the type of its last column. */
export interface SetFunction extends Signature {
  /** The names of its columns where it has its own, or `declared` where the caller lists names and types. */
  readonly outputs?: readonly ['value'] | readonly ['key', 'value'] | 'declared';
  /** What it gives when an argument is NULL, unless it is to be called all the same. */
  readonly onNull?: readonly Row[];
  rows(args: readonly Value[], columns: readonly Column[]): readonly Row[];
}

/** A function with one column, from a list of its values. */
export function listing(
  declaration: string,
  list: (...args: never[]) => readonly Value[],
  options: Partial<SetFunction> = {},
): SetFunction {
  return {
    ...parseSignature(declaration),
    onNull: [],
    rows: (args) => list(...(args as never[])).map((value) => [value]),
    ...options,
  };
}
