import { AGGREGATE_NAMES, FUNCTION_NAMES } from '@deltaboard/engine';
import { languages, type editor } from 'monaco-editor/editor';
import type { Vocabulary } from './vocabulary.js';

const KEYWORDS =
  'AND OR NOT AS IS NULL IN BETWEEN LIKE ILIKE CASE WHEN THEN ELSE END TRUE FALSE DISTINCT'.split(' ');
/** The word being typed, and the alias before it. */
const PREFIX = /(?:(\w+)\.)?("[^"]*|[\p{L}\d_]*)$/u;

const vocabularies = new WeakMap<editor.ITextModel, Vocabulary>();

export function setVocabulary(model: editor.ITextModel, vocabulary: Vocabulary): void {
  vocabularies.set(model, vocabulary);
}

/** After `l.`, that input's columns. Elsewhere every column, then the functions, then the keywords. */
export const completion: languages.CompletionItemProvider = {
  triggerCharacters: ['.'],
  provideCompletionItems(model, { lineNumber, column }) {
    const vocabulary = vocabularies.get(model);
    const before = model.getLineContent(lineNumber).slice(0, column - 1);
    const inString = before.split("'").length % 2 === 0;
    if (!vocabulary || inString) return { suggestions: [] };
    // A quote that closes a name does not open one.
    const closed = before.split('"').length % 2 === 1;
    const [, alias, word = ''] =
      PREFIX.exec(closed ? before.slice(before.lastIndexOf('"') + 1) : before) ?? [];
    const range = {
      startLineNumber: lineNumber,
      endLineNumber: lineNumber,
      startColumn: column - word.length,
      endColumn: column,
    };
    const { Field, Function: Call, Keyword } = languages.CompletionItemKind;

    const items: Omit<languages.CompletionItem, 'range'>[] = vocabulary.columns
      .filter((term) => alias === undefined || term.alias === alias.toLowerCase())
      .map((term) => {
        const text = alias === undefined && term.alias ? `${term.alias}.${term.name}` : term.name;
        return { kind: Field, label: { label: text, description: term.type }, insertText: text };
      });
    if (alias === undefined) {
      const calls = [...(vocabulary.aggregates ? AGGREGATE_NAMES : []), ...FUNCTION_NAMES];
      const insertTextRules = languages.CompletionItemInsertTextRule.InsertAsSnippet;
      items.push(
        ...calls.map((name) => ({ kind: Call, label: name, insertText: `${name}($0)`, insertTextRules })),
      );
      items.push(...KEYWORDS.map((name) => ({ kind: Keyword, label: name, insertText: name })));
    }
    return {
      suggestions: items.map((item, order) => ({ ...item, range, sortText: String(order).padStart(5, '0') })),
    };
  },
};
