import { ChevronLeft, ChevronRight, Hand, Pencil, X } from 'lucide-react';
import { lazy, Suspense, type ReactElement } from 'react';
import { Problems } from '../inspector/Problems.js';
import { OptimizeButton, OptimizerChoices } from '../optimizer/mounts.js';
import {
  closeDerivation,
  lastIndex,
  nextRule,
  previousRule,
  toggleByHand,
  useDerivation,
} from '../store/derivation.js';
import { Button } from '../ui/Button.js';
import { IconButton } from '../ui/IconButton.js';
import { Comparison } from './Comparison.js';
import { StepList } from './StepList.js';
import './derivation.css';

const LawPicker = lazy(() => import('../why/LawPicker.js'));

/** The Δ-rewrite of the document, law by law. */
export function Derivation(): ReactElement {
  const { steps, obstacles, index, editing, hand } = useDerivation();
  const reachable = useDerivation(lastIndex);
  const last = steps.length - 1;
  return (
    <section className="derivation" aria-label="Derivation">
      <header>
        <h2>
          From Q to Q<sup>Δ</sup>
        </h2>
        <span className="hint">{last >= 0 && `${index} of ${last}`}</span>
        <Button
          small
          icon={Pencil}
          title="Flip the canvas back to the original circuit; the laws follow your edits"
          aria-pressed={editing}
          disabled={last < 0}
          onClick={() => useDerivation.setState({ editing: !editing })}
        >
          Edit Q
        </Button>
        <IconButton small icon={X} label="Back to the circuit" onClick={closeDerivation} />
      </header>
      <div className="rule-buttons">
        <Button icon={ChevronLeft} disabled={last < 0 || index === 0} onClick={previousRule}>
          Previous rule
        </Button>
        <Button variant="primary" icon={ChevronRight} disabled={index >= reachable} onClick={nextRule}>
          Next rule
        </Button>
      </div>
      {last >= 0 ? (
        <>
          <StepList />
          <div className="by-hand">
            <OptimizeButton />
            <Button small icon={Hand} aria-pressed={hand !== undefined} onClick={toggleByHand}>
              By hand
            </Button>
          </div>
          <Suspense>{hand && <LawPicker />}</Suspense>
          <OptimizerChoices />
          <Comparison />
        </>
      ) : (
        <div className="obstacles" role="status">
          <p>
            {obstacles.length > 0
              ? 'This circuit cannot be derived yet. The laws will follow once it is mended.'
              : 'Deriving…'}
          </p>
          <Problems problems={obstacles} placed />
        </div>
      )}
    </section>
  );
}
