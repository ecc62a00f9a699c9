import type { Lesson } from '@deltaboard/engine';
import { useCallback, useState, type ReactElement } from 'react';
import { Button } from '../ui/Button.js';
import { useCourse } from './catalog.js';
import { Onward } from './Onward.js';
import { PanelHead } from './PanelHead.js';
import { noteProgress, progressIn } from './progress.js';
import type { Session } from './session.js';
import { StepView } from './StepView.js';

export function LessonPanel({ session }: { readonly session: Session<Lesson> }): ReactElement {
  const { key, material: lesson } = session;
  const { steps } = lesson;
  const [progress, setProgress] = useState(() => progressIn(key));
  const [restarts, setRestarts] = useState(0);
  const index = Math.min(progress.step, steps.length - 1);
  const step = steps[index]!;
  const isPassed = (i: number): boolean => !steps[i]!.task || progress.solved.includes(i);
  const isLast = index === steps.length - 1;
  const number = (useCourse().course?.lessons.findIndex((other) => other.key === key) ?? -1) + 1;

  const note = useCallback(
    (step: number, newlySolved: readonly number[] = []) => {
      const solved = [...new Set([...progressIn(key).solved, ...newlySolved])];
      const isDone = steps.every(({ task }, i) => (task ? solved.includes(i) : step >= i));
      setProgress(noteProgress(key, { step, solved, ...(isDone && { isDone }) }));
    },
    [key, steps],
  );
  const onSolved = useCallback(() => note(index, [index]), [note, index]);
  const restart = (): void => {
    setProgress(noteProgress(key, { step: 0, solved: [] }));
    setRestarts(restarts + 1);
  };

  return (
    <aside className="teaching lesson" aria-label="Current lesson">
      <PanelHead
        kicker={number > 0 ? `Lesson ${number}` : 'Lesson'}
        title={lesson.title}
        onRestart={restart}
      />
      <nav className="step-marks" aria-label="Parts of the lesson">
        {steps.map(({ title, task }, i) => (
          <button
            key={i}
            type="button"
            className={(task ? isPassed(i) : i < index || progress.isDone) ? 'passed' : undefined}
            title={title}
            aria-label={`Part ${i + 1}: ${title}`}
            aria-current={i === index ? 'step' : undefined}
            onClick={() => note(i)}
          />
        ))}
      </nav>
      <StepView
        key={`${restarts} ${index}`}
        lesson={lesson}
        step={step}
        isSolved={!!step.task && isPassed(index)}
        onSolved={onSolved}
      />
      {isLast && isPassed(index) && <Onward session={session} />}
      <footer className="teaching-foot">
        <Button disabled={index === 0} onClick={() => note(index - 1)}>
          Back
        </Button>
        <span className="hint">
          {index + 1} of {steps.length}
          {isLast && progress.isDone && ': lesson complete'}
        </span>
        {!isLast && (
          <Button
            variant={isPassed(index) ? 'primary' : 'outline'}
            disabled={!isPassed(index)}
            onClick={() => note(index + 1)}
          >
            Continue
          </Button>
        )}
      </footer>
    </aside>
  );
}
