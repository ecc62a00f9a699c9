import { useEffect, useState, type ReactElement } from 'react';
import type { Suggestions } from '@deltaboard/engine';
import { reasonOf } from '../bulk/reason.js';
import { useDocument } from '../store/document.js';
import { Dialog } from '../ui/Dialog.js';
import { AssignmentForm } from './AssignmentForm.js';
import { askJudge } from './judging.js';
import './course.css';

/** Turns the open circuit into an exercise file. */
export default function ComposeDialog({ onClose }: { readonly onClose: () => void }): ReactElement {
  const [circuit] = useState(() => useDocument.getState().circuit);
  const [suggestions, setSuggestions] = useState<Suggestions>();
  const [failure, setFailure] = useState<string>();
  useEffect(() => {
    askJudge('suggestionsFor', circuit).then(setSuggestions, (error: unknown) => setFailure(reasonOf(error)));
  }, [circuit]);
  return (
    <Dialog title="Make an exercise" onClose={onClose}>
      {suggestions ? (
        <AssignmentForm circuit={circuit} suggestions={suggestions} />
      ) : (
        <p role="status" className="assignment-note">
          {failure ? `An exercise starts from a circuit that runs.\n${failure}` : 'Trying the circuit…'}
        </p>
      )}
    </Dialog>
  );
}
