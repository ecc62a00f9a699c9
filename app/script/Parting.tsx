import { withoutScript } from '@deltaboard/engine';
import type { ReactElement } from 'react';
import { editCircuit } from '../store/document.js';
import { Button } from '../ui/Button.js';
import { keepCircuit, replaceCircuit, useFollowing } from './follow.js';

const WORDING = {
  drawn: {
    state: 'The circuit on the canvas was not made from this text.',
    question: 'Replace the circuit on the canvas with this script’s?',
  },
  edited: {
    state: 'The circuit and this text have parted: the circuit was edited by hand.',
    question: 'Replace the edited circuit with this script’s?',
  },
};

interface PartingProps {
  readonly standing: keyof typeof WORDING;
  /** Whether the text, as it is now, makes a circuit. */
  readonly compiles: boolean;
}

/** The text and the circuit disagree. Both stay until the user chooses. */
export function Parting({ standing, compiles }: PartingProps): ReactElement {
  const asks = useFollowing((state) => state.asks);
  return (
    <div className="script-note parted" role="status">
      <p>{WORDING[standing][asks ? 'question' : 'state']}</p>
      <div className="script-choices">
        <Button
          small
          variant={asks ? 'primary' : 'outline'}
          disabled={!compiles}
          onClick={() => void replaceCircuit()}
        >
          Replace the circuit
        </Button>
        <Button small onClick={asks ? keepCircuit : () => editCircuit(withoutScript)}>
          {asks ? 'Keep the circuit' : 'Discard the text'}
        </Button>
      </div>
    </div>
  );
}
