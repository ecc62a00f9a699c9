/** Translates PostgreSQL's regular expressions into JavaScript's, token by token. What differs is refused. */
import { DataError } from '../../algebra/errors.js';

export function escapeForRegExp(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&');
}

export function invalidRegex(reason: string): never {
  throw new DataError(`invalid regular expression: ${reason}`);
}

const WORD = String.raw`\p{L}\p{Nd}_`;

const CLASSES: Record<string, string> = {
  alpha: String.raw`\p{L}`,
  digit: '0-9',
  alnum: String.raw`\p{L}\p{Nd}`,
  upper: String.raw`\p{Lu}`,
  lower: String.raw`\p{Ll}`,
  space: String.raw`\s`,
  blank: String.raw` \t`,
  punct: String.raw`\p{P}\p{S}`,
  xdigit: '0-9A-Fa-f',
  cntrl: String.raw`\p{Cc}`,
  print: String.raw`\P{Cc}`,
  ascii: String.raw`\x00-\x7f`,
  word: WORD,
};

/** The escapes that stand for characters, and so mean the same inside brackets and out. */
const CHARACTER_ESCAPES: Record<string, string> = {
  ...Object.fromEntries([...'dDsSfnrtv'].map((letter) => [letter, `\\${letter}`])),
  w: WORD,
  a: String.raw`\x07`,
  b: String.raw`\x08`,
  B: String.raw`\\`,
  e: String.raw`\x1b`,
};

const WORD_START = `(?<![${WORD}])(?=[${WORD}])`;
const WORD_END = `(?<=[${WORD}])(?![${WORD}])`;

const OTHER_ESCAPES: Record<string, string> = {
  W: `[^${WORD}]`,
  A: '(?<![^])',
  Z: '(?![^])',
  m: WORD_START,
  M: WORD_END,
  y: `(?:${WORD_START}|${WORD_END})`,
  Y: `(?!${WORD_START}|${WORD_END})`,
};

const ESCAPE = String.raw`\\(?:u[\da-fA-F]{4}|x[\da-fA-F]{1,5}|.?)`;
const BRACKETS = String.raw`\[\^?\]?(?:\[:\w+:\]|\\.|[^\]\\])*\]`;
const TOKEN = new RegExp(
  String.raw`${ESCAPE}|${BRACKETS}|\{\d+(?:,\d*)?\}|\{\d|\(\?(?:[:=!]|<[=!])?|.`,
  'gsu',
);
const MEMBER = new RegExp(String.raw`${ESCAPE}|\[:\w+:\]|\[[.=]|.`, 'gsu');

function codePoint(code: number): string {
  return `\\u{${code.toString(16)}}`;
}

/** The members of a class that an escape stands for. */
function escapedMembers(escape: string): string {
  const rest = escape.slice(1);
  if (/^[ux]./.test(rest)) return codePoint(parseInt(rest.slice(1), 16));
  if (/^[^a-z\d]/i.test(rest)) return codePoint(rest.codePointAt(0)!);
  return CHARACTER_ESCAPES[rest] ?? invalidRegex(`the escape ${escape} is invalid or not supported`);
}

function translateBrackets(token: string, byLine: boolean): string {
  const negated = token[1] === '^';
  const members = token.slice(negated ? 2 : 1, -1).replace(MEMBER, (member) => {
    if (member.startsWith('\\')) return escapedMembers(member);
    if (!/^\[./.test(member)) return escapeForRegExp(member);
    return Object.hasOwn(CLASSES, member.slice(2, -2))
      ? CLASSES[member.slice(2, -2)]!
      : invalidRegex(`the class ${member} is invalid or not supported`);
  });
  if (members === '') invalidRegex('brackets [] not balanced');
  return negated ? `[^${byLine ? '\\n' : ''}${members}]` : `[${members}]`;
}

export interface Translation {
  readonly source: string;
  /** JavaScript's first match may not be the longest, which is the one that PostgreSQL takes. */
  readonly seeksLongest: boolean;
}

/** With `byLine`, `.` stops at a newline, and `^` and `$` match beside one. */
export function translateRegex(pattern: string, byLine: boolean): Translation {
  const signs: Record<string, string> = byLine
    ? { '.': '[^\\n]', '^': '(?<![^\\n])', $: '(?![^\\n])' }
    : { '.': '[^]' };
  const source = pattern.replace(TOKEN, (token) => {
    if (/^\\[1-9]$/.test(token)) return token;
    if (token.startsWith('\\')) return OTHER_ESCAPES[token.slice(1)] ?? `[${escapedMembers(token)}]`;
    if (token === '(?') invalidRegex('embedded options other than a leading (?i) are not supported');
    if (token === '[') invalidRegex('brackets [] not balanced');
    if (token.startsWith('[')) return translateBrackets(token, byLine);
    return '{}]'.includes(token) ? `\\${token}` : (signs[token] ?? token);
  });
  const shape = (pattern.match(TOKEN) ?? [])
    .map((token) => (/^[|)*+?]$|^\{\d/.test(token) ? token[0] : 'x'))
    .join('');
  const isLazy = /[*+?{]\?/.test(shape);
  return { source, seeksLongest: !isLazy && /\||\)[*+?{]/.test(shape) };
}
