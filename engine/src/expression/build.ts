/** Constructors that apply the typing rules, so that every `Expr` made with them is well typed. */
import { DataError, ExpressionError } from '../algebra/errors.js';
import {
  arrayOf,
  baseType,
  BIGINT,
  BOOLEAN,
  canCast,
  commonType,
  Decimal,
  formatValue,
  INTEGER,
  NUMERIC,
  parseValue,
  printType,
  sameBaseType,
  sameType,
  TEXT,
  UNKNOWN,
  type CastContext,
  type SqlType,
} from '../algebra/sql/index.js';
import { fitsInteger, parseWholeNumber } from '../algebra/sql/numbers.js';
import type { Value } from '../algebra/value.js';
import { isConstant, type CallExpr, type ConstantExpr, type Expr } from './expr.js';
import { overloadsOf } from './functions/catalog.js';
import { resolveOverload } from './overloads.js';

export function constant(value: Value, type: SqlType): ConstantExpr {
  return { kind: 'constant', text: value === null ? null : formatValue(value, type), type };
}

/** A literal that cannot be read is a fault in the expression, not in the data. */
export function literal(read: () => Value, type: SqlType): ConstantExpr {
  try {
    return constant(read(), type);
  } catch (error) {
    throw error instanceof DataError ? new ExpressionError(error.message) : error;
  }
}

/** A number has the first of integer, bigint and numeric that holds it. */
export function numberLiteral(text: string): ConstantExpr {
  const whole = parseWholeNumber(text);
  if (whole === undefined || !fitsInteger(whole, 'bigint'))
    return literal(() => Decimal.parse(text), NUMERIC);
  return constant(whole, fitsInteger(whole, 'integer') ? INTEGER : BIGINT);
}

export function cast(expr: Expr, type: SqlType, context: CastContext = 'explicit'): Expr {
  if (sameType(expr.type, type)) return expr;
  if (expr.kind === 'constant' && expr.type.name === 'unknown') {
    const { text } = expr;
    const base = baseType(type);
    return cast(
      literal(() => (text === null ? null : parseValue(text, base)), base),
      type,
      context,
    );
  }
  if (!canCast(expr.type, type, context)) {
    const [from, to] = [printType(expr.type), printType(type)];
    throw new ExpressionError(
      context === 'explicit'
        ? `cannot cast type ${from} to ${to}`
        : `expected type ${to}, but the expression is of type ${from}`,
    );
  }
  if (expr.kind === 'array' && type.element && context === 'explicit') {
    return { kind: 'array', args: expr.args.map((item) => cast(item, type.element!)), type };
  }
  const { name, size } = type.element ?? type;
  const refusesLongText =
    context !== 'explicit' && size !== undefined && (name === 'varchar' || name === 'char');
  return { kind: 'cast', args: [expr], type, ...(refusesLongText && { assignment: true }) };
}

/** Converts an argument implicitly. A length or precision that it already has does no harm. */
export function coerce(expr: Expr, type: SqlType): Expr {
  return sameBaseType(expr.type, type) ? expr : cast(expr, baseType(type), 'implicit');
}

/** Where nothing gives a literal a type, it is text. */
export function settle(expr: Expr): Expr {
  return expr.type.name === 'unknown' ? cast(expr, TEXT) : expr;
}

export function condition(expr: Expr, construct: string): Expr {
  if (canCast(expr.type, BOOLEAN, 'implicit')) return coerce(expr, BOOLEAN);
  throw new ExpressionError(
    `argument of ${construct} must be type boolean, not type ${printType(expr.type)}`,
  );
}

/** The type that all the expressions convert to, as in a CASE or a column of VALUES. */
export function unifiedType(exprs: readonly Expr[], construct: string): SqlType {
  const unified = exprs
    .map(({ type }) => type)
    .reduce((a, b) => {
      const common = commonType(a, b);
      if (common) return common;
      throw new ExpressionError(
        `${construct} types ${printType(baseType(a))} and ${printType(baseType(b))} cannot be matched`,
      );
    });
  return unified.name === 'unknown' ? TEXT : unified;
}

/** A function, or an operator such as `+`, `NOT` or `IS NULL`. */
export function call(name: string, args: readonly Expr[]): CallExpr {
  const { signature, parameters, result } = resolveOverload(
    name,
    overloadsOf(name),
    args.map((arg) => arg.type),
  );
  return {
    kind: 'call',
    name,
    signature: signature.id,
    args: args.map((arg, i) => coerce(arg, parameters[i]!)),
    type: result,
  };
}

export function not(expr: Expr): Expr {
  return call('NOT', [condition(expr, 'NOT')]);
}

/** Flat, since both are associative. With no operands it is the neutral element. */
export function connective(kind: 'and' | 'or', operands: readonly Expr[]): Expr {
  const args = operands.flatMap((arg) =>
    arg.kind === kind ? arg.args : [condition(arg, kind.toUpperCase())],
  );
  return args.length > 1 ? { kind, args, type: BOOLEAN } : (args[0] ?? constant(kind === 'and', BOOLEAN));
}

/** `parts` are: when, then, when, then, …, else. PostgreSQL lets ELSE choose the type first. */
export function caseWhen(parts: readonly Expr[]): Expr {
  const isResult = (i: number): boolean => i % 2 === 1 || i === parts.length - 1;
  const type = unifiedType([parts.at(-1)!, ...parts.filter((_, i) => isResult(i))], 'CASE');
  return {
    kind: 'case',
    args: parts.map((part, i) => (isResult(i) ? coerce(part, type) : condition(part, 'CASE/WHEN'))),
    type,
  };
}

/** The forms whose arguments all take one type. */
export function uniform(kind: 'coalesce' | 'greatest' | 'least' | 'array', items: readonly Expr[]): Expr {
  if (items.length === 0)
    throw new ExpressionError('cannot determine type of empty array; write ARRAY[]::integer[]');
  const type = unifiedType(items, kind.toUpperCase());
  if (kind === 'greatest' || kind === 'least') requireComparable(type);
  return {
    kind,
    args: items.map((item) => coerce(item, type)),
    type: kind === 'array' ? arrayOf(type) : type,
  };
}

/** Whether values of the type can be sorted and grouped: all but `json` can. */
export function requireComparable(type: SqlType): void {
  if ((type.element ?? type).name === 'json') {
    throw new ExpressionError(`values of type ${printType(type)} cannot be compared; cast them to jsonb`);
  }
}

/** `left operator ANY (array)`, or ALL. */
export function quantified(kind: 'any' | 'all', name: string, left: Expr, array: Expr): Expr {
  const element = array.type.name === 'unknown' ? UNKNOWN : array.type.element;
  if (!element) throw new ExpressionError('op ANY/ALL (array) requires array on right side');
  const { signature, parameters, result } = resolveOverload(name, overloadsOf(name), [left.type, element]);
  if (result.name !== 'boolean')
    throw new ExpressionError('op ANY/ALL (array) requires operator to yield boolean');
  const args = [coerce(left, parameters[0]!), coerce(array, arrayOf(parameters[1]!))];
  return { kind, name, signature: signature.id, args, type: BOOLEAN };
}

/** As in PostgreSQL, the constants of the list become one array where they can, and the rest are compared singly. */
export function inList(left: Expr, items: readonly Expr[], negated: boolean): Expr {
  const name = negated ? '<>' : '=';
  const constants = items.filter(isConstant);
  const common = constants.reduce(
    (type: SqlType | undefined, item) => type && commonType(type, item.type),
    left.type,
  );
  const singly = (rest: readonly Expr[]): Expr[] => rest.map((item) => call(name, [left, item]));
  if (constants.length < 2 || !common || common.element)
    return connective(negated ? 'and' : 'or', singly(items));
  const element = common.name === 'unknown' ? TEXT : baseType(common);
  const array: Expr = {
    kind: 'array',
    args: constants.map((item) => coerce(item, element)),
    type: arrayOf(element),
  };
  const together = quantified(negated ? 'all' : 'any', name, left, array);
  return connective(negated ? 'and' : 'or', [together, ...singly(items.filter((item) => !isConstant(item)))]);
}

/** Compares two rows: `=` and `<>` field by field, the orderings by the first pair that differs. */
export function compareRows(name: string, left: readonly Expr[], right: readonly Expr[]): Expr {
  if (left.length !== right.length) throw new ExpressionError('unequal number of entries in row expressions');
  if (left.length === 0) throw new ExpressionError('cannot compare rows of zero length');
  const pairs = left.map((field, i) => [field, right[i]!]);
  const each = (): Expr[] => pairs.map((pair) => call(name, pair));
  if (name === '=' || name === 'IS NOT DISTINCT FROM') return connective('and', each());
  if (name === '<>' || name === 'IS DISTINCT FROM') return connective('or', each());
  if (!['<', '<=', '>', '>='].includes(name))
    throw new ExpressionError(`operator ${name} cannot compare rows`);
  // (a, b) < (c, d) is CASE WHEN a = c THEN b < d ELSE a < c END, which is NULL once a NULL is reached.
  return each().reduceRight((later, here, i) => caseWhen([call('=', pairs[i]!), later, here]));
}
