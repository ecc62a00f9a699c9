/** PostgreSQL's own grammar, loaded on demand because it is WebAssembly. */
import type * as LibPgQuery from 'libpg-query';
import type { Node, RawStmt, ResTarget } from 'libpg-query';
import { ExpressionError, type Span } from '../algebra/errors.js';
import { memoize } from './memoize.js';
import { Source } from './source.js';

/** Checking, compiling and printing all recurse, so depth is bounded well inside the JavaScript stack. */
export const MAX_DEPTH = 400;
export const TOO_DEEP = `the expression is nested more than ${MAX_DEPTH} levels deep`;
/** How the parser's own stack, or the one that it runs on, gives out. */
const OVERFLOW = /^memory exhausted|call stack|too much recursion|stack depth/;

let parser: typeof LibPgQuery | undefined;

export async function loadParser(): Promise<void> {
  if (parser) return;
  const library = await import('libpg-query');
  await library.loadModule();
  parser = library;
}

export function loadedParser(): typeof LibPgQuery {
  if (!parser) throw new Error('The SQL parser is not loaded: await loadParser() first');
  return parser;
}

/** The statements of `prefix + text`. A syntax error becomes an ExpressionError with its span in `text`. */
export function parseStatements(text: string, prefix = ''): { statements: RawStmt[]; source: Source } {
  const library = loadedParser();
  const source = new Source(text, prefix.length);
  const zero = text.indexOf('\0');
  if (zero >= 0) throw new ExpressionError('SQL cannot contain a zero byte', { start: zero, end: zero + 1 });
  if ((prefix + text).trim() === '') return { statements: [], source };
  try {
    return { statements: library.parseSync(prefix + text).stmts ?? [], source };
  } catch (error) {
    const position = library.hasSqlDetails(error) ? error.sqlDetails!.cursorPosition : 0;
    const { message } = error as Error;
    throw new ExpressionError(OVERFLOW.test(message) ? TOO_DEEP : message, source.spanAtCharacter(position));
  }
}

const PREFIX = 'SELECT ';
const CLAUSE =
  /^(;|all|distinct|into|from|where|group|having|window|order|limit|offset|fetch|for|union|intersect|except)$/i;

/** The first keyword outside parentheses that begins a clause or ends the statement. */
function strayClause(source: Source): { word: string; span: Span } {
  let depth = 0;
  let previous = '';
  for (const token of loadedParser().scanSync(PREFIX + source.text).tokens) {
    const word = token.text.toUpperCase();
    if (word === '(') depth++;
    if (word === ')') depth--;
    const continues = ['IS', 'NOT', 'DISTINCT', 'WITHIN', 'AS', '.'].includes(previous);
    const quantifies = word === 'ALL';
    if (depth === 0 && CLAUSE.test(word) && !continues && !quantifies)
      return { word, span: source.spanAt(token.start) };
    previous = word;
  }
  return { word: 'another clause', span: { start: 0, end: source.text.length } };
}

export interface SelectList {
  readonly targets: readonly ResTarget[];
  readonly source: Source;
}

/** Parses what may stand between SELECT and FROM, and nothing else. The trees are shared: do not change them. */
export const parseSelectList = memoize(2000, (text): SelectList => {
  const { statements, source } = parseStatements(text, PREFIX);
  const { stmt, stmt_len: endsEarly } = statements[0]!;
  const select = stmt && 'SelectStmt' in stmt ? stmt.SelectStmt : undefined;
  const plain = Object.keys(select ?? {}).every((part) => ['targetList', 'limitOption', 'op'].includes(part));
  if (!select || !plain || endsEarly || statements.length > 1) {
    const { word, span } = strayClause(source);
    throw new ExpressionError(
      `${word === ';' ? '";"' : word} is not allowed here: write expressions only`,
      span,
    );
  }
  return {
    targets: (select.targetList ?? []).map((node) => (node as { ResTarget: ResTarget }).ResTarget),
    source,
  };
});

/** The words of a dotted name; a star is `*`. */
export function wordsOf(nodes: readonly Node[] | undefined): string[] {
  return (nodes ?? []).map((node) => ('String' in node ? (node.String.sval ?? '') : '*'));
}

/** The name of a type, function or operator, without the schema that holds the built-in ones. */
export function builtinName(nodes: readonly Node[] | undefined): string {
  return wordsOf(nodes)
    .join('.')
    .replace(/^pg_catalog\./, '');
}

export function locationOf(node: Node): number | undefined {
  const { location } = Object.values(node)[0] as { location?: number };
  return location !== undefined && location >= 0 ? location : undefined;
}

/** Runs a check; an ExpressionError that has no span yet is given that of the token at `location`. */
export function located<T>(source: Source, location: number | undefined, check: () => T): T {
  try {
    return check();
  } catch (error) {
    if (!(error instanceof ExpressionError) || error.span || location === undefined) throw error;
    throw new ExpressionError(error.message, source.spanAt(location));
  }
}
