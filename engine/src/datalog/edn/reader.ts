/** EDN, with the place of every form. Commas are spaces, `#_` discards a form, and a quote before one is ignored. */
import { ExpressionError, type Span } from '../../algebra/errors.js';

export interface Scalar extends Span {
  readonly kind: 'symbol' | 'keyword' | 'string' | 'long' | 'double' | 'boolean';
  /** A string's contents. Any other as it is written. */
  readonly text: string;
}

export interface Collection extends Span {
  readonly kind: 'list' | 'vector' | 'map' | 'set';
  readonly items: readonly Form[];
}

export type Form = Scalar | Collection;

const SPACE = /(?:[\s,']+|;[^\r\n]*)*/y;
const TOKEN = /#[{_]|[()[\]{}]|"[^"\\]*(?:\\[^][^"\\]*)*"|[^\s,;"()[\]{}]+|"/y;

const BRACKETS = new Map<string, readonly [Collection['kind'], string]>([
  ['(', ['list', ')']],
  ['[', ['vector', ']']],
  ['{', ['map', '}']],
  ['#{', ['set', '}']],
]);

const SCALARS: readonly (readonly [Scalar['kind'], RegExp])[] = [
  ['boolean', /^(true|false)$/],
  ['long', /^[-+]?\d+N?$/],
  ['double', /^[-+]?\d+(\.\d*)?([eE][-+]?\d+)?M?$/],
  ['keyword', /^:[\p{L}\p{M}\p{N}.*+!_?$%&=<>/:#'-]+$/u],
  ['symbol', /^(?![-+.]?\d)[\p{L}.*+!_?$%&=<>/-][\p{L}\p{M}\p{N}.*+!_?$%&=<>/:'-]*$/u],
];

const ESCAPES: Readonly<Record<string, string>> = {
  t: '\t',
  r: '\r',
  n: '\n',
  b: '\b',
  f: '\f',
  '\\': '\\',
  '"': '"',
};

function unescaped(written: string, span: Span): string {
  const text = written
    .slice(1, -1)
    .replace(/\\(?:u([\da-fA-F]{4})|([^]))|\r\n?/g, (whole, code?: string, letter?: string) => {
      if (code) return String.fromCharCode(parseInt(code, 16));
      const character = letter === undefined ? '\n' : ESCAPES[letter];
      if (character === undefined)
        throw new ExpressionError(`syntax error: there is no escape ${whole}`, span);
      return character;
    });
  if (text.includes('\0')) throw new ExpressionError('a string cannot hold the character U+0000', span);
  return text;
}

class Reader {
  private at = 0;

  constructor(private readonly text: string) {}

  private next(): Span & { readonly word: string } {
    SPACE.lastIndex = this.at;
    const start = (TOKEN.lastIndex = this.at + SPACE.exec(this.text)![0].length);
    const word = TOKEN.exec(this.text)?.[0] ?? '';
    return { word, start, end: (this.at = start + word.length) };
  }

  /** Up to the closing bracket, or without one to the end of the text. */
  forms(closer = '', opener?: Span): Form[] {
    const forms: Form[] = [];
    let discarded = 0;
    for (let token = this.next(); token.word !== closer; token = this.next()) {
      if (token.word === '')
        throw new ExpressionError(`syntax error: this bracket has no closing ${closer}`, opener);
      if (token.word === '#_') {
        discarded++;
        continue;
      }
      const form = this.form(token.word, { start: token.start, end: token.end }, closer);
      if (discarded > 0) discarded--;
      else forms.push(form);
    }
    return forms;
  }

  private form(word: string, span: Span, closer: string): Form {
    const fault = (message: string): ExpressionError => new ExpressionError(message, span);
    const bracket = BRACKETS.get(word);
    if (bracket) {
      const items = this.forms(bracket[1], span);
      if (bracket[0] === 'map' && items.length % 2 > 0)
        throw fault('syntax error: this map has a key without a value');
      return { kind: bracket[0], items, start: span.start, end: this.at };
    }
    if (/^[)\]}]/.test(word))
      throw fault(
        `syntax error: ${closer ? `expected ${closer}, but found` : 'nothing is open to be closed by'} ${word}`,
      );
    if (word === '"') throw fault('syntax error: this string has no closing quote');
    if (word.startsWith('"')) return { kind: 'string', text: unescaped(word, span), ...span };
    if (word === '#inst' || word === '#uuid') {
      const tagged = this.next();
      if (!/^".*"$/s.test(tagged.word)) throw fault(`syntax error: ${word} needs a string after it`);
      return { kind: 'string', text: unescaped(tagged.word, span), start: span.start, end: tagged.end };
    }
    if (word === 'nil') throw fault('nil is not supported: a fact always has a value');
    const kind = SCALARS.find(([, pattern]) => pattern.test(word))?.[0];
    if (kind) return { kind, text: word, ...span };
    const shown = word.slice(0, 40);
    if (/^[#\\]/.test(word))
      throw fault(
        `${word[0] === '#' ? 'tags and patterns' : 'characters'} such as ${shown} are not supported`,
      );
    throw fault(
      `syntax error: cannot read ${shown}${/[“”„]/.test(word) ? '. A string is written in straight double quotes' : ''}`,
    );
  }
}

export function readEdn(text: string): Form[] {
  return new Reader(text).forms();
}

/** The text of a symbol or a keyword. */
export function wordOf(form: Form | undefined): string | undefined {
  return form?.kind === 'symbol' || form?.kind === 'keyword' ? form.text : undefined;
}

export function isSequence(
  form: Form | undefined,
): form is Collection & { readonly kind: 'vector' | 'list' } {
  return form?.kind === 'vector' || form?.kind === 'list';
}

export function expected(wanted: string, form: Span): ExpressionError {
  return new ExpressionError(`syntax error: expected ${wanted}`, form);
}

export function itemsOf(form: Form, wanted: string): readonly Form[] {
  if (!isSequence(form)) throw expected(wanted, form);
  return form.items;
}

export function entriesOf({ items }: Collection): [Form, Form][] {
  return items.flatMap((key, i): [Form, Form][] => (i % 2 === 0 ? [[key, items[i + 1]!]] : []));
}
