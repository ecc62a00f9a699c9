/** The text of a script: from the parser's byte positions to spans, lines and columns. */
import type { RawStmt } from 'libpg-query';
import { ExpressionError, type Span } from '../../algebra/errors.js';
import { loadedParser, Source } from '../../expression/index.js';

interface Token extends Span {
  readonly word: string;
}

/** The words that end a table, a condition or a select item. */
const DELIMITER =
  /^(,|;|AND|OR|FROM|WHERE|GROUP|HAVING|WINDOW|ORDER|LIMIT|OFFSET|FETCH|UNION|INTERSECT|EXCEPT|ON|USING|JOIN|INNER|LEFT|RIGHT|FULL|CROSS|NATURAL|WITH|SELECT)$/;
const NESTING: Readonly<Record<string, number>> = { '(': 1, '[': 1, CASE: 1, ')': -1, ']': -1, END: -1 };

/** The position of the last item for which the test holds, where it holds for a prefix. */
function lastWhere<T>(items: readonly T[], test: (item: T) => boolean): number {
  let [low, high] = [0, items.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (test(items[middle]!)) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}

function visitLocations(tree: unknown, visit: (location: number) => void): void {
  if (typeof tree !== 'object' || tree === null) return;
  for (const [key, value] of Object.entries(tree)) {
    if (key !== 'location') visitLocations(value, visit);
    else if ((value as number) >= 0) visit(value as number);
  }
}

/** The parser's first location in a tree, for a node that has none of its own. */
export function firstLocation(tree: unknown): number | undefined {
  let first = Infinity;
  visitLocations(tree, (location) => (first = Math.min(first, location)));
  return first < Infinity ? first : undefined;
}

export class ScriptText {
  readonly source: Source;
  /** After each character that takes several bytes: its end in bytes, and how far bytes are ahead of UTF-16 units. */
  private readonly drifts: [number, number][] = [];

  constructor(readonly text: string) {
    this.source = new Source(text);
    let drift = 0;
    for (const { 0: character, index } of text.matchAll(/[^\0-\x7f]/gu)) {
      drift += character.length === 2 || character >= '\u0800' ? 2 : 1;
      this.drifts.push([index + character.length + drift, drift]);
    }
  }

  offsetOf(location: number): number {
    return location - (this.drifts[lastWhere(this.drifts, ([end]) => end <= location)]?.[1] ?? 0);
  }

  /** Both count from 1, the column in UTF-16 units as editors do. */
  placeOf(offset: number): { line: number; column: number } {
    const lines = this.text.slice(0, offset).split(/\r\n?|\n/);
    return { line: lines.length, column: lines.at(-1)!.length + 1 };
  }

  statementSpan({ stmt_location: location = 0, stmt_len: length }: RawStmt): Span {
    const start = this.offsetOf(location);
    const written = this.text.slice(start, length ? this.offsetOf(location + length) : undefined);
    return { start, end: start + written.trimEnd().length };
  }

  /** An error at a location of the parser, or at the start of a tree. */
  error(message: string, place: number | object | undefined): ExpressionError {
    const location = typeof place === 'object' ? firstLocation(place) : place;
    return new ExpressionError(
      message,
      location === undefined || location < 0 ? undefined : this.source.spanAt(location),
    );
  }

  tokensIn({ start, end }: Span): Token[] {
    const part = new ScriptText(this.text.slice(start, end));
    return loadedParser()
      .scanSync(part.text)
      .tokens.filter(({ text }) => !/^(--|\/\*)/.test(text))
      .map((token) => ({
        start: start + part.offsetOf(token.start),
        end: start + part.offsetOf(token.end),
        word: token.text.toUpperCase(),
      }));
  }

  /** Finds the text of any part of one statement. Trees have no ends, so each is read on to the next delimiter. */
  spansWithin(statement: Span): (tree: unknown) => Span[] {
    const tokens = this.tokensIn(statement);
    const tokenAt = (location: number): number =>
      lastWhere(tokens, ({ start }) => start <= this.offsetOf(location));
    const nesting = (i: number): number => NESTING[tokens[i]!.word] ?? 0;
    return (tree) => {
      let [low, high] = [Infinity, -1];
      visitLocations(tree, (location) => ([low, high] = [Math.min(low, location), Math.max(high, location)]));
      if (high < 0) return [];
      let [first, last, depth] = [tokenAt(low), tokenAt(low), 0];
      for (const known = tokenAt(high); last < tokens.length; last++) {
        const isDelimiter = nesting(last) < 0 || DELIMITER.test(tokens[last]!.word);
        if (last > known && depth === 0 && isDelimiter) break;
        depth += nesting(last);
        // A bracket that closes inside the tree was opened before its first location.
        while (depth < 0 && first > 0) depth += nesting(--first);
      }
      return [{ start: tokens[first]!.start, end: tokens[last - 1]!.end }];
    };
  }
}
