import { ExpressionError } from '../../../algebra/errors.js';

const STRING = String.raw`"(?:[^"\\]|\\.)*"`;
const DIGITS = String.raw`\d+(?:_\d+)*`;
const NUMBER = String.raw`0[xob][\da-f_]+|(?:${DIGITS}(?:\.(?:${DIGITS})?)?|\.${DIGITS})(?:e[+-]?\d+)?`;
const WORD = String.raw`[^\s?%$.[\]{}()|&!=<>@#,*:\-+/\\"]+`;
const TOKEN = new RegExp(String.raw`\$?${STRING}|${NUMBER}|\$?${WORD}|[=!<>]=|<>|&&|\|\||\*\*|\S`, 'gis');

const ESCAPES: Record<string, string> = { b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v' };

/** The text of a name or of a string in quotes. */
export function unquote(token: string): string {
  if (!token.startsWith('"')) return token;
  return token
    .slice(1, -1)
    .replace(
      /\\(?:u([\da-fA-F]{4})|u\{(10[\da-fA-F]{4}|[\da-fA-F]{1,5})\}|x([\da-fA-F]{2})|(.))/gs,
      (...[, ...groups]) => {
        const [unit, point, byte, other] = groups as (string | undefined)[];
        return other
          ? (ESCAPES[other] ?? other)
          : String.fromCodePoint(parseInt((unit ?? point ?? byte)!, 16));
      },
    );
}

export const isNumber = (token: string): boolean => /^\.?\d/.test(token);
export const isString = (token: string): boolean => token.length > 1 && token.startsWith('"');
export const isName = (token: string): boolean => !isNumber(token) && new RegExp(`^${WORD}$`).test(token);

/** Parsing and evaluation both recurse, so a path is kept well inside the JavaScript stack. */
const MOST_TOKENS = 1000;

export class Tokens {
  private readonly tokens: string[];
  private position = 0;

  constructor(text: string) {
    this.tokens = text.match(TOKEN) ?? [];
    if (this.tokens.length > MOST_TOKENS) throw new ExpressionError('the JSON path is too long');
  }

  /** Empty at the end. */
  get next(): string {
    return this.tokens[this.position] ?? '';
  }

  /** Takes the next token if it passes the test, and otherwise fails. */
  take(test: (token: string) => boolean): string {
    if (!test(this.next)) this.fail();
    return this.tokens[this.position++] ?? '';
  }

  /** Takes the next token if it is one of these. Keywords may be in either case. */
  accept(...choices: string[]): string | undefined {
    const found = choices.find((choice) => choice === this.next.toLowerCase());
    if (found) this.position++;
    return found;
  }

  expect(wanted: string): void {
    this.take((token) => token.toLowerCase() === wanted);
  }

  fail(): never {
    throw new ExpressionError(
      `syntax error ${this.next ? `at or near "${this.next}"` : 'at end'} of jsonpath input`,
    );
  }
}
