/** Every scalar function and operator. The checker, the compiler and completion all read this one table. */
import { groupByName, isOperatorName, type Routine } from '../signature.js';
import { ARITHMETIC } from './arithmetic.js';
import { COMPARISONS } from './comparisons.js';

const ROUTINES: readonly Routine[] = [...COMPARISONS, ...ARITHMETIC];

const BY_NAME = groupByName(ROUTINES);
const BY_ID = new Map(ROUTINES.map((routine) => [routine.id, routine]));

export function overloadsOf(name: string): readonly Routine[] {
  return BY_NAME.get(name) ?? [];
}

export function routineWithId(id: string): Routine {
  return BY_ID.get(id)!;
}

export const FUNCTION_NAMES: readonly string[] = [...BY_NAME.keys()]
  .filter((name) => !isOperatorName(name))
  .concat('coalesce', 'greatest', 'least', 'nullif', 'trim')
  .sort();
