/** Monaco has one provider for a language. It asks whichever suggester was set for the text at hand. */
import { languages, type editor, type IRange, type Position } from 'monaco-editor/editor';

export type Item = Omit<languages.CompletionItem, 'range'>;

/** The items that fit at a position, best first, and the text that they replace. */
export type Suggester = (
  model: editor.ITextModel,
  position: Position,
) => { readonly range: IRange; readonly items: readonly Item[] } | undefined;

const suggesters = new WeakMap<editor.ITextModel, Suggester>();

export function setSuggester(model: editor.ITextModel, suggester: Suggester): void {
  suggesters.set(model, suggester);
}

export function keywordItems(words: readonly string[]): Item[] {
  return words.map((word) => ({ kind: languages.CompletionItemKind.Keyword, label: word, insertText: word }));
}

export function callItems(names: readonly string[]): Item[] {
  return [...new Set(names)].map((name) => ({
    kind: languages.CompletionItemKind.Function,
    label: name,
    insertText: `${name}($0)`,
    insertTextRules: languages.CompletionItemInsertTextRule.InsertAsSnippet,
  }));
}

export const completion: languages.CompletionItemProvider = {
  triggerCharacters: ['.'],
  provideCompletionItems(model, position) {
    const found = suggesters.get(model)?.(model, position);
    const ranked = found?.items.map((item, order) => ({
      ...item,
      range: found.range,
      sortText: String(order).padStart(5, '0'),
    }));
    return { suggestions: ranked ?? [] };
  },
};
