import type { Progress } from '@deltaboard/engine';
import { CircleAlert, Info, LoaderCircle } from 'lucide-react';
import type { ReactElement } from 'react';
import { ProblemPlace } from '../inspector/Problems.js';
import { useAnalysis } from '../store/analysis.js';
import { useCursor } from '../store/cursor.js';
import { useRun } from '../store/run.js';
import { counted, formatCount } from '../values/format.js';

function describeProgress({ tick, iterations, touched }: Progress): string {
  const loops = iterations.length > 0 ? `, iteration ${iterations.map(formatCount).join(' › ')}` : '';
  return `Computing tick ${tick}${loops}: ${counted(touched, 'row')} touched`;
}

/** One line on why the values on view are not those asked for: work in progress, a stop, or a failure. */
export function RunStatus(): ReactElement | undefined {
  const { busy, answering, progress, notice } = useRun();
  const failure = useAnalysis((state) => state.failure);
  const obstacle = useAnalysis(({ analysis, problems }) =>
    analysis?.runnable === false ? problems.find(({ tick }) => tick === undefined) : undefined,
  );
  const started = useCursor(({ tick }) => tick >= 0);

  const isRunning = busy && (progress !== undefined || started);
  if (isRunning || (answering && started && !failure && !notice)) {
    const work = isRunning ? 'Checking the circuit and its ticks' : 'Counting and sorting the rows on view';
    return (
      <p className="run-status">
        <LoaderCircle className="spinning" size={14} aria-hidden />
        <span>{busy && progress ? describeProgress(progress) : work}</span>
      </p>
    );
  }
  const problem = failure ?? obstacle;
  if (notice && !problem) {
    return (
      <p className="run-status" role="status">
        <Info size={14} aria-hidden />
        <span>{notice}</span>
      </p>
    );
  }
  if (!problem) return undefined;
  const heading = problem.tick === undefined ? 'Not ready to compute' : `Tick ${problem.tick} failed`;
  return (
    <p className={`run-status ${failure || started ? 'failed' : ''}`} role={failure ? 'alert' : 'status'}>
      <CircleAlert size={14} aria-hidden />
      <span title={problem.message}>
        <b>{heading}.</b> <ProblemPlace node={problem.node} />
        {problem.message}
      </span>
    </p>
  );
}
