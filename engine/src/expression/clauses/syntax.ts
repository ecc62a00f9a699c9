/** Reads one rule or fact of positive Datalog, such as `path(x, z) :- path(x, y), edge(y, z).` or `edge(1, "b")`. */
import { DataError } from '../../algebra/errors.js';

/** The predicate, and then the terms as they are printed. Equal constants are printed alike. */
export type Atom = readonly string[];

export interface Clause {
  readonly head: Atom;
  readonly body: readonly Atom[];
}

export const WILDCARD = '_';

const NAME = /^[\p{L}_?]/u;
const NUMBER = /^([-+]?)0*(\d+)(?:\.(\d*?)0*)?$/;
const TOKEN =
  /(?:\s|\/\/.*|\/\*[^]*?\*\/)*([\p{L}_?][\p{L}\p{N}_?]*|[-+]?\d+(?:\.\d+)?|"(?:[^"\\]|\\[^])*"|:-|[!<>]=|[^]|$)/uy;

/** What a token suggests that the writer wanted. */
const REFUSALS: readonly (readonly [RegExp, string])[] = [
  [/^!$/, 'the interpreter takes positive rules only, without negation'],
  [/^([<>=]|[!<>]=)$/, 'the interpreter has no comparisons'],
  [/^([-+*/%^]|[-+]\d.*)$/, 'the interpreter has no arithmetic'],
  [/^;$/, 'write one rule for each alternative'],
  [/^'$/, 'strings go in double quotes'],
  [/^"$/, 'this string is never closed'],
];

export function isVariable(term: string): boolean {
  return NAME.test(term);
}

function plainNumber([, sign, whole, fraction]: RegExpExecArray): string {
  const digits = fraction ? `${whole}.${fraction}` : whole!;
  return sign === '-' && digits !== '0' ? `-${digits}` : digits;
}

class Reader {
  private token = '';
  private end = 0;

  constructor(
    private readonly text: string,
    private readonly noun: string,
  ) {
    this.advance();
  }

  clause(mayHaveBody: boolean): Clause {
    const head = this.atom();
    const body: Atom[] = [];
    if (mayHaveBody && this.take(':-')) {
      do body.push(this.atom());
      while (this.take(','));
    }
    if (this.token === ':-' && !mayHaveBody) this.fail('"."', 'a rule belongs among the rules');
    const isClosed = this.take('.');
    if (this.token === '') return { head, body };
    if (isClosed) this.fail('the end', `write one ${this.noun} in each row`);
    return this.fail(body.length > 0 ? '"," or "."' : mayHaveBody ? '":-" or "."' : '"."');
  }

  private atom(): Atom {
    if (!isVariable(this.token) || this.token === WILDCARD) this.fail('the name of a relation');
    const atom = [this.advance()];
    if (!this.take('(')) this.fail('"("');
    if (this.take(')')) return atom;
    do atom.push(this.term());
    while (this.take(','));
    return this.take(')') ? atom : this.fail('"," or ")"');
  }

  private term(): string {
    const number = NUMBER.exec(this.token);
    if (!number && !isVariable(this.token) && !/^"[^]/.test(this.token))
      this.fail('a variable, a number or a string');
    const token = this.advance();
    return number ? plainNumber(number) : token;
  }

  private take(token: string): boolean {
    const isThere = this.token === token;
    if (isThere) this.advance();
    return isThere;
  }

  /** Gives the token that it leaves. */
  private advance(): string {
    const { token } = this;
    TOKEN.lastIndex = this.end;
    this.token = TOKEN.exec(this.text)![1]!;
    this.end = TOKEN.lastIndex;
    return token;
  }

  private fail(expected: string, advice = REFUSALS.find(([sign]) => sign.test(this.token))?.[1]): never {
    const { token, text, end, noun } = this;
    const place = [...text.slice(0, end - token.length)].length + 1;
    const found = token === '' ? `the ${noun} ends` : `found ${token} at character ${place}`;
    throw new DataError(
      `malformed ${noun}: expected ${expected}, but ${found}${advice ? `; ${advice}` : ''}`,
    );
  }
}

export function parseRule(text: string): Clause {
  const { head, body } = new Reader(text, 'rule').clause(true);
  const isBound = (term: string): boolean => term !== WILDCARD && body.some((atom) => atom.includes(term, 1));
  const unsafe = head.slice(1).find((term) => isVariable(term) && !isBound(term));
  if (unsafe === undefined) return { head, body };
  throw new DataError(
    unsafe === WILDCARD
      ? 'unsafe rule: _ cannot stand in the head'
      : `unsafe rule: the variable ${unsafe} is in the head, but in no atom of the body`,
  );
}

export function parseFact(text: string): Atom {
  const { head } = new Reader(text, 'fact').clause(false);
  const variable = head.slice(1).find(isVariable);
  if (variable === undefined) return head;
  throw new DataError(`a fact holds no variables, but ${variable} is one; a string is written "${variable}"`);
}
