/** JSON as stretches of its text. `JSON.parse` would round the numbers, and could not say where a value stands. */
import { MOST_NESTING, pastLimit } from '../../circuit/limits.js';
import { refuse, type Place } from '../options.js';

export interface JsonValue {
  readonly start: number;
  readonly end: number;
  /** Of an array, or of an object, which also has a key for each. */
  readonly items?: readonly JsonValue[];
  readonly keys?: readonly string[];
}

/** Python writes NaN and Infinity bare. */
const LITERAL = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][-+]?\d+)?(?![\w.])|true|false|null|NaN|-?Infinity/y;
const PLAIN_TEXT = /[^"\\\n]*/y;

/** A string's text. Any other value stays as it is written. */
export function unquoted(json: string): string {
  if (json[0] !== '"') return json;
  return json.includes('\\') ? (JSON.parse(json) as string) : json.slice(1, -1);
}

export function memberOf({ keys, items }: JsonValue, key: string): JsonValue | undefined {
  return keys && items![keys.indexOf(key)];
}

export class JsonScanner {
  constructor(
    readonly text: string,
    public at = 0,
  ) {}

  textOf({ start, end }: JsonValue): string {
    return this.text.slice(start, end);
  }

  placeOf(offset: number): Place {
    const lines = this.text.slice(0, offset).split(/\r\n?|\n/);
    return { line: lines.length, column: lines.at(-1)!.length + 1 };
  }

  /** The next character that is not a space; none at the end. */
  peek(): string | undefined {
    while (this.text.charCodeAt(this.at) <= 0x20) this.at++;
    return this.text[this.at];
  }

  take(character: string): boolean {
    const isNext = this.peek() === character;
    if (isNext) this.at++;
    return isNext;
  }

  value(depth = 0): JsonValue {
    const first = this.peek();
    const start = this.at;
    if (first !== '{' && first !== '[') return { start, end: first === '"' ? this.string() : this.literal() };
    if (depth >= MOST_NESTING)
      refuse(`${pastLimit('This value is nested', MOST_NESTING, 'levels deep')}.`, this.placeOf(start));
    const keys: string[] | undefined = first === '{' ? [] : undefined;
    const close = keys ? '}' : ']';
    const items: JsonValue[] = [];
    for (let more = this.open(close); more; more = this.continues(close)) {
      keys?.push(this.key());
      items.push(this.value(depth + 1));
    }
    return { start, end: this.at, items, keys };
  }

  /** The items of the array that comes next, one at a time, so that a long one is never held whole. */
  *elements(): Generator<JsonValue> {
    for (let more = this.open(']'); more; more = this.continues(']')) yield this.value(1);
  }

  private open(close: string): boolean {
    this.at++;
    return !this.take(close);
  }

  /** A comma after the last item does no harm. */
  private continues(close: string): boolean {
    const hasComma = this.take(',');
    return !this.take(close) && (hasComma || this.expected(`"," or "${close}"`));
  }

  private key(): string {
    if (this.peek() !== '"') this.expected('a key in double quotes');
    const key = unquoted(this.text.slice(this.at, this.string()));
    return this.take(':') ? key : this.expected('":"');
  }

  private string(): number {
    const { text, at: start } = this;
    let isEscaped = false;
    for (this.at++; this.skip(PLAIN_TEXT) && text[this.at] === '\\'; this.at += 2) isEscaped = true;
    if (text[this.at] !== '"') this.invalid('this text has no closing quote', start);
    this.at++;
    try {
      if (isEscaped) JSON.parse(text.slice(start, this.at));
    } catch {
      this.invalid('this text has a backslash that escapes nothing, or a control character', start);
    }
    return this.at;
  }

  private literal(): number {
    return this.skip(LITERAL) ? this.at : this.expected('a value');
  }

  private skip(pattern: RegExp): boolean {
    pattern.lastIndex = this.at;
    const isThere = pattern.test(this.text);
    if (isThere) this.at = pattern.lastIndex;
    return isThere;
  }

  private expected(what: string): never {
    if (this.peek() === undefined) this.invalid('the file ends too soon', this.text.trimEnd().length);
    const [found] = /^[\w.+-]+|^[^]/u.exec(this.text.slice(this.at, this.at + 20))!;
    return this.invalid(`expected ${what}, but found ${found}`, this.at);
  }

  private invalid(cause: string, offset: number): never {
    return refuse(`This is not valid JSON: ${cause}.`, this.placeOf(offset));
  }
}
