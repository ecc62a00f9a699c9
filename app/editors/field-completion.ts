import { AGGREGATE_NAMES, FUNCTION_NAMES, SET_FUNCTION_NAMES, WINDOW_NAMES } from '@deltaboard/engine';
import { languages, Range } from 'monaco-editor/editor';
import { callItems, keywordItems, type Item, type Suggester } from './completion.js';
import { EXPRESSION_KEYWORDS } from './language.js';
import type { Calls, Vocabulary } from './vocabulary.js';

/** The word being typed, and the alias before it. */
const PREFIX = /(?:(\w+)\.)?("[^"]*|[\p{L}\d_]*)$/u;

const CALLS: Record<Calls, readonly string[]> = {
  scalar: [],
  aggregate: [...AGGREGATE_NAMES],
  window: [...WINDOW_NAMES, ...AGGREGATE_NAMES],
  set: [...SET_FUNCTION_NAMES],
};

/** After `l.`, that input's columns. Elsewhere every column, then the functions, then the keywords. */
export function fieldSuggester({ columns, calls }: Vocabulary): Suggester {
  return (model, { lineNumber, column }) => {
    const before = model.getLineContent(lineNumber).slice(0, column - 1);
    const inString = before.split("'").length % 2 === 0;
    if (inString) return undefined;
    // A quote that closes a name does not open one.
    const closed = before.split('"').length % 2 === 1;
    const [, alias, word = ''] =
      PREFIX.exec(closed ? before.slice(before.lastIndexOf('"') + 1) : before) ?? [];

    const items: Item[] = columns
      .filter((term) => alias === undefined || term.alias === alias.toLowerCase())
      .map((term) => {
        const text = alias === undefined && term.alias ? `${term.alias}.${term.name}` : term.name;
        return {
          kind: languages.CompletionItemKind.Field,
          label: { label: text, description: term.type },
          insertText: text,
        };
      });
    if (alias === undefined)
      items.push(...callItems([...CALLS[calls], ...FUNCTION_NAMES]), ...keywordItems(EXPRESSION_KEYWORDS));
    return { items, range: new Range(lineNumber, column - word.length, lineNumber, column) };
  };
}
