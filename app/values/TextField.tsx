import { useId, type ComponentProps, type ReactElement } from 'react';
import { causeOf } from './cell-text.js';
import { draftOf, setDraft, useDraft } from './drafts.js';
import './values.css';

interface TextFieldProps extends Omit<ComponentProps<'input'>, 'value'> {
  readonly label: string;
  readonly value: string;
  /** Names what is being edited, so that refused text is still there when the field is shown again. */
  readonly draftKey: string;
  /** Throws to refuse the text. */
  commit(text: string): void;
  /** The text was accepted or given up. */
  onDone?(): void;
}

/** A text box that commits on Enter or on leaving it, and gives up on Escape. Refused text stays, with the cause. */
export function TextField({ label, value, draftKey, commit, onDone, ...rest }: TextFieldProps): ReactElement {
  const draft = useDraft(draftKey);
  const cause = draft?.causes?.[0];
  const causeId = useId();
  const finish = (): boolean => {
    const text = draftOf(draftKey)?.texts[0];
    try {
      if (text !== undefined && text !== value) commit(text);
    } catch (error) {
      setDraft(draftKey, { texts: [text!], causes: [causeOf(error)] });
      return false;
    }
    setDraft(draftKey, undefined);
    onDone?.();
    return true;
  };
  return (
    <>
      <input
        {...rest}
        aria-label={label}
        aria-invalid={cause !== undefined}
        aria-describedby={cause && causeId}
        autoComplete="off"
        spellCheck={false}
        value={draft?.texts[0] ?? value}
        onChange={({ target }) => setDraft(draftKey, { texts: [target.value] })}
        onBlur={finish}
        onKeyDown={(event) => {
          if (event.key === 'Enter' && !finish()) event.stopPropagation();
          if (event.key !== 'Escape') return;
          event.stopPropagation();
          setDraft(draftKey, undefined);
          onDone?.();
        }}
      />
      {cause && (
        <p id={causeId} className="refusal" role="alert">
          {cause}
        </p>
      )}
    </>
  );
}
