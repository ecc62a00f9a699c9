import type { Step } from '@deltaboard/engine';
import { FilePen } from 'lucide-react';
import { useEffect, useRef, type ReactElement } from 'react';
import { withPositions } from '../canvas/positions.js';
import { StepSavings } from '../optimizer/mounts.js';
import { moveTo, useCursor } from '../store/cursor.js';
import { showStep, useDerivation } from '../store/derivation.js';
import { openCircuit } from '../store/document.js';
import { Button } from '../ui/Button.js';
import { notify } from '../ui/Toast.js';
import { FittedFormula } from '../values/FittedFormula.js';
import { NotatedText } from './NotatedText.js';

function adopt({ circuit, title }: Step): void {
  const cursor = useCursor.getState();
  const after = `after “${title}”`;
  openCircuit({
    ...withPositions(circuit),
    title: circuit.title ? `${circuit.title}, ${after}` : `The circuit ${after}`,
    description: undefined,
  });
  moveTo(cursor);
  notify('This step is now the circuit. Undo brings the original back.');
}

/** The steps by title. The one on the canvas is unfolded, with its law and why it applies. */
export function StepList(): ReactElement {
  const { steps, index, editing } = useDerivation();
  const current = useRef<HTMLLIElement>(null);
  useEffect(() => {
    // The item grows when its formula has been typeset.
    const item = current.current;
    const observer = new ResizeObserver(() => item?.scrollIntoView({ block: 'nearest' }));
    if (item) observer.observe(item);
    return () => observer.disconnect();
  }, [index, steps.length]);
  return (
    <ol className="steps" aria-label="Laws applied">
      {steps.map((step, i) => (
        <li
          key={i}
          ref={i === index ? current : undefined}
          aria-current={i === index ? 'step' : undefined}
          className={i > index ? 'ahead' : ''}
        >
          <button type="button" className="step-title" onClick={() => showStep(i)}>
            <span className="step-number">{i}</span>
            <span>
              <NotatedText text={step.title} />
            </span>
          </button>
          {i === index && (
            <div className="step-body">
              <FittedFormula tex={step.formula} />
              <p>
                <NotatedText text={step.reason} />
              </p>
              <StepSavings index={i} />
              {i > 0 && !editing && (
                <Button
                  small
                  icon={FilePen}
                  title="Replace the document with this form of it, undoably"
                  onClick={() => adopt(step)}
                >
                  Use as the circuit
                </Button>
              )}
            </div>
          )}
        </li>
      ))}
    </ol>
  );
}
