/** Turns an expression into a tree of closures. User text never becomes code. */
import { DataError } from '../algebra/errors.js';
import { converter, parseValue, type SqlType } from '../algebra/sql/index.js';
import { compareValues, type Value } from '../algebra/value.js';
import { isConstant, type CallExpr, type Expr } from './expr.js';
import { routineWithId } from './functions/catalog.js';
import { comparePadded } from './functions/comparisons.js';

type Values = readonly Value[];

/** Side 0 reads `row` and side 1 reads `other`. */
export type Evaluator = (row: Values, other?: Values) => Value;

export function compile(expr: Expr): Evaluator {
  const evaluate = compileNode(expr);
  const folded = isConstant(expr) ? attempt(evaluate) : undefined;
  return folded === undefined ? evaluate : () => folded;
}

/** A constant that fails is left unfolded: it is an error only for a row that reaches it. */
function attempt(evaluate: Evaluator): Value | undefined {
  try {
    return evaluate([]);
  } catch (error) {
    if (error instanceof DataError) return undefined;
    throw error;
  }
}

function compileNode(expr: Expr): Evaluator {
  if (expr.kind === 'column') {
    const { index } = expr;
    return expr.side === 0 ? (row) => row[index] as Value : (_, other) => other![index] as Value;
  }
  if (expr.kind === 'constant') {
    const value = expr.text === null ? null : parseValue(expr.text, expr.type);
    return () => value;
  }
  const args = expr.args.map(compile);
  switch (expr.kind) {
    case 'cast': {
      const convert = converter(expr.args[0]!.type, expr.type, expr.assignment ? 'assignment' : 'explicit');
      const operand = args[0]!;
      return convert ? (row, other) => convert(operand(row, other)) : operand;
    }
    case 'call':
      return compileCall(expr, args);
    case 'any':
    case 'all':
      return compileQuantified(expr, args[0]!, args[1]!);
    case 'and':
    case 'or':
      return compileConnective(args, expr.kind === 'or');
    case 'case':
      return (row, other) => {
        const last = args.length - 1;
        for (let i = 0; i < last; i += 2) if (args[i]!(row, other) === true) return args[i + 1]!(row, other);
        return args[last]!(row, other);
      };
    case 'coalesce':
      return (row, other) => {
        let value: Value = null;
        for (let i = 0; value === null && i < args.length; i++) value = args[i]!(row, other);
        return value;
      };
    case 'greatest':
    case 'least':
      return compileExtreme(args, expr.type, expr.kind === 'greatest' ? 1 : -1);
    case 'array':
      return (row, other) => args.map((arg) => arg(row, other));
  }
}

/** One `decisive` operand settles the result; failing that, one NULL makes it NULL. */
function compileConnective(args: readonly Evaluator[], decisive: boolean): Evaluator {
  return (row, other) => {
    let result: Value = !decisive;
    for (let i = 0; i < args.length; i++) {
      const value = args[i]!(row, other);
      if (value === decisive) return decisive;
      if (value === null) result = null;
    }
    return result;
  };
}

function compileExtreme(args: readonly Evaluator[], type: SqlType, direction: number): Evaluator {
  const compare = type.name === 'char' ? comparePadded : compareValues;
  return (row, other) => {
    let extreme: Value = null;
    for (const arg of args) {
      const value = arg(row, other);
      if (value !== null && (extreme === null || direction * compare(value, extreme) > 0)) extreme = value;
    }
    return extreme;
  };
}

function compileCall(expr: CallExpr, args: readonly Evaluator[]): Evaluator {
  const { strict, forTypes } = routineWithId(expr.signature);
  const apply = forTypes(expr.args.map((arg) => arg.type)) as (...values: Value[]) => Value;
  const [first, second] = args as [Evaluator, Evaluator];
  if (args.length === 1) {
    return (row, other) => {
      const value = first(row, other);
      return strict && value === null ? null : apply(value);
    };
  }
  if (expr.name.startsWith('[')) {
    // The subscripts of a NULL array are not evaluated.
    const subscripts = args.slice(1);
    return (row, other) => {
      const array = first(row, other);
      const bounds = array === null ? [null] : subscripts.map((arg) => arg(row, other));
      return bounds.includes(null) ? null : apply(array, ...bounds);
    };
  }
  if (args.length !== 2 || !strict) {
    return (row, other) => {
      const values = args.map((arg) => arg(row, other));
      return strict && values.includes(null) ? null : apply(...values);
    };
  }
  const [left, right] = expr.args as [Expr, Expr];
  const fixed = isConstant(right) ? attempt(second) : undefined;
  if (fixed !== undefined && fixed !== null && left.kind === 'column' && left.side === 0) {
    const { index } = left;
    return (row) => {
      const value = row[index] as Value;
      return value === null ? null : apply(value, fixed);
    };
  }
  return (row, other) => {
    const a = first(row, other);
    const b = second(row, other);
    return a === null || b === null ? null : apply(a, b);
  };
}

/** The types for which SQL's equality is that of a JavaScript Set. */
const SET_MEMBERS = [
  'smallint',
  'integer',
  'bigint',
  'real',
  'double precision',
  'text',
  'date',
  'timestamp',
];

/** ANY is an OR over the elements and ALL an AND. An IN list of constants is looked up instead of scanned. */
function compileQuantified(expr: CallExpr, left: Evaluator, right: Evaluator): Evaluator {
  const [subject, list] = expr.args as [Expr, Expr];
  const decisive = expr.kind === 'any';
  const searches = expr.name === (decisive ? '=' : '<>') && SET_MEMBERS.includes(subject.type.name);
  const fixed = (searches && isConstant(list) ? attempt(right) : undefined) as Values | null | undefined;
  if (fixed?.length) {
    const members = new Set(fixed);
    const otherwise = members.has(null) ? null : !decisive;
    return (row, other) => {
      const value = left(row, other);
      return value === null ? null : members.has(value) ? decisive : otherwise;
    };
  }
  const test = routineWithId(expr.signature).forTypes([subject.type, list.type.element!]) as (
    a: Value,
    b: Value,
  ) => Value;
  return (row, other) => {
    const value = left(row, other);
    const elements = right(row, other) as Values | null;
    if (elements === null) return null;
    let result: Value = !decisive;
    for (const element of elements) {
      const outcome = value === null || element === null ? null : test(value, element);
      if (outcome === decisive) return decisive;
      if (outcome === null) result = null;
    }
    return result;
  };
}
