import { own, type Lesson, type LessonStep } from '@deltaboard/engine';
import { useCallback, useEffect, useRef, useState, type ReactElement, type ReactNode } from 'react';
import { reasonOf } from '../bulk/reason.js';
import { Button } from '../ui/Button.js';
import { notify } from '../ui/Toast.js';
import { Feedback } from './Feedback.js';
import { takeFocus } from './focus.js';
import { Notated, Prose, Sentence } from './Prose.js';
import { poseStep, solveStep } from './step-scene.js';
import { AnswerText, TaskControls } from './tasks.js';

interface StepViewProps {
  readonly lesson: Lesson;
  readonly step: LessonStep;
  readonly isSolved: boolean;
  onSolved(): void;
}

interface Remark {
  /** Counts the tries, so that the same words said again are noticed. */
  readonly count: number;
  readonly isWrong: boolean;
  readonly words: ReactNode;
}

function showSolved(lesson: Lesson, step: LessonStep): void {
  solveStep(lesson, step).catch((error: unknown) => notify(reasonOf(error), 'error'));
}

export function StepView({ lesson, step, isSolved, onSolved }: StepViewProps): ReactElement {
  const { title, text, task, reveal } = step;
  const [wasSolved] = useState(isSolved);
  const [isSet, setSet] = useState(false);
  const [isEarned, setEarned] = useState(false);
  const [remark, setRemark] = useState<Remark>();
  const isQuestion = task?.kind === 'choose' || task?.kind === 'predict';

  // A task watches the page, so it starts only once the step before has been cleared away.
  useEffect(() => {
    (wasSolved ? showSolved : poseStep)(lesson, step);
    queueMicrotask(() => setSet(true));
  }, [lesson, step, wasSolved]);

  // The control that had the focus has gone with the task.
  const status = useRef<HTMLDivElement>(null);
  useEffect(() => {
    if (isSolved && document.activeElement === document.body) takeFocus(status.current);
  }, [isSolved]);

  const onRight = useCallback(() => {
    if (isQuestion) showSolved(lesson, step);
    setEarned(true);
    onSolved();
  }, [isQuestion, lesson, step, onSolved]);
  const say = (isWrong: boolean) => (words: ReactNode) =>
    setRemark((last) => ({ count: (last?.count ?? 0) + 1, isWrong, words }));
  const giveUp = (): void => {
    showSolved(lesson, step);
    onSolved();
  };

  return (
    <div className="teaching-body" tabIndex={0} role="group" aria-label={title}>
      <h3 ref={takeFocus} tabIndex={-1}>
        <Notated text={title} />
      </h3>
      <Prose paragraphs={text} />
      {task && (
        <div className={isSolved ? 'task solved' : 'task'}>
          <p>
            <strong className="task-kind">{isQuestion ? 'Predict' : 'Your turn'}</strong>{' '}
            <Sentence text={task.prompt} />
          </p>
          {!isSolved && isSet && (
            <TaskControls
              task={task}
              circuit={own(lesson.circuits, step.circuit)!}
              onRight={onRight}
              onWrong={say(true)}
              onTrouble={say(false)}
            />
          )}
        </div>
      )}
      <div ref={status} tabIndex={-1} role="status" className="teaching-status">
        {remark && !isSolved && (
          <Feedback
            key={remark.count}
            tone={remark.isWrong ? 'wrong' : 'note'}
            heading={remark.isWrong ? 'Not quite.' : undefined}
          >
            <p>{remark.words}</p>
          </Feedback>
        )}
        {(isSolved || !task) && (task || reveal) && (
          <Feedback
            tone={isEarned ? 'right' : 'note'}
            heading={isEarned ? (isQuestion ? 'Right.' : 'Done.') : undefined}
          >
            {isQuestion && (
              <p className="given-answer">
                <AnswerText task={task} text={task.answer} />
              </p>
            )}
            <Prose paragraphs={reveal} />
          </Feedback>
        )}
      </div>
      {task && !isSolved && task.kind !== 'choose' && (
        <Button small variant="quiet" className="give-up" onClick={giveUp}>
          {isQuestion ? 'Show the answer' : 'Do it for me'}
        </Button>
      )}
    </div>
  );
}
