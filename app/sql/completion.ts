import {
  AGGREGATE_NAMES,
  FUNCTION_NAMES,
  SET_FUNCTION_NAMES,
  TYPE_NAMES,
  WINDOW_NAMES,
} from '@deltaboard/engine';
import { languages } from 'monaco-editor/editor';
import { callItems, keywordItems, type Suggester } from '../editors/completion.js';
import { EXPRESSION_KEYWORDS, STATEMENT_KEYWORDS } from '../editors/language.js';
import { rangeOf } from '../editors/marks.js';
import { useFollowing } from '../script/follow.js';
import { namesAt } from './names.js';

const { Field, Struct, Interface, Variable } = languages.CompletionItemKind;
const KINDS = { column: Field, table: Struct, view: Interface, alias: Variable };

/** The script's own names, then keywords, types and functions. */
export const suggestInScript: Suggester = (model, position) => {
  const offset = model.getOffsetAt(position);
  const found = namesAt(model.getValue(), offset, useFollowing.getState().relations);
  if (!found) return undefined;
  const names = found.names.map(({ kind, text, detail }) => ({
    kind: KINDS[kind],
    label: { label: text, description: detail },
    insertText: text,
  }));
  const words = [
    ...keywordItems([...STATEMENT_KEYWORDS, ...EXPRESSION_KEYWORDS, ...TYPE_NAMES]),
    ...callItems([...AGGREGATE_NAMES, ...WINDOW_NAMES, ...FUNCTION_NAMES, ...SET_FUNCTION_NAMES]),
  ];
  return {
    range: rangeOf(model, found.start, offset),
    items: found.takesAnyWord ? [...names, ...words] : names,
  };
};
