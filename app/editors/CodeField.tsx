import type { Diagnostic } from '@deltaboard/engine';
import { useCallback, useEffect, useRef, type ReactElement } from 'react';
import { create } from 'zustand';
import type MonacoField from './MonacoField.js';
import type { Vocabulary } from './vocabulary.js';
import './code-field.css';

export interface CodeFieldProps {
  readonly label: string;
  readonly value: string;
  readonly placeholder: string;
  readonly readOnly: boolean;
  readonly problem: Diagnostic | undefined;
  readonly vocabulary: Vocabulary;
  readonly onChange: (text: string) => void;
}

export interface Caret {
  readonly start: number;
  readonly end: number;
}

const useMonaco = create<{ readonly Field?: typeof MonacoField }>(() => ({}));

/** Where Monaco cannot be fetched, the plain box stays and still works. */
function loadMonaco(): void {
  import('./MonacoField.js').then(
    ({ default: Field }) => useMonaco.setState({ Field }),
    () => undefined,
  );
}

/**
 * A box for a PostgreSQL expression. Monaco is fetched when the user first comes near one, or there is an error to
 * underline; until it has loaded and taken over the caret, the box is a plain one.
 */
export function CodeField(props: CodeFieldProps): ReactElement {
  const { label, value, placeholder, readOnly, problem, onChange } = props;
  const Field = useMonaco((monaco) => monaco.Field);
  const caret = useRef<Caret>(undefined);
  const underlines = problem !== undefined;
  useEffect(() => (underlines ? loadMonaco() : undefined), [underlines]);
  const noteCaretOnRemoval = useCallback(
    (box: HTMLTextAreaElement) => () => {
      caret.current =
        document.activeElement === box ? { start: box.selectionStart, end: box.selectionEnd } : undefined;
    },
    [],
  );
  return (
    <div className={`code-field ${problem?.severity === 'error' ? 'invalid' : ''}`}>
      {Field ? (
        <Field {...props} caret={caret} />
      ) : (
        <textarea
          ref={noteCaretOnRemoval}
          {...{ value, placeholder, readOnly }}
          aria-label={label}
          aria-invalid={problem?.severity === 'error'}
          rows={1}
          spellCheck={false}
          onPointerEnter={loadMonaco}
          onFocus={loadMonaco}
          onChange={({ target }) => onChange(target.value)}
          onKeyDown={(event) => event.key === 'Enter' && !event.shiftKey && event.preventDefault()}
        />
      )}
    </div>
  );
}
