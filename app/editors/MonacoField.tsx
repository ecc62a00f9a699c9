import { KeyCode, type editor } from 'monaco-editor/editor';
import {
  useEffect,
  useLayoutEffect,
  useRef,
  type KeyboardEvent,
  type ReactElement,
  type RefObject,
} from 'react';
import type { Caret, CodeFieldProps } from './CodeField.js';
import { setSuggester } from './completion.js';
import { fieldSuggester } from './field-completion.js';
import { rangeOf, underline } from './marks.js';
import { createField } from './monaco.js';

interface MonacoFieldProps extends CodeFieldProps {
  /** Where the user was typing in the plain box that this one replaces. */
  readonly caret: RefObject<Caret | undefined>;
}

/** Monaco's own search bar would not fit in the box. */
function leaveFindToBrowser(event: KeyboardEvent): void {
  if ((event.ctrlKey || event.metaKey) && ['f', 'h'].includes(event.key)) event.stopPropagation();
}

export default function MonacoField(props: MonacoFieldProps): ReactElement {
  const { label, value, placeholder, readOnly, problem, vocabulary, caret } = props;
  const host = useRef<HTMLDivElement>(null);
  const field = useRef<editor.IStandaloneCodeEditor>(null);
  const latest = useRef(props);
  useLayoutEffect(() => {
    latest.current = props;
  });

  useLayoutEffect(() => {
    const element = host.current!;
    const created = (field.current = createField(element, latest.current.value));
    const model = created.getModel()!;
    const fit = (): void => {
      element.style.height = `${created.getContentHeight()}px`;
    };
    fit();
    created.onDidContentSizeChange(fit);
    created.onDidChangeModelContent(({ isFlush }) => isFlush || latest.current.onChange(model.getValue()));
    // Every keystroke is already in the document, so Enter has only to close the suggestions. Shift+Enter breaks the line.
    created.addAction({
      id: 'finish',
      label: 'Finish',
      keybindings: [KeyCode.Enter],
      precondition: '!suggestWidgetVisible || !suggestionMakesTextEdit',
      run: () => created.trigger('keyboard', 'hideSuggestWidget', undefined),
    });
    if (caret.current) {
      created.setSelection(rangeOf(model, caret.current.start, caret.current.end));
      created.focus();
    }
    return () => {
      created.dispose();
      model.dispose();
    };
  }, [caret]);

  useEffect(
    () => field.current!.updateOptions({ ariaLabel: label, placeholder, readOnly }),
    [label, placeholder, readOnly],
  );
  useEffect(() => setSuggester(field.current!.getModel()!, fieldSuggester(vocabulary)), [vocabulary]);
  useLayoutEffect(() => {
    if (field.current!.getValue() !== value) field.current!.setValue(value);
  }, [value]);

  useEffect(() => underline(field.current!.getModel()!, problem ? [problem] : []), [problem, value]);

  return <div ref={host} className="monaco-host" onKeyDownCapture={leaveFindToBrowser} />;
}
