/** Splits a script into statements. A syntax error spoils only its own, so the others can still be declared. */
import type { Node } from 'libpg-query';
import { ExpressionError, type Span } from '../../algebra/errors.js';
import { utf8Length } from '../../algebra/sql/jsonb.js';
import { parseStatements } from '../../expression/index.js';
import type { ScriptText } from './text.js';

export interface Parsed {
  readonly statements: readonly { readonly node: Node; readonly span: Span }[];
  /** The first. */
  readonly syntaxError?: ExpressionError;
}

/** Text in which a semicolon does not end a statement, or else a semicolon. */
const QUOTED_OR_SEMICOLON = /--.*|\/\*[^]*?(?:\*\/|$)|'[^']*'|"[^"]*"|(?<![\w$])(\$\w*\$)[^]*?(?:\1|$)|;/g;

const MOST_SPOILED = 10;

/** Puts a space for each byte of the statement at an offset, so that the locations after it stay as they were. */
function withoutStatementAt(offset: number, text: string): string {
  const ends = [...text.matchAll(QUOTED_OR_SEMICOLON)]
    .filter(([match]) => match === ';')
    .map(({ index }) => index);
  const start = (ends.findLast((end) => end < offset) ?? -1) + 1;
  const end = ends.find((position) => position >= offset) ?? text.length;
  return text.slice(0, start) + ' '.repeat(utf8Length(text.slice(start, end))) + text.slice(end);
}

const LOOKALIKES: readonly (readonly [RegExp, string])[] = [
  [/[\u00a0\u2000-\u200d\u202f\u2060\u3000\ufeff]/, 'which is not a space in SQL'],
  [/[‘’“”]/, 'which is not a quote in SQL'],
];

/** Text pasted from a page can hold characters that look like spaces or quotes, and that SQL takes for letters. */
export function lookalikeHint({ start, end }: Span, text: string): string {
  const line = text.slice(text.lastIndexOf('\n', start) + 1, end).replace(QUOTED_OR_SEMICOLON, '');
  for (const [pattern, remark] of LOOKALIKES) {
    const code = pattern.exec(line)?.[0].charCodeAt(0).toString(16).toUpperCase();
    if (code) return `; this line holds U+${code.padStart(4, '0')}, ${remark}`;
  }
  return '';
}

export function parseScript(script: ScriptText): Parsed {
  let syntaxError: ExpressionError | undefined;
  for (let [text, attempt] = [script.text, 0]; attempt <= MOST_SPOILED; attempt++) {
    try {
      const statements = parseStatements(text).statements.map((raw) => ({
        node: raw.stmt!,
        span: script.statementSpan(raw),
      }));
      return { statements, syntaxError };
    } catch (error) {
      if (!(error instanceof ExpressionError)) throw error;
      syntaxError ??= error;
      text = withoutStatementAt(error.span?.start ?? 0, text);
    }
  }
  return { statements: [], syntaxError };
}
