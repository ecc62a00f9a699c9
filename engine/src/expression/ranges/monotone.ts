/**
 * Where a function is monotone in each argument while the others are held, its extremes over a box of arguments are at the
 * corners. For each function here the same goes for errors: if no corner fails, nothing between them does.
 */
import { Interval, isIntegerType, isNumericType, Jsonb, type SqlType } from '../../algebra/sql/index.js';
import { jsonKind } from '../../algebra/sql/jsonb.js';
import { compareValues, sameValue, type Value } from '../../algebra/value.js';
import { isConstant, type CallExpr, type CastExpr, type Expr } from '../expr.js';
import { valueOf } from '../risk.js';
import type { Bounds } from './range.js';

const isFloat = ({ name }: SqlType): boolean => name === 'real' || name === 'double precision';
const isMoment = ({ name }: SqlType): boolean => name === 'date' || name.startsWith('timestamp');
const pointAt = (value: Value): Bounds => ({ low: value, high: value });
const isPoint = ({ low, high }: Bounds): boolean => sameValue(low, high);

/** ∞ − ∞ is NaN, which sorts last. */
function isFinite({ low, high }: Bounds): boolean {
  return [low, high].every((end) => typeof end !== 'number' || Number.isFinite(end));
}

function isMonotoneCast({ args: [operand], type: to }: CastExpr, { low, high }: Bounds): boolean {
  const from = operand!.type;
  if (from.name === 'jsonb')
    return isExactNumber(to) && [low, high].every((end) => jsonKind((end as Jsonb).root) === 'number');
  if (isMoment(from)) return isMoment(to);
  // A narrower float underflows near zero, which may be far from either end.
  return (
    isNumericType(from) &&
    (isExactNumber(to) || (isFloat(to) && (isIntegerType(from) || from.name === 'real')))
  );
}

function isExactNumber(type: SqlType): boolean {
  return isNumericType(type) && !isFloat(type);
}

/** A month is no fixed length: 30 January at noon and 31 January at dawn both move to 28 February. */
function isFixedLength(bounds: Bounds): boolean {
  return !(bounds.low instanceof Interval) || (bounds.low === bounds.high && bounds.low.months === 0);
}

function isMonotoneCall({ name, args, type }: CallExpr, [a, b]: readonly Bounds[]): boolean {
  const areNumbers = args.every((arg) => isNumericType(arg.type));
  switch (name) {
    case '+':
    case '-':
      return areNumbers || (args.some((arg) => isMoment(arg.type)) && isFixedLength(a!) && isFixedLength(b!));
    case '*':
      return areNumbers && isExactNumber(type);
    case '/':
      // The scale of a numeric quotient, and so its rounding, depends on the operands.
      return isIntegerType(type) && (compareValues(b!.low, 0) > 0 || compareValues(b!.high, 0) < 0);
    case 'floor':
    case 'ceil':
    case 'ceiling':
    case 'sign':
    case 'round':
    case 'trunc':
      return areNumbers && (!b || isPoint(b));
    case 'date_trunc':
      return isPoint(a!) && isMoment(args[1]!.type) && args.length === 2;
    case 'extract':
      return isPoint(a!) && isMoment(args[1]!.type) && /^(year|epoch)$/i.test(a!.low as string);
    default:
      return false;
  }
}

export function isMonotone(expr: CallExpr | CastExpr, box: readonly Bounds[]): boolean {
  return (
    box.every(isFinite) && (expr.kind === 'cast' ? isMonotoneCast(expr, box[0]!) : isMonotoneCall(expr, box))
  );
}

export function cornersOf(choices: readonly (readonly Value[])[]): Value[][] {
  return choices.reduce<Value[][]>(
    (corners, ends) => corners.flatMap((corner) => ends.map((end) => [...corner, end])),
    [[]],
  );
}

/** Whether an expression of one column can only rise, or stay, as that column does. */
export function isRising(expr: Expr): boolean {
  if (expr.kind !== 'call' && expr.kind !== 'cast') return expr.kind === 'column';
  const [varying, other] = expr.args.filter((arg) => !isConstant(arg));
  if (!varying || other || !isRising(varying) || varying.type.name === 'jsonb') return false;
  const constants = expr.args.filter(isConstant).map(valueOf);
  if (constants.some((value) => value === undefined || value === null)) return false;
  if (expr.kind === 'call') {
    const isFirst = expr.args[0] === varying;
    if (expr.name === '-' && (!isFirst || expr.args.length === 1)) return false;
    if (/^[*/]$/.test(expr.name) && (Number(String(constants[0])) <= 0 || (expr.name === '/' && !isFirst)))
      return false;
  }
  // Any two values stand for the column's.
  const box = expr.args.map((arg) => (arg === varying ? { low: 0, high: 1 } : pointAt(valueOf(arg)!)));
  return isMonotone(expr, box);
}
