/** Names and strings as SQL. Neither can end early or hold a line break, so the text around them may be indented. */
import { DataError } from '../../algebra/errors.js';
import { utf8Length } from '../../algebra/sql/jsonb.js';
import { quoteLiteral } from '../../expression/index.js';
import type { Dialect } from './dialect.js';

/** Control codes, line separators, and the marks that reorder the text around them. */
const CONTROLS = /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;
/** PostgreSQL gives every table these. */
const SYSTEM_COLUMNS = ['ctid', 'tableoid', 'xmin', 'xmax', 'cmin', 'cmax'];

function escaped(quoted: string, prefix: 'E' | 'U&'): string {
  const code = (control: string): string => control.charCodeAt(0).toString(16).padStart(4, '0');
  const lead = prefix === 'E' ? '\\u' : '\\';
  return prefix + quoted.replaceAll('\\', '\\\\').replace(CONTROLS, (control) => lead + code(control));
}

export function spellText(text: string, { escapes, title }: Dialect): string {
  if (text.includes('\0')) throw new DataError(`${title} cannot hold the character U+0000 in a string`);
  // What a backslash means in a plain string is a setting of the server.
  const isPlain = text.search(CONTROLS) < 0 && !(escapes.text === 'E' && text.includes('\\'));
  return isPlain ? quoteLiteral(text) : escaped(quoteLiteral(text), escapes.text);
}

export function spellName(name: string, { isBare, escapes }: Dialect): string {
  if (isBare(name)) return name;
  const quoted = `"${name.replaceAll('"', '""')}"`;
  if (name.search(CONTROLS) < 0) return quoted;
  return escapes.name ? escaped(quoted, escapes.name) : quoted.replace(CONTROLS, '_');
}

export function comment(text: string): string {
  return `-- ${text.replace(CONTROLS, ' ')}`;
}

function cut(name: string, bytes: number): string {
  const characters = [...name.slice(0, bytes + 1)];
  while (utf8Length(characters.join('')) > bytes) characters.pop();
  return characters.join('');
}

/** Hands out names that the database keeps apart: cut to its length as it would cut them, and numbered where they repeat. */
export class Names {
  private readonly taken: Set<string>;
  private readonly uses = new Map<string, number>();

  constructor(
    private readonly dialect: Dialect,
    private readonly of: 'relations' | 'columns' | 'table columns',
  ) {
    this.taken = new Set(of === 'table columns' ? SYSTEM_COLUMNS : []);
  }

  /** Before it is quoted. */
  plain(wanted: string): string {
    const { longestName, ownNames, escapes } = this.dialect;
    const base = wanted.replace(escapes.name ? /\0/g : CONTROLS, '_');
    const own = base === '' || (this.of === 'relations' && ownNames.test(base)) ? `_${base}` : base;
    let name = cut(own, longestName);
    while (this.taken.has(name)) {
      const suffix = `_${this.uses.set(own, (this.uses.get(own) ?? 1) + 1).get(own)}`;
      name = cut(own, longestName - suffix.length) + suffix;
    }
    this.taken.add(name);
    return name;
  }

  take(wanted: string): string {
    return spellName(this.plain(wanted), this.dialect);
  }
}
