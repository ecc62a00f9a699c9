/** What a step asks of the learner: one component for each kind of task. */
import { spotOf, type Circuit, type Task } from '@deltaboard/engine';
import { useEffect, useState, type FormEvent, type ReactElement, type ReactNode } from 'react';
import { reasonOf } from '../bulk/reason.js';
import { moveTo, useMoment } from '../store/cursor.js';
import { useDerivation } from '../store/derivation.js';
import { useDocument } from '../store/document.js';
import { Button } from '../ui/Button.js';
import { hashOf } from '../script/digest.js';
import { askJudge } from './judging.js';
import { Sentence, ValueText } from './Prose.js';
import { Statements } from './Statements.js';
import { NotationHint, ValueInput } from './ValueInput.js';

export interface TaskProps<Kind extends Task['kind'] = Task['kind']> {
  readonly task: Extract<Task, { kind: Kind }>;
  readonly circuit: Circuit;
  onRight(): void;
  onWrong(reason: ReactNode): void;
  /** The answer could not be read or checked. */
  onTrouble(message: string): void;
}

export function AnswerText({ task, text }: { readonly task: Task; readonly text: string }): ReactElement {
  return 'wire' in task && task.wire ? <ValueText text={text} /> : <Sentence text={text} />;
}

function Choose({ task, onRight, onWrong }: TaskProps<'choose'>): ReactElement {
  const [tried, setTried] = useState<readonly string[]>([]);
  const place = ({ answer }: { answer: string }): number =>
    parseInt(hashOf(answer + task.prompt).slice(8), 16);
  const choices = [{ answer: task.answer, reason: '' }, ...task.mistakes].sort((a, b) => place(a) - place(b));
  return (
    <div className="choices" role="group" aria-label="Choices">
      {choices.map(({ answer, reason }) => (
        <button
          key={answer}
          type="button"
          className={tried.includes(answer) ? 'tried' : undefined}
          onClick={() => {
            if (!reason) return onRight();
            setTried([...tried, answer]);
            onWrong(<Sentence text={reason} />);
          }}
        >
          <AnswerText task={task} text={answer} />
        </button>
      ))}
    </div>
  );
}

function Predict({ task, circuit, onRight, onWrong, onTrouble }: TaskProps<'predict'>): ReactElement {
  const [typed, setTyped] = useState('');
  const { wire } = spotOf(task.wire)!;
  const check = (event: FormEvent): void => {
    event.preventDefault();
    const known = [task, ...task.mistakes].map(({ answer }) => answer);
    askJudge('recognise', circuit, task.wire, typed, known).then(
      (found) =>
        found === 0
          ? onRight()
          : onWrong(<Sentence text={task.mistakes[found - 1]?.reason ?? task.otherwise} />),
      (error: unknown) => onTrouble(reasonOf(error)),
    );
  };
  return (
    <>
      <form className="answer-row" onSubmit={check}>
        <ValueInput
          wire={wire}
          aria-label="Your prediction"
          value={typed}
          onChange={({ target }) => setTyped(target.value)}
        />
        <Button type="submit" variant="primary" disabled={typed.trim() === ''}>
          Check
        </Button>
      </form>
      <NotationHint wire={wire} />
    </>
  );
}

function useDoneWhen(isDone: boolean, onRight: () => void): null {
  useEffect(() => (isDone ? onRight() : undefined), [isDone, onRight]);
  return null;
}

function Advance({ task, onRight }: TaskProps<'step'>): null {
  return useDoneWhen(useMoment().tick >= task.tick, onRight);
}

function Derive({ task, onRight }: TaskProps<'derive'>): null {
  const isReached = useDerivation(({ steps, index }) =>
    steps.slice(0, index + 1).some(({ rule }) => rule === task.rule),
  );
  return useDoneWhen(isReached, onRight);
}

/** The learner's ticks run on the lesson's circuit. */
function Enter({ task, circuit, onRight, onWrong, onTrouble }: TaskProps<'enter'>): ReactElement {
  const check = (): void => {
    const { wire, time } = spotOf(task.wire)!;
    moveTo({ tick: time[0] });
    askJudge(
      'refute',
      { ...circuit, ticks: useDocument.getState().circuit.ticks },
      task.goal,
      task.wire,
    ).then(
      (found) =>
        found === undefined
          ? onRight()
          : onWrong(
              <>
                At tick {time[0]}, <code>{wire}</code> is <ValueText text={found} />.{' '}
                <Sentence text={task.otherwise} />
              </>,
            ),
      (error: unknown) => onTrouble(reasonOf(error)),
    );
  };
  return (
    <Button variant="primary" onClick={check}>
      Check
    </Button>
  );
}

const TASKS = {
  choose: Choose,
  predict: Predict,
  step: Advance,
  derive: Derive,
  enter: Enter,
  console: Statements,
};

export function TaskControls(props: TaskProps): ReactElement {
  const Controls = TASKS[props.task.kind] as (props: TaskProps) => ReactElement | null;
  return <Controls {...props} />;
}
