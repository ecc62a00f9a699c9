/** The marks in a paragraph: **strong**, `code`, $formula$ and {value|where it is read}. A backslash escapes one. */

export type Phrase =
  | { readonly kind: 'plain' | 'strong' | 'code' | 'formula'; readonly text: string }
  | { readonly kind: 'claim'; readonly text: string; readonly reading: string };

const MARK = /\\([\\*`${])|\*\*([^*]+)\*\*|`([^`]+)`|\$([^$]+)\$|\{([^{}|]+)\|([^{}]+)\}/g;

export function phrasesOf(paragraph: string): Phrase[] {
  const phrases: Phrase[] = [];
  let end = 0;
  for (const match of paragraph.matchAll(MARK)) {
    const [whole, escaped, strong, code, formula, value, reading] = match;
    phrases.push({ kind: 'plain', text: paragraph.slice(end, match.index) + (escaped ?? '') });
    if (strong) phrases.push({ kind: 'strong', text: strong });
    if (code) phrases.push({ kind: 'code', text: code });
    if (formula) phrases.push({ kind: 'formula', text: formula });
    if (value) phrases.push({ kind: 'claim', text: value, reading: reading! });
    end = match.index + whole.length;
  }
  phrases.push({ kind: 'plain', text: paragraph.slice(end) });
  return phrases.filter(({ text }) => text !== '');
}

/** A paragraph that reads as this very text. */
export function literally(text: string): string {
  return text.replace(/[\\*`${]/g, '\\$&');
}

/** A wire at a time, written `total@2`, or `paths@2.1` for tick 2 and iteration 1. */
export interface Spot {
  readonly wire: string;
  readonly time: readonly [tick: number, ...iterations: number[]];
}

export function spotOf(text: string): Spot | undefined {
  const [, wire, time] = /^(.+)@(\d{1,4}(?:\.\d{1,4})*)$/.exec(text) ?? [];
  return wire ? { wire, time: time!.split('.').map(Number) as [number] } : undefined;
}
