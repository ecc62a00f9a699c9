/** The regular-expression operators and functions. */
import { DataError } from '../../algebra/errors.js';
import { memoize } from '../memoize.js';
import { strict, type Implementation, type Routine } from '../signature.js';
import { escapeForRegExp, invalidRegex, translateRegex } from './regex-syntax.js';

interface Regex {
  readonly search: RegExp;
  readonly seeksLongest: boolean;
}

/** The key is the flags, a space, and the pattern. */
const compiled = memoize(200, (key): Regex => {
  const [, options, embedded = '', pattern] = /^(\S*) (?:\(\?(i)\))?(.*)$/s.exec(key)!;
  const flags = options! + embedded;
  const unknown = /[^gicnmsq]/.exec(flags);
  if (unknown) throw new DataError(`invalid or unsupported regular expression option: "${unknown[0]}"`);
  const { source, seeksLongest } = translateRegex(
    flags.includes('q') ? escapeForRegExp(pattern!) : pattern!,
    /[nm][^s]*$/.test(flags),
  );
  try {
    return { search: new RegExp(source, /i[^c]*$/.test(flags) ? 'gui' : 'gu'), seeksLongest };
  } catch (error) {
    return invalidRegex((error as Error).message.split(': ').at(-1)!.toLowerCase());
  }
});

/** The same expression, at one position, made to leave fewer than `remaining` characters unmatched. */
function longerThan({ source, flags }: RegExp, remaining: number): RegExp {
  return new RegExp(`(?:${source})(?![^]{${remaining}})`, flags.replace('g', 'y'));
}

const endOf = (match: RegExpExecArray): number => match.index + match[0].length;

/** The leftmost match from a position and, as POSIX asks, the longest of those. */
function find({ search, seeksLongest }: Regex, text: string, from: number): RegExpExecArray | null {
  search.lastIndex = from;
  let match = search.exec(text);
  while (match && seeksLongest && endOf(match) < text.length) {
    const retry = longerThan(search, [...text.slice(endOf(match))].length);
    retry.lastIndex = match.index;
    const longer = retry.exec(text);
    if (!longer) break;
    match = longer;
  }
  return match;
}

export function findAll(text: string, pattern: string, flags: string, limit = Infinity): RegExpExecArray[] {
  const regex = compiled(`${flags} ${pattern}`);
  const matches: RegExpExecArray[] = [];
  for (let from = 0; from <= text.length && matches.length < limit;) {
    const match = find(regex, text, from);
    if (!match) break;
    matches.push(match);
    from = match[0] ? endOf(match) : match.index + (text.codePointAt(match.index)! > 0xffff ? 2 : 1);
  }
  return matches;
}

function notGlobal(flags: string, name: string): string {
  if (flags.includes('g')) throw new DataError(`${name}() does not support the "global" option`);
  return flags;
}

function matches(text: string, pattern: string, flags = ''): boolean {
  return text.search(compiled(`${notGlobal(flags, 'regexp_like')} ${pattern}`).search) >= 0;
}

/** The groups of the first match, or the whole match if the pattern has none. */
function firstMatch(text: string, pattern: string, flags = ''): (string | null)[] | null {
  const [match] = findAll(text, pattern, notGlobal(flags, 'regexp_match'), 1);
  return match
    ? match.slice(match.length > 1 ? 1 : 0).map((group: string | undefined) => group ?? null)
    : null;
}

function replace(text: string, pattern: string, replacement: string, flags = ''): string {
  let result = '';
  let copied = 0;
  for (const match of findAll(text, pattern, flags, flags.includes('g') ? Infinity : 1)) {
    const expand = (_: string, sign: string): string =>
      sign === '\\' ? sign : (match[sign === '&' ? 0 : Number(sign)] ?? '');
    result += text.slice(copied, match.index) + replacement.replace(/\\([1-9&\\])/g, expand);
    copied = endOf(match);
  }
  return result + text.slice(copied);
}

/** An empty match does not split at either end, nor straight after another match. */
function split(text: string, pattern: string, flags = ''): string[] {
  const parts: string[] = [];
  let copied = 0;
  for (const match of findAll(text, pattern, notGlobal(flags, 'regexp_split_to_array'))) {
    if (match.index === text.length || endOf(match) === copied) continue;
    parts.push(text.slice(copied, match.index));
    copied = endOf(match);
  }
  return [...parts, text.slice(copied)];
}

function withOptionalFlags(declaration: string, body: Implementation): Routine[] {
  return [strict(declaration, body), strict(declaration.replace(')', ', text)'), body)];
}

export const REGEX: readonly Routine[] = [
  ...['text', 'bpchar'].flatMap((type) =>
    Object.entries({ '~': '', '~*': 'i' }).flatMap(([name, flags]) => [
      strict(`${name}(${type}, text) -> boolean`, (text: string, pattern: string) =>
        matches(text, pattern, flags),
      ),
      strict(
        `!${name}(${type}, text) -> boolean`,
        (text: string, pattern: string) => !matches(text, pattern, flags),
      ),
    ]),
  ),
  ...withOptionalFlags('regexp_like(text, text) -> boolean', matches),
  ...withOptionalFlags('regexp_match(text, text) -> text[]', firstMatch),
  ...withOptionalFlags('regexp_replace(text, text, text) -> text', replace),
  ...withOptionalFlags('regexp_split_to_array(text, text) -> text[]', split),
  strict(
    'regexp_count(text, text) -> integer',
    (text: string, pattern: string) => findAll(text, pattern, '').length,
  ),
  strict(
    'regexp_substr(text, text) -> text',
    (text: string, pattern: string) => findAll(text, pattern, '', 1)[0]?.[0] ?? null,
  ),
  strict(
    'substring(text, text) -> text',
    (text: string, pattern: string) => firstMatch(text, pattern)?.[0] ?? null,
  ),
];
