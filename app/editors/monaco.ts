/** The parts of Monaco that expressions and scripts need. One registered after the first editor is made would not work. */
import { editor, languages } from 'monaco-editor/editor';
import 'monaco-editor/editor/contrib/suggest/browser/suggestController';
import EditorWorker from 'monaco-editor/editor/editor.worker?worker';
import 'monaco-editor/features/bracketMatching/register';
import 'monaco-editor/features/clipboard/register';
import 'monaco-editor/features/codicon/register';
import 'monaco-editor/features/comment/register';
import 'monaco-editor/features/find/register';
import 'monaco-editor/features/linesOperations/register';
import 'monaco-editor/features/placeholderText/register';
import 'monaco-editor/features/snippet/register';
import 'monaco-editor/features/wordOperations/register';
import 'monaco-editor/languages/definitions/pgsql/register';
import { completion } from './completion.js';
import { GRAMMAR } from './language.js';
import { followPageTheme } from './theme.js';

export const SQL_GRAMMAR = 'pgsql';

globalThis.MonacoEnvironment = { getWorker: () => new EditorWorker() };
languages.setMonarchTokensProvider(SQL_GRAMMAR, GRAMMAR);
languages.registerCompletionItemProvider(SQL_GRAMMAR, completion);
followPageTheme();
void document.fonts.load(`12px ${codeFont()}`).then(editor.remeasureFonts);

/** Teaches Monaco a language, and gives back its id. */
export function addGrammar(
  id: string,
  configuration: languages.LanguageConfiguration,
  grammar: languages.IMonarchLanguage,
): string {
  languages.register({ id });
  languages.setLanguageConfiguration(id, configuration);
  languages.setMonarchTokensProvider(id, grammar);
  languages.registerCompletionItemProvider(id, completion);
  return id;
}

function codeFont(): string {
  return getComputedStyle(document.documentElement).getPropertyValue('--font-code');
}

/** Unless the options say otherwise, an editor that looks and behaves like a text box: it wraps, has no gutter, and Tab leaves it. */
export function createField(
  host: HTMLElement,
  value: string,
  options?: editor.IStandaloneEditorConstructionOptions,
): editor.IStandaloneCodeEditor {
  return editor.create(host, {
    value,
    language: SQL_GRAMMAR,
    automaticLayout: true,
    editContext: false,
    fontFamily: codeFont(),
    fontSize: 12,
    lineHeight: 18,
    padding: { top: 3, bottom: 3 },
    wordWrap: 'on',
    lineNumbers: 'off',
    lineDecorationsWidth: 0,
    folding: false,
    minimap: { enabled: false },
    overviewRulerLanes: 0,
    renderLineHighlight: 'none',
    scrollBeyondLastLine: false,
    scrollbar: {
      vertical: 'hidden',
      horizontal: 'hidden',
      verticalScrollbarSize: 0,
      handleMouseWheel: false,
    },
    guides: { indentation: false },
    contextmenu: false,
    tabFocusMode: true,
    fixedOverflowWidgets: true,
    wordBasedSuggestions: 'off',
    acceptSuggestionOnEnter: 'smart',
    suggest: { matchOnWordStartOnly: true },
    renderValidationDecorations: 'on',
    ...options,
  });
}
