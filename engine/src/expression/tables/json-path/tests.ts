/** What a filter can ask of one or two items. The answer is null where the question does not apply to them. */
import type { JsonNode } from '../../../algebra/sql/index.js';
import { compareJson, jsonKind } from '../../../algebra/sql/jsonb.js';
import { findAll } from '../../functions/regex.js';

export type Truth = boolean | null;

const COMPARISONS: Record<string, (order: number) => boolean> = {
  '==': (order) => order === 0,
  '!=': (order) => order !== 0,
  '<>': (order) => order !== 0,
  '<': (order) => order < 0,
  '<=': (order) => order <= 0,
  '>': (order) => order > 0,
  '>=': (order) => order >= 0,
};

export function testPair(operator: string, a: JsonNode, b: JsonNode): Truth {
  if (operator === 'starts') return typeof a === 'string' && typeof b === 'string' ? a.startsWith(b) : null;
  const kind = jsonKind(a);
  // Null differs from everything else, and is neither less nor greater.
  if (kind !== jsonKind(b)) return a === null || b === null ? COMPARISONS[operator]!(NaN) : null;
  return kind === 'array' || kind === 'object' ? null : COMPARISONS[operator]!(compareJson(a, b));
}

/** Unlike in SQL's regular expressions, a dot matches a newline only under the flag `s`. */
export function matchesRegex(item: JsonNode, pattern: string, flags: string): Truth {
  if (typeof item !== 'string') return null;
  const withinLines = (token: string): string =>
    token === '.' ? '[^\\n]' : token.replace(/^\[\^(\]?)(.*?)(-?)\]$/s, '[^$1$2\\n$3]');
  const isAsInSql = /[sq]/.test(flags);
  const expression = isAsInSql
    ? pattern
    : pattern.replace(/\\.|\[\^?\]?(?:\[:\w+:\]|\\.|[^\]])*\]|\./gs, withinLines);
  return findAll(item, expression, flags, 1).length > 0;
}
