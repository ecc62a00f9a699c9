/**
 * Abstract interpretation: an expression evaluated on ranges in place of values. Where it cannot tell, it says that
 * anything may happen, so a condition that it finds neither true nor failing is so on no row.
 */
import { DataError } from '../../algebra/errors.js';
import { BOOLEAN, Decimal, isIntegerType, Jsonb, NUMERIC, type SqlType } from '../../algebra/sql/index.js';
import { compareValues, isArray, sameValue, type Value } from '../../algebra/value.js';
import { compile } from '../compile.js';
import { isConstant, type CallExpr, type CastExpr, type Expr, type FormExpr } from '../expr.js';
import { routineWithId } from '../functions/catalog.js';
import { riskGiven, SAFE, valueOf } from '../risk.js';
import { cornersOf, isMonotone } from './monotone.js';
import { ANYTHING, hazardsOf, holds, NOTHING, rangeOf, union, type Bounds, type Range } from './range.js';

/** From the range of each column. */
export type Interpreter = (columns: readonly Range[]) => Range;

type Operation = (operands: readonly Range[]) => Range;

const ONLY_NULL = rangeOf([null]);

function truths(mayBeFalse: boolean, mayBeTrue: boolean): Range {
  return rangeOf([...(mayBeFalse ? [false] : []), ...(mayBeTrue ? [true] : [])]);
}

/** The operation itself, run on some choices of operands. */
function onCorners(expr: CallExpr | CastExpr): (choices: readonly (readonly Value[])[]) => Range {
  const operands = expr.args.map(({ type }, index): Expr => ({ kind: 'column', side: 0, index, type }));
  const evaluate = compile({ ...expr, args: operands });
  return (choices) => {
    try {
      return rangeOf(cornersOf(choices).map((corner) => evaluate(corner)));
    } catch (error) {
      if (error instanceof DataError) return ANYTHING;
      throw error;
    }
  };
}

function compared(name: string, a: Bounds, b: Bounds): Range | undefined {
  const [least, most] = [compareValues(a.low, b.high), compareValues(a.high, b.low)];
  const [mayBeLess, mayBeEqual, mayBeMore] = [least < 0, least <= 0 && most >= 0, most > 0];
  const outcomes: Record<string, [mayBeFalse: boolean, mayBeTrue: boolean]> = {
    '=': [mayBeLess || mayBeMore, mayBeEqual],
    '<>': [mayBeEqual, mayBeLess || mayBeMore],
    '<': [mayBeEqual || mayBeMore, mayBeLess],
    '<=': [mayBeMore, mayBeLess || mayBeEqual],
    '>': [mayBeLess || mayBeEqual, mayBeMore],
    '>=': [mayBeLess, mayBeEqual || mayBeMore],
  };
  return Object.hasOwn(outcomes, name) ? truths(...outcomes[name]!) : undefined;
}

/** `->>` on JSON values that are all strings, or all numbers. jsonb sorts by kind first, so the ends tell. */
function asText(field: Range): Range {
  if (typeof field.values === 'string') return { ...field, mayBeNull: true };
  const ends = [field.values.low, field.values.high].map((end) => (end as Jsonb).root);
  if (ends.every((end) => typeof end === 'string')) return { ...rangeOf(ends), mayBeNull: field.mayBeNull };
  if (!ends.every((end) => end instanceof Decimal)) return { ...ANYTHING, mayFail: false };
  return { ...field, values: 'any', spells: { ...rangeOf(ends), isWhole: field.isWhole } };
}

function fieldOf({ name, args }: CallExpr, [document, key]: readonly Range[]): Range | undefined {
  const isAccess = ['->', '->>', '#>', '#>>'].includes(name) && args[0]!.type.name === 'jsonb';
  if (!isAccess || !isConstant(args[1]!)) return undefined;
  const { low } = key!.values as Bounds;
  const path = isArray(low) ? low : [low];
  // A step that could be a position in an array is not followed.
  if (path.some((step) => typeof step !== 'string' || (isArray(low) && /\d/.test(step)))) return undefined;
  const field = path.reduce<Range | undefined>(
    (outer, step) =>
      outer === ONLY_NULL ? outer : outer?.fields && (outer.fields.get(step as string) ?? ONLY_NULL),
    document,
  );
  return field && (name.endsWith('>>') ? asText(field) : field);
}

/** A cast of the text of some numbers is the cast of those numbers, as long as the text suits the type. */
function parsing({ type, ...cast }: CastExpr): (spelled: Range) => Range | undefined {
  const isExact = isIntegerType(type) || type.name === 'numeric';
  if (!isExact) return () => undefined;
  const convert = onCorners({ ...cast, type, args: [{ kind: 'column', side: 0, index: 0, type: NUMERIC }] });
  return ({ values, isWhole }) =>
    isWhole || type.name === 'numeric' ? convert([Object.values(values)]) : undefined;
}

/** char is compared without its padding, which is not the order of its bounds. */
const isOrdered = ({ name }: SqlType): boolean => name !== 'char';

/** What a call or a cast gives where no operand is NULL. */
function onValues(expr: CallExpr | CastExpr): Operation {
  const evaluate = onCorners(expr);
  const parse = expr.kind === 'cast' ? parsing(expr) : undefined;
  // The planner's notion of safety overlooks overflows of numeric and of dates.
  const isTotal =
    riskGiven(expr, () => SAFE) === SAFE && ['boolean', 'text', 'jsonb'].includes(expr.type.name);
  return (operands) => {
    const special =
      expr.kind === 'cast' ? operands[0]!.spells && parse!(operands[0]!.spells) : fieldOf(expr, operands);
    if (special) return special;
    const box = operands.map(({ values }) => values as Bounds);
    if (operands.every(({ values }) => values !== 'any') && expr.args.every(({ type }) => isOrdered(type))) {
      const comparison = expr.kind === 'call' && box.length === 2 && compared(expr.name, box[0]!, box[1]!);
      if (comparison) return comparison;
      const isNegation = expr.kind === 'call' && expr.name === 'NOT';
      if (isNegation || isMonotone(expr, box))
        return evaluate(box.map(({ low, high }) => (sameValue(low, high) ? [low] : [low, high])));
    }
    return { ...ANYTHING, mayFail: !isTotal };
  };
}

function strictly(operation: Operation): Operation {
  return (operands) => {
    const result = operands.some(({ values }) => values === 'none') ? NOTHING : operation(operands);
    return { ...result, ...hazardsOf([result, ...operands]) };
  };
}

/** IS NULL, IS TRUE and their like see only whether a value is there, and which boolean it is. */
function testing(expr: CallExpr): Operation {
  const evaluate = onCorners(expr);
  return ([operand]) => {
    const { values, mayBeNull, mayFail } = operand!;
    const present = values === 'none' ? [] : values === 'any' ? [false, true] : [values.low, values.high];
    return { ...evaluate([[...present, ...(mayBeNull ? [null] : [])]]), mayFail };
  };
}

/** An operand after one that is sure to decide is not evaluated. */
function connecting(decisive: boolean): Operation {
  return (operands) => {
    const last = operands.findIndex((operand) => !operand.mayBeNull && !holds(operand, !decisive));
    const reached = last < 0 ? operands : operands.slice(0, last + 1);
    const mayDecide = reached.some((operand) => holds(operand, decisive));
    const mayNot = reached.every((operand) => holds(operand, !decisive));
    const { mayBeNull, mayFail } = hazardsOf(reached);
    return {
      ...(decisive ? truths(mayNot, mayDecide) : truths(mayDecide, mayNot)),
      mayBeNull: mayBeNull && last < 0,
      mayFail,
    };
  };
}

function choosing(operands: readonly Range[]): Range {
  const reached: Range[] = [];
  for (let branch = 0; branch < operands.length - 1; branch += 2) {
    const test = operands[branch]!;
    reached.push({ ...NOTHING, mayFail: test.mayFail }, holds(test, true) ? operands[branch + 1]! : NOTHING);
    if (!test.mayBeNull && !holds(test, false)) return union(reached);
  }
  return union([...reached, operands.at(-1)!]);
}

function coalescing(operands: readonly Range[]): Range {
  const last = operands.findIndex(({ mayBeNull }) => !mayBeNull);
  return { ...union(last < 0 ? operands : operands.slice(0, last + 1)), mayBeNull: last < 0 };
}

/** ANY is an OR over the elements of a constant list, and ALL an AND. */
function quantifying(expr: CallExpr): Operation {
  const [subject, list] = expr.args as [Expr, Expr];
  const elements = isConstant(list) ? valueOf(list) : undefined;
  if (!elements || !isArray(elements)) return () => ANYTHING;
  const element: Expr = { kind: 'column', side: 0, index: 0, type: list.type.element! };
  const test = operationOf({ ...expr, kind: 'call', args: [subject, element], type: BOOLEAN });
  const connect = connecting(expr.kind === 'any');
  return ([operand]) => {
    const result = connect(elements.map((value) => test([operand!, rangeOf([value])])));
    return { ...result, mayFail: result.mayFail || operand!.mayFail };
  };
}

function operationOf(expr: CallExpr | CastExpr | FormExpr): Operation {
  switch (expr.kind) {
    case 'and':
    case 'or':
      return connecting(expr.kind === 'or');
    case 'case':
      return choosing;
    case 'coalesce':
      return coalescing;
    case 'greatest':
    case 'least':
      return union;
    case 'any':
    case 'all':
      return quantifying(expr);
    case 'cast':
      return strictly(onValues(expr));
    case 'call':
      if (routineWithId(expr.signature).strict) return strictly(onValues(expr));
      return expr.name.startsWith('IS ') && expr.args.length === 1 ? testing(expr) : () => ANYTHING;
    case 'array':
      return () => ANYTHING;
  }
}

export function interpreter(expr: Expr): Interpreter {
  if (expr.kind === 'column') return (columns) => columns[expr.index]!;
  if (expr.kind === 'constant' || isConstant(expr)) {
    const value = valueOf(expr);
    const range = value === undefined ? { ...NOTHING, mayFail: true } : rangeOf([value]);
    return () => range;
  }
  const operands = expr.args.map(interpreter);
  const operation = operationOf(expr);
  return (columns) => operation(operands.map((operand) => operand(columns)));
}
