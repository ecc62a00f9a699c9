import type { Exercise, Verdict } from '@deltaboard/engine';
import type { ReactElement } from 'react';
import { Feedback } from './Feedback.js';
import { Prose, ValueText } from './Prose.js';

const HEADINGS: Readonly<Record<Verdict['grade'], string>> = {
  right: 'Solved.',
  wrong: 'Not yet.',
  costly: 'Right, but over the budget.',
  forbidden: 'Not allowed.',
  unfinished: 'Not finished.',
};

interface VerdictViewProps {
  readonly exercise: Exercise;
  readonly verdict: Verdict;
}

export function VerdictView({ exercise, verdict }: VerdictViewProps): ReactElement {
  const { grade, message, ticks, expected, found } = verdict;
  return (
    <Feedback tone={grade === 'right' ? 'right' : 'wrong'} heading={HEADINGS[grade]}>
      <p>{message}</p>
      {expected && found && (
        <dl className="parting">
          <dt>Expected</dt>
          <dd>
            <ValueText text={expected} />
          </dd>
          <dt>Yours</dt>
          <dd>
            <ValueText text={found} />
          </dd>
        </dl>
      )}
      {ticks && (
        <p>
          {exercise.kind === 'predict'
            ? 'The canvas now shows that tick.'
            : `That input is now in the timeline, at tick ${ticks.length - 1}.`}
        </p>
      )}
      {grade === 'right' && <Prose paragraphs={exercise.reveal} />}
    </Feedback>
  );
}
