import type { Span } from '../algebra/errors.js';
import { utf8Length } from '../algebra/sql/jsonb.js';

const WORD = String.raw`(?:"(?:[^"]|"")*"|[\w$\u0080-\uffff]+)`;
const TOKEN = new RegExp(
  String.raw`'(?:[^']|'')*'|${WORD}(?:\.(?:${WORD}|\*))*|[-+*/<>=~!@#%^&|?:]+|\S`,
  'y',
);

/** A user's text, which turns the parser's positions into spans. Nodes have no end, so a span is one token. */
export class Source {
  /** `prefix` counts the ASCII characters that were put before the text for the parser. */
  constructor(
    readonly text: string,
    private readonly prefix = 0,
  ) {}

  /** For the `location` of a node, which counts UTF-8 bytes. */
  spanAt(location: number): Span {
    return this.spanAfter(location, utf8Length);
  }

  /** For the position of a syntax error, which counts code points. */
  spanAtCharacter(position: number): Span {
    return this.spanAfter(position, () => 1);
  }

  private spanAfter(position: number, widthOf: (character: string) => number): Span {
    let remaining = position - this.prefix;
    let start = 0;
    for (const character of this.text) {
      if (remaining <= 0) break;
      remaining -= widthOf(character);
      start += character.length;
    }
    TOKEN.lastIndex = start;
    return { start, end: start + (TOKEN.exec(this.text)?.[0].length ?? 0) };
  }
}
