import { useEffect, useRef, useState, type ReactElement, type SubmitEvent } from 'react';
import { causeOf } from '../values/cell-text.js';
import { Button } from './Button.js';
import { Dialog } from './Dialog.js';
import './picker.css';

interface NameDialogProps {
  readonly title: string;
  readonly suggested: string;
  /** Throws to refuse the name. */
  commit(name: string): void;
  readonly onClose: () => void;
}

export function NameDialog({ title, suggested, commit, onClose }: NameDialogProps): ReactElement {
  const box = useRef<HTMLInputElement>(null);
  const [cause, setCause] = useState<string>();
  useEffect(() => {
    box.current?.focus();
    box.current?.select();
  }, []);
  const submit = (event: SubmitEvent): void => {
    event.preventDefault();
    try {
      commit(box.current!.value.trim());
      onClose();
    } catch (error) {
      setCause(causeOf(error));
    }
  };
  return (
    <Dialog title={title} onClose={onClose}>
      <form className="name-form" onSubmit={submit}>
        <input
          ref={box}
          aria-label="Name"
          aria-invalid={!!cause}
          autoComplete="off"
          defaultValue={suggested}
        />
        <Button type="submit" variant="primary">
          OK
        </Button>
        {cause && <p role="alert">{cause}</p>}
      </form>
    </Dialog>
  );
}
