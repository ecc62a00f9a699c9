import type { DeclaredRelation } from '@deltaboard/engine';
import { languages } from 'monaco-editor/editor';
import { keywordItems, type Item, type Suggester } from '../editors/completion.js';
import { rangeOf } from '../editors/marks.js';
import { useFollowing } from '../script/follow.js';

interface Vocabulary {
  /** Matches the word being typed, at the end of the line so far. */
  readonly word: RegExp;
  readonly comment: string;
  readonly keywords: readonly string[];
  spell(relation: DeclaredRelation): string | undefined;
}

/** The program's relations with their columns, then the language's own words. */
export function suggesterFor({ word, comment, keywords, spell }: Vocabulary): Suggester {
  return (model, position) => {
    const before = model.getLineContent(position.lineNumber).slice(0, position.column - 1);
    const code = before.replace(/"(?:[^"\\]|\\.)*"/g, '');
    const typed = word.exec(before)?.[0];
    if (typed === undefined || code.includes('"') || code.includes(comment)) return undefined;
    const names = useFollowing.getState().relations.flatMap((relation): Item[] => {
      const label = spell(relation);
      const description = relation.columns.map(({ name }) => name).join(', ');
      return label
        ? [{ kind: languages.CompletionItemKind.Struct, label: { label, description }, insertText: label }]
        : [];
    });
    const offset = model.getOffsetAt(position);
    return {
      range: rangeOf(model, offset - typed.length, offset),
      items: [...names, ...keywordItems(keywords)],
    };
  };
}
