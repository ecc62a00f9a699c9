/** Soufflé runs the C preprocessor first. Here it works on tokens, and what a macro makes has the place of its use. */
import { ExpressionError } from '../../algebra/errors.js';
import { spanning } from '../rules.js';
import { Cursor } from './cursor.js';
import { unsupported, type Token } from './tokens.js';

interface Macro {
  readonly parameters: readonly string[] | undefined;
  readonly body: readonly Token[];
}

const MOST_EXPANDED_TOKENS = 1_000_000;

function linesOf(tokens: readonly Token[]): Token[][] {
  const lines: Token[][] = [[]];
  for (const token of tokens) {
    if (token.kind === 'newline') lines.push([]);
    else lines.at(-1)!.push(token);
  }
  return lines;
}

function argumentOf(cursor: Cursor): Token[] {
  const tokens: Token[] = [];
  for (let depth = 0; cursor.peek().kind !== 'end' && (depth > 0 || !(cursor.is(',') || cursor.is(')')));) {
    depth += Number(cursor.is('(')) - Number(cursor.is(')'));
    tokens.push(cursor.take());
  }
  return tokens;
}

class Preprocessor {
  private readonly macros = new Map<string, Macro>();
  /** The conditionals that are open, and whether the text is read in each. */
  private readonly open: { readonly token: Token; isTaken: boolean; wasTaken: boolean }[] = [];
  private expanded = 0;

  run(tokens: readonly Token[]): Token[] {
    const parts: Token[][] = [];
    let pending: Token[][] = [];
    for (const line of linesOf(tokens)) {
      if (line[0]?.text === '#') {
        parts.push(this.expand(pending.flat(), []));
        pending = [];
        this.obey(line);
      } else if (this.isReading()) pending.push(line);
    }
    if (this.open[0])
      throw new ExpressionError(`this #${this.open[0].token.text} has no #endif`, this.open[0].token);
    return [...parts, this.expand(pending.flat(), [])].flat();
  }

  private isReading(): boolean {
    return this.open.every(({ isTaken }) => isTaken);
  }

  private obey(line: readonly Token[]): void {
    const cursor = new Cursor(line.slice(1), 'the end of the line');
    const token = cursor.take();
    const { text: word } = token;
    if (['if', 'ifdef', 'ifndef'].includes(word)) {
      const isTaken = this.isReading() && this.holds(token, cursor);
      this.open.push({ token, isTaken, wasTaken: isTaken || !this.isReading() });
    } else if (['elif', 'else', 'endif'].includes(word)) {
      const branch = word === 'endif' ? this.open.pop() : this.open.at(-1);
      if (!branch) throw new ExpressionError(`this #${word} has no #if`, token);
      branch.isTaken = !branch.wasTaken && (word !== 'elif' || this.holds(token, cursor));
      branch.wasTaken ||= branch.isTaken;
    } else if (this.isReading() && !['', 'pragma', 'line'].includes(word)) {
      if (word === 'define') this.define(cursor);
      else if (word === 'undef') this.macros.delete(cursor.take().text);
      else
        throw unsupported(
          `#${word} is`,
          token,
          word === 'include' ? 'paste that file in its place' : undefined,
        );
    }
  }

  private holds(directive: Token, cursor: Cursor): boolean {
    const isDefined = (): boolean => this.macros.has(cursor.expectKind('name', 'the name of a macro').text);
    const simple = (): boolean => {
      if (cursor.accept('!')) return !simple();
      if (cursor.accept('defined'))
        return cursor.is('(') ? cursor.bracketed(isDefined).every(Boolean) : isDefined();
      return this.expand([cursor.take()], []).some(
        ({ kind, text }) => kind === 'number' && Number(text) !== 0,
      );
    };
    if (directive.text.endsWith('def')) return isDefined() === (directive.text === 'ifdef');
    const holds = cursor.separated('||', () => cursor.separated('&&', simple).every(Boolean)).some(Boolean);
    if (cursor.peek().kind === 'end') return holds;
    throw unsupported(`arithmetic and brackets in #${directive.text} are`, cursor.peek());
  }

  private define(cursor: Cursor): void {
    const name = cursor.expectKind('name', 'the name of a macro');
    const hasParameters = cursor.is('(') && cursor.peek().start === name.end;
    const parameters = hasParameters
      ? cursor.bracketed(() => cursor.expectKind('name', 'a parameter').text)
      : undefined;
    const body: Token[] = [];
    while (cursor.peek().kind !== 'end') body.push(cursor.take());
    const pasting = body.find(({ text }) => text.startsWith('#'));
    if (pasting) throw unsupported(`${pasting.text} in a macro is`, pasting);
    this.macros.set(name.text, { parameters, body });
  }

  /** A macro is not expanded within itself. */
  private expand(tokens: readonly Token[], within: readonly Macro[]): Token[] {
    if (this.macros.size === 0) return [...tokens];
    const cursor = new Cursor(tokens);
    const parts: (Token | Token[])[] = [];
    for (let token = cursor.take(); token.kind !== 'end'; token = cursor.take()) {
      const macro = this.macros.get(token.text);
      const isUse = macro && !within.includes(macro) && (!macro.parameters || cursor.is('('));
      parts.push(
        isUse ? this.expand(this.substitute(macro, token, cursor, within), [...within, macro]) : token,
      );
    }
    return parts.flat();
  }

  private substitute(
    { parameters, body }: Macro,
    name: Token,
    cursor: Cursor,
    within: readonly Macro[],
  ): Token[] {
    const args = parameters ? cursor.bracketed(() => this.expand(argumentOf(cursor), within)) : [];
    const span = spanning(name, cursor.peek(-1));
    if (parameters && args.length !== parameters.length)
      throw new ExpressionError(`wrong arity: the macro ${name.text} takes (${parameters.join(', ')})`, span);
    const made = body.flatMap(
      (token) => args[parameters?.indexOf(token.text) ?? -1] ?? { ...token, ...span },
    );
    if ((this.expanded += made.length + 1) <= MOST_EXPANDED_TOKENS) return made;
    throw new ExpressionError(
      `macros make more than ${MOST_EXPANDED_TOKENS.toLocaleString('en')} tokens, which is the limit`,
      span,
    );
  }
}

export function preprocessed(tokens: readonly Token[]): Token[] {
  return new Preprocessor().run(tokens);
}
