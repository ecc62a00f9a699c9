/** Every scalar function and operator. The checker, the compiler and completion all read this one table. */
import { CLAUSES } from '../clauses/routines.js';
import { groupByName, isOperatorName, type Routine } from '../signature.js';
import { ARITHMETIC } from './arithmetic.js';
import { ARRAYS } from './arrays.js';
import { COMPARISONS } from './comparisons.js';
import { DATE_ARITHMETIC } from './date-arithmetic.js';
import { DATE_FIELDS } from './date-fields.js';
import { DATE_TEMPLATES } from './date-templates.js';
import { GUARDS } from './guards.js';
import { JSON_TEXT } from './json.js';
import { JSONB } from './jsonb.js';
import { LIKE } from './like.js';
import { MATHS } from './maths.js';
import { NUMBER_TEMPLATES } from './number-templates.js';
import { REGEX } from './regex.js';
import { STRINGS } from './strings.js';
import { WRAPPING } from './wrapping.js';

/** PostgreSQL's own. */
export const ROUTINES: readonly Routine[] = [
  ...COMPARISONS,
  ...ARITHMETIC,
  ...MATHS,
  ...NUMBER_TEMPLATES,
  ...STRINGS,
  ...LIKE,
  ...REGEX,
  ...DATE_ARITHMETIC,
  ...DATE_FIELDS,
  ...DATE_TEMPLATES,
  ...ARRAYS,
  ...JSONB,
  ...JSON_TEXT,
];

const BY_NAME = groupByName([...ROUTINES, ...GUARDS, ...CLAUSES, ...WRAPPING]);
const BY_ID = new Map([...BY_NAME.values()].flat().map((routine) => [routine.id, routine]));

export function overloadsOf(name: string): readonly Routine[] {
  return BY_NAME.get(name) ?? [];
}

export function routineWithId(id: string): Routine {
  return BY_ID.get(id)!;
}

export const FUNCTION_NAMES: readonly string[] = [...groupByName(ROUTINES).keys()]
  .filter((name) => !isOperatorName(name) && !name.endsWith('_escape'))
  .concat('coalesce', 'greatest', 'least', 'nullif', 'trim')
  .sort();
