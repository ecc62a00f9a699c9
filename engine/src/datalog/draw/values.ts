/** Terms as PostgreSQL expressions. */
import { quoteIdentifier, quoteLiteral } from '../../expression/index.js';
import type { TypedRule } from '../check/typing.js';
import { SQL_TYPES, type Functor, type Type } from '../functors.js';
import type { Constant, Term } from '../rules.js';

export interface Value {
  /** `prefix` goes before each column, as `l.` does in a join. */
  write(prefix: string): string;
  /** Its position, if it is just a column. */
  readonly column?: number;
}

/** By variable. */
export type Values = ReadonlyMap<string, Value>;

export function columnValue(name: string, column: number): Value {
  return { write: (prefix) => prefix + quoteIdentifier(name), column };
}

/** In parentheses, unless it is a name, a call, a cast or a constant without a sign. */
export function operand(text: string): string {
  let depth = 0;
  for (const [token] of text.matchAll(/'[^']*'|"[^"]*"|[() ~-]/g)) {
    if (token === '(' || token === ')') depth += token === '(' ? 1 : -1;
    else if (depth === 0 && token.length === 1) return `(${text})`;
  }
  return text;
}

function literal(value: Constant['value'], type: Type): string {
  if (SQL_TYPES[type] === 'text') return quoteLiteral(String(value));
  return SQL_TYPES[type] === 'double precision' ? `${operand(String(value))}::float8` : String(value);
}

export function applied(
  functor: Functor,
  args: readonly Term[],
  result: Term,
  values: Values,
  rule: TypedRule,
): Value {
  const parts = args.map((arg) => valueOf(arg, values, rule));
  const types = { type: rule.typeOf(args[0] ?? result), result: rule.typeOf(result) };
  return { write: (prefix) => functor.write(types, ...parts.map((part) => operand(part.write(prefix)))) };
}

export function valueOf(term: Term, values: Values, rule: TypedRule): Value {
  if (term.kind === 'variable') return values.get(term.name)!;
  if (term.kind === 'call') return applied(term.functor, term.args, term, values, rule);
  return { write: () => literal(term.value, rule.typeOf(term)) };
}

/** A small whole number would be read as an `integer`. */
export function widened(value: Value, type: Type): Value {
  const text = value.write('');
  const isBare = SQL_TYPES[type] === 'bigint' && /^-?\d+$/.test(text);
  return isBare ? { write: () => `${operand(text)}::bigint` } : value;
}

export function selectItem(name: string, text: string): string {
  const quoted = quoteIdentifier(name);
  return text.replace(/^[lr]\d*\./, '') === quoted ? text : `${text} AS ${quoted}`;
}
