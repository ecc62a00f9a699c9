/** The script's editor, tied both ways to the document and the selection. */
import { scriptOf, type CompiledScript, type Span } from '@deltaboard/engine';
import { editor } from 'monaco-editor/editor';
import { setSuggester } from '../editors/completion.js';
import { rangeOf, underline } from '../editors/marks.js';
import { createField } from '../editors/monaco.js';
import { currentMoment, useCursor } from '../store/cursor.js';
import { useDocument } from '../store/document.js';
import { useRun } from '../store/run.js';
import { revealNodes, select, useSelection } from '../store/selection.js';
import { currentCompilation, typeScript, useFollowing } from './follow.js';
import { LANGUAGES, languageFor, type Language } from './languages.js';
import { nodeAt } from './places.js';
import { standingOf, textOf } from './script.js';
import { useScriptTab } from './tab.js';

type Editor = editor.IStandaloneCodeEditor;

const OPTIONS: editor.IStandaloneEditorConstructionOptions = {
  padding: { top: 8, bottom: 8 },
  lineNumbers: 'on',
  lineNumbersMinChars: 3,
  lineDecorationsWidth: 12,
  wrappingIndent: 'indent',
  tabSize: 2,
  scrollbar: { horizontal: 'hidden', verticalScrollbarSize: 8, useShadows: false },
  // Enter must always break the line: a word that ends one is often the start of some function's name.
  acceptSuggestionOnEnter: 'off',
  // Tab takes a suggestion or indents. Escape and then Tab leaves the editor.
  tabFocusMode: false,
  autoClosingBrackets: 'never',
  autoClosingQuotes: 'never',
};

/** The compilation whose places hold both for the text and for the circuit on the canvas. */
function liveCompilation(): CompiledScript | undefined {
  const compiled = currentCompilation();
  return compiled?.circuit && standingOf(useDocument.getState().circuit) === 'following'
    ? compiled
    : undefined;
}

/** Makes a function that marks stretches of the text, and brings the first into view unless the user is typing. */
function marker(view: Editor, options: editor.IModelDecorationOptions): (spans: readonly Span[]) => void {
  const marks = view.createDecorationsCollection();
  let shown = '';
  return (spans) => {
    const ranges = spans.map(({ start, end }) => rangeOf(view.getModel()!, start, end));
    if (shown === ranges.join()) return;
    shown = ranges.join();
    marks.set(ranges.map((range) => ({ range, options })));
    if (ranges[0] && !view.hasTextFocus()) view.revealRangeInCenterIfOutsideViewport(ranges[0]);
  };
}

function leaveOnEscapeAndTab(view: Editor): void {
  view.onKeyDown(({ browserEvent: { key } }) => {
    if (key !== 'Tab' && key !== 'Shift') view.updateOptions({ tabFocusMode: key === 'Escape' });
  });
  view.onDidBlurEditorText(() => view.updateOptions({ tabFocusMode: false }));
}

export interface ScriptEditor {
  goTo(offset: number): void;
  dispose(): void;
}

export function createScriptEditor(host: HTMLElement): ScriptEditor {
  const view = createField(host, '', OPTIONS);
  const model = view.getModel()!;
  leaveOnEscapeAndTab(view);
  const markTick = marker(view, { isWholeLine: true, linesDecorationsClassName: 'script-tick-mark' });
  const markNodes = marker(view, { className: 'script-node-mark' });

  const showMarks = (): void => {
    const live = liveCompilation();
    // While a new text compiles, the marks move with the typing.
    if (!currentCompilation() && scriptOf(useDocument.getState().circuit) && view.hasTextFocus()) return;
    const statement = live?.tickSpans[currentMoment().tick];
    markTick(statement ? [statement] : []);
    markNodes(useSelection.getState().nodes.flatMap((id) => live?.spans.get(id) ?? []));
  };
  let shown: Language | undefined;
  const showLanguage = (): void => {
    const language = LANGUAGES[useScriptTab.getState().language];
    if (language === shown) return;
    shown = language;
    editor.setModelLanguage(model, language.grammar);
    setSuggester(model, language.suggest);
    view.updateOptions({ ariaLabel: `${language.name} script`, placeholder: language.placeholder });
  };
  const showText = (): void => {
    showLanguage();
    const text = textOf(scriptOf(useDocument.getState().circuit));
    if (model.getValue(editor.EndOfLinePreference.LF) !== text) {
      markTick([]);
      markNodes([]);
      model.setValue(text);
    }
    // Offsets in the document count one unit for a line's end.
    model.setEOL(editor.EndOfLineSequence.LF);
    const compiled = currentCompilation();
    if (compiled || text === '') underline(model, compiled?.diagnostics.filter(({ span }) => span) ?? []);
    showMarks();
  };

  showText();
  view.onDidChangeModelContent(({ isFlush, isEolChange }) => {
    if (isFlush || isEolChange) return;
    const text = model.getValue(editor.EndOfLinePreference.LF);
    typeScript(text, languageFor(text, useScriptTab.getState().language));
  });
  view.onDidChangeCursorPosition(({ position, reason }) => {
    const live = reason === editor.CursorChangeReason.Explicit && liveCompilation();
    const id = live && nodeAt(live.spans, model.getOffsetAt(position));
    if (!id) return;
    select([id]);
    revealNodes([id]);
  });
  const subscriptions = [
    useDocument.subscribe(showText),
    useFollowing.subscribe(showText),
    useScriptTab.subscribe(showLanguage),
    ...[useSelection, useCursor, useRun].map((store) => store.subscribe(showMarks)),
  ];
  return {
    goTo(offset) {
      view.setPosition(model.getPositionAt(offset));
      view.revealPositionInCenterIfOutsideViewport(view.getPosition()!);
      view.focus();
    },
    dispose() {
      for (const unsubscribe of subscriptions) unsubscribe();
      view.dispose();
      model.dispose();
    },
  };
}
