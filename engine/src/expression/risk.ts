/**
 * Whether an expression can fail. One that cannot may be evaluated early, on rows that are then thrown away.
 * One that can must wait for the conditions that might have been written to protect it.
 */
import { DataError } from '../algebra/errors.js';
import { canCast, isIntegerType, isNumericType, type SqlType } from '../algebra/sql/index.js';
import type { Value } from '../algebra/value.js';
import { compile } from './compile.js';
import { argumentsOf, isConstant, type Expr } from './expr.js';

export const SAFE = 0;
/** Fails only where a number is too large for its type. */
export const OVERFLOWS = 1;
/** Has arguments for which it is undefined, as division has. */
export const PARTIAL = 2;

const TOTAL = new Set(
  `= <> < <= > >= NOT NULLIF & | # || ^@ -> ->> #> #>> @> <@ && ? ?| ?& [] [:] lower upper initcap length char_length
  character_length octet_length btrim ltrim rtrim left right replace reverse concat concat_ws starts_with strpos
  position translate md5 ascii round trunc floor ceil ceiling sign age num_nulls num_nonnulls cardinality
  array_length array_position array_append array_prepend array_cat array_remove array_to_string string_to_array
  json_typeof jsonb_typeof to_json to_jsonb json_build_array jsonb_build_array`.split(/\s+/),
);

/** Functions that are total once some arguments are constants, and the positions of those that may still vary. */
const TOTAL_WITH_CONSTANTS: readonly (readonly [RegExp, (position: number) => boolean])[] = [
  [
    /^(!?~~?\*?|to_char|substr(ing)?|split_part|[lr]pad|regexp_(like|match|replace))$/,
    (position) => position === 0,
  ],
  [/^(extract|date_part|date_trunc)$/, (position) => position === 1],
  [/^jsonb?_build_object$/, (position) => position % 2 === 1],
];

/** Undefined if it fails. */
export function valueOf(constant: Expr): Value | undefined {
  try {
    return compile(constant)([]);
  } catch (error) {
    if (error instanceof DataError) return undefined;
    throw error;
  }
}

/** The ranges of numeric and of the date types are too wide to be met by accident. */
function arithmeticRisk(type: SqlType): number {
  return isNumericType(type) && type.name !== 'numeric' ? OVERFLOWS : SAFE;
}

function castRisk(from: SqlType, to: SqlType): number {
  if (isNumericType(from) && isNumericType(to) && (to.size !== undefined || !canCast(from, to, 'implicit')))
    return OVERFLOWS;
  return canCast(from, to, 'assignment') && to.size === undefined && to.name !== 'jsonb' ? SAFE : PARTIAL;
}

function divisionRisk(divisor: Expr, type: SqlType): number {
  const numberIn = (expr: Expr): number => (isConstant(expr) ? Number(String(valueOf(expr))) : NaN);
  const isWidened = divisor.kind === 'cast' && castRisk(divisor.args[0]!.type, divisor.type) === SAFE;
  if (isWidened && !isConstant(divisor)) return divisionRisk(divisor.args[0]!, type);
  const avoidsZero = divisor.kind === 'call' && divisor.name === 'NULLIF' && numberIn(divisor.args[1]!) === 0;
  if (!avoidsZero && !numberIn(divisor)) return PARTIAL;
  return isIntegerType(type) && numberIn(divisor) > 0 ? SAFE : arithmeticRisk(type);
}

function callRisk(name: string, args: readonly Expr[], type: SqlType): number {
  if (TOTAL.has(name) || name.startsWith('IS ')) return SAFE;
  if (['+', '-', '*', 'abs'].includes(name)) return type.name === 'jsonb' ? PARTIAL : arithmeticRisk(type);
  if (['/', '%', 'mod'].includes(name)) return divisionRisk(args[1]!, type);
  const [, mayVary] = TOTAL_WITH_CONSTANTS.find(([names]) => names.test(name)) ?? [];
  return mayVary && args.every((arg, position) => mayVary(position) || isConstant(arg)) ? SAFE : PARTIAL;
}

/** The risk of an expression's outermost operation, given that of each operand. */
export function riskGiven(expr: Expr, riskOf: (operand: Expr) => number): number {
  if (expr.kind === 'constant' || expr.kind === 'column') return SAFE;
  if (isConstant(expr)) return valueOf(expr) === undefined ? PARTIAL : SAFE;
  const own =
    expr.kind === 'cast'
      ? castRisk(expr.args[0]!.type, expr.type)
      : 'name' in expr
        ? callRisk(expr.name, expr.args, expr.type)
        : SAFE;
  return argumentsOf(expr).reduce((highest, operand) => Math.max(highest, riskOf(operand)), own);
}

function riskOf(expr: Expr): number {
  return riskGiven(expr, riskOf);
}

export function canFail(expr: Expr): boolean {
  return riskOf(expr) > SAFE;
}
