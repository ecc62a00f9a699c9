/**
 * Whether an expression can fail. One that cannot may be evaluated early, on rows that are then thrown away.
 * One that can must wait for the conditions that might have been written to protect it.
 */
import { DataError } from '../../algebra/errors.js';
import { canCast, isIntegerType, isNumericType, type SqlType } from '../../algebra/sql/index.js';
import { argumentsOf, compile, isConstant, type Expr } from '../../expression/index.js';
import type { Box } from './box.js';
import type { Field } from './field.js';
import { partsOf, remembered } from './traverse.js';

export const SAFE = 0;
/** Fails only where a number is too large for its type. */
export const OVERFLOWS = 1;
/** Has arguments for which it is undefined, as division has. */
export const PARTIAL = 2;

const TOTAL = new Set(
  `= <> < <= > >= NOT NULLIF || -> ->> #> #>> @> <@ && ? ?| ?& [] [:] lower upper initcap length char_length
  character_length octet_length btrim ltrim rtrim left right replace reverse concat concat_ws starts_with strpos
  position translate md5 round trunc floor ceil ceiling sign cardinality array_length array_position
  array_to_string string_to_array jsonb_typeof json_typeof to_jsonb num_nulls num_nonnulls age`.split(/\s+/),
);
/** Total once the pattern, the unit or the bounds are fixed. */
const TOTAL_IN_ONE_ARGUMENT = /^(!?~~?\*?|extract|date_part|date_trunc|to_char|substr(ing)?|split_part)$/;
const PARTIAL_AGGREGATES = /object_agg|^percentile/;

function valueOf(constant: Expr): unknown {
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

function callRisk(name: string, args: readonly Expr[], type: SqlType): number {
  if (TOTAL.has(name) || name.startsWith('IS ')) return SAFE;
  if (['+', '-', '*', 'abs'].includes(name)) return type.name === 'jsonb' ? PARTIAL : arithmeticRisk(type);
  if (['/', '%', 'mod'].includes(name) && isConstant(args[1]!)) {
    const divisor = Number(String(valueOf(args[1]!)));
    if (divisor === 0 || Number.isNaN(divisor)) return PARTIAL;
    return isIntegerType(type) && divisor > 0 ? SAFE : arithmeticRisk(type);
  }
  const varying = args.findLastIndex((arg) => !isConstant(arg));
  const subject = /^(extract|date_)/.test(name) ? 1 : 0;
  const isFixed = varying === subject && args.slice(0, subject).every(isConstant);
  return isFixed && TOTAL_IN_ONE_ARGUMENT.test(name) ? SAFE : PARTIAL;
}

export const riskOf: (expr: Expr) => number = remembered((expr: Expr) => {
  if (expr.kind === 'constant') return SAFE;
  if (expr.kind === 'column') {
    const { subquery } = expr as Field;
    return subquery ? riskOfBox(subquery.box) : SAFE;
  }
  if (isConstant(expr)) return valueOf(expr) === undefined ? PARTIAL : SAFE;
  const own =
    expr.kind === 'cast'
      ? castRisk(expr.args[0]!.type, expr.type)
      : 'name' in expr
        ? callRisk(expr.name, expr.args, expr.type)
        : SAFE;
  return Math.max(own, highestRisk(argumentsOf(expr)));
});

export function highestRisk(exprs: readonly Expr[]): number {
  return exprs.reduce((highest, expr) => Math.max(highest, riskOf(expr)), SAFE);
}

/** The risk of what the box itself does to the rows of its inputs. */
export function ownRisk(box: Box): number {
  const isPartial =
    box.kind === 'recursion' ||
    (box.kind === 'function' && !partsOf(box).exprs.every(({ type }) => type.element)) ||
    (box.kind === 'group' && box.calls.some(({ call }) => PARTIAL_AGGREGATES.test(call.name)));
  return isPartial ? PARTIAL : highestRisk(partsOf(box).exprs);
}

export const riskOfBox: (box: Box) => number = remembered((box: Box) =>
  partsOf(box).inputs.reduce((highest, input) => Math.max(highest, riskOfBox(input)), ownRisk(box)),
);
