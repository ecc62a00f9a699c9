import { ExpressionError, type Span } from '../../algebra/errors.js';
import { spanning } from '../rules.js';
import { closersOf, type Token } from './tokens.js';

/** A parser's place among tokens. */
export class Cursor {
  private at = 0;
  private readonly closers: Map<number, number>;
  private readonly end: Token;

  constructor(
    private readonly tokens: readonly Token[],
    private readonly endName = 'the end of the text',
  ) {
    this.closers = closersOf(tokens);
    const { start = 0, end = 0 } = tokens.at(-1) ?? {};
    this.end = { kind: 'end', text: '', start, end };
  }

  peek(ahead = 0): Token {
    return this.tokens[this.at + ahead] ?? this.end;
  }

  /** The token after the bracket that closes the one so far ahead. */
  afterBrackets(ahead: number): Token {
    return this.tokens[(this.closers.get(this.at + ahead) ?? Infinity) + 1] ?? this.end;
  }

  /** Whether the brackets that open here have a comma directly within them. */
  bracketsHoldList(): boolean {
    const end = this.closers.get(this.at) ?? this.at;
    for (let i = this.at + 1; i < end; i = (this.closers.get(i) ?? i) + 1)
      if (this.tokens[i]!.text === ',') return true;
    return false;
  }

  take(): Token {
    return this.tokens[this.at++] ?? this.end;
  }

  is(text: string): boolean {
    return this.peek().text === text;
  }

  accept(text: string): boolean {
    return this.is(text) && !!this.take();
  }

  unexpected(wanted: string): ExpressionError {
    const found = this.peek();
    const name =
      found.kind === 'end'
        ? this.endName
        : found.kind === 'sign'
          ? `"${found.text}"`
          : found.text.slice(0, 40);
    return new ExpressionError(`syntax error: expected ${wanted}, but found ${name}`, found);
  }

  expect(text: string, wanted = `"${text}"`): void {
    if (!this.accept(text)) throw this.unexpected(wanted);
  }

  expectKind(kind: Token['kind'], wanted: string): Token {
    if (this.peek().kind !== kind) throw this.unexpected(wanted);
    return this.take();
  }

  /** From a token to the last one taken. */
  since(first: Span): Span {
    return spanning(first, this.peek(-1));
  }

  separated<T>(separator: string, item: () => T): T[] {
    const items = [item()];
    while (this.accept(separator)) items.push(item());
    return items;
  }

  /** `(a, b, …)`, possibly empty. */
  bracketed<T>(item: () => T): T[] {
    this.expect('(');
    const items = this.is(')') ? [] : this.separated(',', item);
    this.expect(')', '"," or ")"');
    return items;
  }
}
