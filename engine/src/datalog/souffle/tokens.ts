/** Soufflé's words and signs. */
import { ExpressionError, type Span } from '../../algebra/errors.js';

export interface Token extends Span {
  readonly kind: 'name' | 'number' | 'string' | 'sign' | 'newline' | 'end';
  /** As it is written. */
  readonly text: string;
}

const PATTERNS = Object.entries({
  newline: /\r\n?|\n/,
  space: /[^\S\r\n]+|\\(?:\r\n?|\n)|\/\/[^\r\n]*|\/\*[^]*?\*\//,
  name: /choice-domain\b|[a-zA-Z_?][\w?]*/,
  number: /\d+(?:\.\d+){3}|\d+\.\d+(?:[eE][-+]?\d+)?|(?:0x[\da-fA-F]+|0b[01]+|\d+)u?/,
  string: /"(?:[^"\\\r\n]|\\.)*"/,
  sign: /:-|<:|[<>!=]=|##|&&|\|\||\/(?!\*)|[-+*%^=<>!(){}[\],;:.|$@#]/,
});
const TOKEN = new RegExp(PATTERNS.map(([, { source }]) => `(${source})`).join('|'), 'y');

function whyUnreadable(rest: string): string {
  if (rest.startsWith('/*')) return 'this comment has no closing */';
  if (rest.startsWith('"')) return 'this string has no closing quote on its line';
  const point = rest.codePointAt(0)!;
  const character = String.fromCodePoint(point);
  if (/['‘’“”„]/.test(character))
    return `unexpected ${character}: a symbol is written in straight double quotes`;
  if (/\p{L}/u.test(character))
    return `unexpected ${character}: a name has only the letters a to z, digits, _ and ?`;
  return `unexpected character ${/[!-~]/.test(character) ? character : `U+${point.toString(16).toUpperCase().padStart(4, '0')}`}`;
}

export function tokensOf(text: string): Token[] {
  const tokens: Token[] = [];
  for (let start = 0; start < text.length; start = TOKEN.lastIndex) {
    TOKEN.lastIndex = start;
    const match = TOKEN.exec(text);
    if (!match)
      throw new ExpressionError(whyUnreadable(text.slice(start, start + 2)), { start, end: start + 1 });
    const [kind] = PATTERNS.find((_, i) => match[i + 1] !== undefined)!;
    if (kind !== 'space')
      tokens.push({ kind: kind as Token['kind'], text: match[0], start, end: TOKEN.lastIndex });
  }
  return tokens;
}

const ESCAPES: Readonly<Record<string, string>> = {
  a: '\x07',
  b: '\b',
  f: '\f',
  n: '\n',
  r: '\r',
  t: '\t',
  v: '\v',
  '"': '"',
  "'": "'",
  '\\': '\\',
};

/** An unknown escape keeps its backslash, as a pattern needs. */
export function stringValue(token: Token): string {
  if (token.text.includes('\0'))
    throw new ExpressionError('a symbol cannot hold the character U+0000', token);
  return token.text.slice(1, -1).replace(/\\(.)/g, (whole, letter: string) => ESCAPES[letter] ?? whole);
}

/** Where the bracket at each position closes. */
export function closersOf(tokens: readonly Token[]): Map<number, number> {
  const closers = new Map<number, number>();
  const open: number[] = [];
  tokens.forEach(({ text }, i) => {
    if (text === '(') open.push(i);
    if (text === ')' && open.length > 0) closers.set(open.pop()!, i);
  });
  return closers;
}

export function unsupported(what: string, span: Span, hint?: string): ExpressionError {
  return new ExpressionError(`${what} not supported${hint ? `; ${hint}` : ''}`, span);
}
