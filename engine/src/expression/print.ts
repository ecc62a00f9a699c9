/**
 * Expressions as SQL text that checks back to the same tree. A cast, or the type of a literal, is left out
 * exactly when building the node again without it gives the same node.
 */
import { ExpressionError } from '../algebra/errors.js';
import { printType, sameType, UNKNOWN } from '../algebra/sql/index.js';
import {
  call,
  caseWhen,
  cast,
  connective,
  inList,
  numberLiteral,
  quantified,
  settle,
  uniform,
} from './build.js';
import { sameExpr, type CallExpr, type ConstantExpr, type Expr } from './expr.js';
import { quoteIdentifier, quoteLiteral } from './identifiers.js';
import { isOperatorName } from './signature.js';

/** Gives the SQL text of a column, quoted and qualified as needed. */
export type ColumnNamer = (side: number, index: number) => string;

/** From the loosest binding to the tightest. */
const LEVELS = [
  'or',
  'and',
  'not',
  'is',
  'comparison',
  'like',
  'other',
  'sum',
  'product',
  'power',
  'sign',
  'cast',
  'atom',
] as const;
type Level = (typeof LEVELS)[number];

interface Printed {
  readonly text: string;
  readonly level: Level;
}

const KEYWORD_OPERATORS: Record<string, string> = {
  '~~': 'LIKE',
  '!~~': 'NOT LIKE',
  '~~*': 'ILIKE',
  '!~~*': 'NOT ILIKE',
};

function levelOf(operator: string): Level {
  if (operator.startsWith('IS ')) return 'is';
  if (operator.endsWith('LIKE')) return 'like';
  if (['=', '<>', '<', '<=', '>', '>='].includes(operator)) return 'comparison';
  if (operator === '+' || operator === '-') return 'sum';
  if (['*', '/', '%'].includes(operator)) return 'product';
  return operator === '^' ? 'power' : 'other';
}

/** The operand's text, in parentheses if it binds more loosely than `level`. */
function atLeast(level: Level, operand: Printed): string {
  return LEVELS.indexOf(operand.level) >= LEVELS.indexOf(level) ? operand.text : `(${operand.text})`;
}

function above(level: Level, operand: Printed): string {
  return atLeast(LEVELS[LEVELS.indexOf(level) + 1]!, operand);
}

/** Whether the constant has a literal of its own type: `1`, `1.5` and `true`, but not `1::bigint`. */
function isSelfTyped({ text, type }: ConstantExpr): boolean {
  if (text === null) return false;
  return (
    type.name === 'boolean' || (/^-?\d+(\.\d+)?$/.test(text) && sameType(numberLiteral(text).type, type))
  );
}

function withoutType(expr: Expr): Expr {
  if (expr.kind === 'cast') return expr.args[0]!;
  return expr.kind === 'constant' && !isSelfTyped(expr) ? { ...expr, type: UNKNOWN } : expr;
}

function holds(test: () => boolean): boolean {
  try {
    return test();
  } catch (error) {
    if (error instanceof ExpressionError) return false;
    throw error;
  }
}

/** The arguments with as many types left out as `rebuilds` allows, trying the last first. */
export function leaveOutTypes(
  args: readonly Expr[],
  rebuilds: (args: readonly Expr[]) => boolean,
): readonly Expr[] {
  const bare = args.map(withoutType);
  if (bare.every((arg, i) => arg === args[i]) || holds(() => rebuilds(bare))) return bare;
  return bare.reduceRight((kept, arg, i) => {
    const fewer = kept.with(i, arg);
    return arg !== args[i] && holds(() => rebuilds(fewer)) ? fewer : kept;
  }, args);
}

function rebuild(expr: Extract<Expr, { args: unknown }>, args: readonly Expr[]): Expr {
  switch (expr.kind) {
    case 'cast':
      return cast(args[0]!, expr.type);
    case 'call':
      return call(expr.name, args);
    case 'any':
    case 'all':
      return quantified(expr.kind, expr.name, args[0]!, args[1]!);
    case 'and':
    case 'or':
      return connective(expr.kind, args);
    case 'case':
      return caseWhen(args);
    default:
      return uniform(expr.kind, args);
  }
}

function printConstant(expr: ConstantExpr): Printed {
  const { text, type } = expr;
  if (isSelfTyped(expr)) return { text: text!, level: text!.startsWith('-') ? 'sign' : 'atom' };
  const quoted = text === null ? 'NULL' : quoteLiteral(text);
  if (type.name === 'unknown') return { text: quoted, level: 'atom' };
  const prefixed = text !== null && ['date', 'timestamp', 'timestamptz', 'interval'].includes(type.name);
  return {
    text: prefixed ? `${type.name.toUpperCase()} ${quoted}` : `${quoted}::${printType(type)}`,
    level: 'cast',
  };
}

function printFunction(name: string, args: readonly Printed[]): string {
  const texts = args.map((arg) => arg.text);
  if (
    name === 'extract' &&
    /^'(year|month|day|hour|minute|second|dow|doy|week|quarter|epoch)'$/.test(texts[0]!)
  ) {
    return `extract(${texts[0]!.slice(1, -1)} FROM ${texts[1]})`;
  }
  // These two have a syntax of their own unless their names are quoted.
  return `${name === 'extract' || name === 'position' ? `"${name}"` : name}(${texts.join(', ')})`;
}

function printCall({ name, args: [subject] }: CallExpr, args: readonly Printed[]): Printed {
  const [first, second] = args as [Printed, Printed];
  if (!isOperatorName(name) || name === 'NULLIF') return { text: printFunction(name, args), level: 'atom' };
  if (name.startsWith('[')) {
    const container = subject!.kind === 'column' ? first.text : `(${first.text})`;
    return {
      text: `${container}[${args
        .slice(1)
        .map((arg) => arg.text)
        .join(':')}]`,
      level: 'atom',
    };
  }
  if (name === 'NOT') return { text: `NOT ${atLeast('not', first)}`, level: 'not' };
  const operator = KEYWORD_OPERATORS[name] ?? name;
  const level = levelOf(operator);
  if (args.length === 2) {
    const chains = level !== 'is' && level !== 'comparison' && level !== 'like';
    return { text: `${(chains ? atLeast : above)(level, first)} ${operator} ${above(level, second)}`, level };
  }
  if (level === 'is') return { text: `${above('comparison', first)} ${operator}`, level };
  // The parser reads -(1) as the constant -1, which is the same value.
  if (level === 'sum') return { text: operator + above('sign', first), level: 'sign' };
  return { text: `${operator} ${above(level, first)}`, level };
}

/** The subject and the items, if the comparison is what an IN list checks to. */
function asInList(expr: CallExpr): readonly Expr[] | undefined {
  const [subject, list] = expr.args as [Expr, Expr];
  const array = list.kind === 'cast' ? list.args[0]! : list;
  if (array.kind !== 'array') return undefined;
  const rebuilds = ([left, ...items]: readonly Expr[]): boolean =>
    sameExpr(inList(left!, items, expr.kind === 'all'), expr);
  const parts = leaveOutTypes([subject, ...array.args], rebuilds);
  return holds(() => rebuilds(parts)) ? parts : undefined;
}

function print(expr: Expr, nameOf: ColumnNamer): Printed {
  if (expr.kind === 'column') return { text: nameOf(expr.side, expr.index), level: 'atom' };
  if (expr.kind === 'constant') return printConstant(expr);
  if (expr.kind === 'cast' && expr.args[0]!.kind === 'array' && expr.type.element) {
    // A written cast reaches into ARRAY[…], so that is where this one must be written.
    return print(cast(expr.args[0]!, expr.type), nameOf);
  }
  const members = expr.kind === 'any' || expr.kind === 'all' ? asInList(expr) : undefined;
  const shown = members ?? leaveOutTypes(expr.args, (fewer) => sameExpr(rebuild(expr, fewer), expr));
  const args = shown.map((arg) => print(arg, nameOf));
  const list = (from = 0): string =>
    args
      .slice(from)
      .map((arg) => arg.text)
      .join(', ');
  switch (expr.kind) {
    case 'cast':
      return { text: `${atLeast('cast', args[0]!)}::${printType(expr.type)}`, level: 'cast' };
    case 'call':
      return printCall(expr, args);
    case 'any':
    case 'all': {
      const operator = KEYWORD_OPERATORS[expr.name] ?? expr.name;
      const level = members ? 'like' : levelOf(operator);
      const test = members
        ? `${expr.kind === 'all' ? 'NOT ' : ''}IN`
        : `${operator} ${expr.kind.toUpperCase()}`;
      return { text: `${above(level, args[0]!)} ${test} (${list(1)})`, level };
    }
    case 'and':
    case 'or': {
      const level = expr.kind;
      return { text: args.map((arg) => above(level, arg)).join(` ${level.toUpperCase()} `), level };
    }
    case 'case': {
      const clauses = args.map(
        ({ text }, i) => `${i === args.length - 1 ? 'ELSE' : i % 2 ? 'THEN' : 'WHEN'} ${text}`,
      );
      return {
        text: `CASE ${clauses.filter((clause) => clause !== 'ELSE NULL').join(' ')} END`,
        level: 'atom',
      };
    }
    case 'array':
      return { text: `ARRAY[${list()}]`, level: 'atom' };
    default:
      return { text: `${expr.kind.toUpperCase()}(${list()})`, level: 'atom' };
  }
}

/** An argument whose type has been left out stays without one. */
export function printArgument(expr: Expr, nameOf: ColumnNamer): string {
  return print(expr, nameOf).text;
}

export function printExpression(expr: Expr, nameOf: ColumnNamer): string {
  // No syntax asks for an assignment cast: checking against the expected type puts it back.
  if (expr.kind === 'cast' && expr.assignment) return printExpression(expr.args[0]!, nameOf);
  const [shown] = leaveOutTypes([expr], ([bare]) => sameExpr(settle(bare!), expr));
  return printArgument(shown!, nameOf);
}

/** One item of a select list, with `AS` unless it is a column that has this name already. */
export function printSelectItem(name: string, expr: Expr, nameOf: ColumnNamer): string {
  const text = printExpression(expr, nameOf);
  const alias = quoteIdentifier(name);
  return expr.kind === 'column' && (text === alias || text.endsWith(`.${alias}`))
    ? text
    : `${text} AS ${alias}`;
}
