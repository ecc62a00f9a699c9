/** LIKE, ILIKE and SIMILAR TO. */
import { DataError } from '../../algebra/errors.js';
import { memoize } from '../memoize.js';
import { strict, type Routine } from '../signature.js';
import { escapeForRegExp } from './regex-syntax.js';
import { lower } from './strings.js';

/**
 * The stretches between `%` signs have fixed lengths, so taking the first match of each in turn is enough.
 * One regular expression with several `.*` would instead backtrack for a time exponential in their number.
 */
const likeMatcher = memoize(200, (pattern): ((text: string) => boolean) => {
  const stretches = ['^'];
  for (const [token, escaped] of pattern.matchAll(/\\(.?)|./gsu)) {
    if (escaped === '') throw new DataError('LIKE pattern must not end with escape character');
    if (token === '%') stretches.push('');
    else stretches[stretches.length - 1] += token === '_' ? '.' : escapeForRegExp(escaped ?? token);
  }
  stretches[stretches.length - 1] += '$';
  const searches = stretches
    .filter((source) => source !== '^' && source !== '$')
    .map((source) => new RegExp(source, 'gsu'));
  return (text) => {
    let from = 0;
    for (const search of searches) {
      search.lastIndex = from;
      if (!search.test(text)) return false;
      from = search.lastIndex;
    }
    return true;
  };
});

/** Splits a pattern into single characters and pairs that begin with the escape character. */
function tokens(pattern: string, escape: string): RegExpExecArray[] {
  if ([...escape].length > 1) throw new DataError('invalid escape string');
  return [...pattern.matchAll(new RegExp(`${escape && `${escapeForRegExp(escape)}(.?)|`}.`, 'gsu'))];
}

/** Rewrites a LIKE pattern so that its escape character is the backslash. */
function likeEscape(pattern: string, escape: string): string {
  return tokens(pattern, escape)
    .map(([token, escaped]) => (escaped !== undefined ? `\\${escaped}` : token === '\\' ? '\\\\' : token))
    .join('');
}

const SIMILAR_SIGNS: Record<string, string> = {
  '%': '.*',
  _: '.',
  '(': '(?:',
  '\\': '\\\\',
  '.': '\\.',
  '^': '\\^',
  $: '\\$',
};

/** Rewrites a SIMILAR TO pattern as a regular expression. */
function similarToRegex(pattern: string, escape = '\\'): string {
  let depth = 0;
  const parts = tokens(pattern, escape).map(([token, escaped]) => {
    if (escaped === '"')
      throw new DataError('escape-double-quote separators are not supported in SIMILAR TO');
    if (escaped !== undefined) return escaped && `\\${escaped}`;
    depth = Math.max(depth + Number(token === '[') - Number(token === ']'), 0);
    return depth > 0 && token !== '\\' ? token : (SIMILAR_SIGNS[token] ?? token);
  });
  return `^(?:${parts.join('')})$`;
}

const like = (text: string, pattern: string): boolean => likeMatcher(pattern)(text);
const ilike = (text: string, pattern: string): boolean => like(lower(text), lower(pattern));

export const LIKE: readonly Routine[] = [
  // The padding of a char counts here.
  ...['text', 'bpchar'].flatMap((type) =>
    Object.entries({ '~~': like, '~~*': ilike }).flatMap(([name, matches]) => [
      strict(`${name}(${type}, text) -> boolean`, matches),
      strict(
        `!${name}(${type}, text) -> boolean`,
        (text: string, pattern: string) => !matches(text, pattern),
      ),
    ]),
  ),
  strict('like_escape(text, text) -> text', likeEscape),
  strict('similar_to_escape(text) -> text', similarToRegex),
  strict('similar_to_escape(text, text) -> text', similarToRegex),
];
