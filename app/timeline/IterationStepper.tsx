import { own } from '@deltaboard/engine';
import { ChevronLeft, ChevronRight } from 'lucide-react';
import type { ReactElement } from 'react';
import { stepIteration, useCursor } from '../store/cursor.js';
import { useRun } from '../store/run.js';
import { IconButton } from '../ui/IconButton.js';
import { counted, formatCount } from '../values/format.js';

export function IterationStepper({ scope }: { readonly scope: string }): ReactElement {
  const iteration = useCursor(({ iterations }) => own(iterations, scope) ?? 0);
  const ran = useRun(({ loops }) => loops.get(scope) ?? 0);
  return (
    <div
      className="iteration-stepper"
      role="group"
      aria-label={`Iterations of ${scope}`}
      title={`${scope} ran ${counted(ran, 'iteration')} in this tick`}
    >
      <span className="scope-name">{scope}</span>
      <IconButton
        small
        icon={ChevronLeft}
        label="Previous iteration"
        title="Previous iteration (<)"
        disabled={iteration === 0}
        onClick={() => stepIteration(scope, -1)}
      />
      <output>
        <span className="roomy-text">iteration </span>
        {formatCount(iteration)}
        {ran > 0 && <span className="hint"> of 0–{formatCount(ran - 1)}</span>}
      </output>
      <IconButton
        small
        icon={ChevronRight}
        label="Next iteration"
        title="Next iteration (>)"
        disabled={iteration >= ran - 1}
        onClick={() => stepIteration(scope, 1)}
      />
    </div>
  );
}
