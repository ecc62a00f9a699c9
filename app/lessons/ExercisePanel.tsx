import type { Exercise, Verdict } from '@deltaboard/engine';
import { Download, Lightbulb, Square } from 'lucide-react';
import { useEffect, useState, type ReactElement } from 'react';
import { reasonOf } from '../bulk/reason.js';
import { exportDocument } from '../files/download.js';
import { editCircuit, useDocument } from '../store/document.js';
import { Button } from '../ui/Button.js';
import { poseExercise, showVerdict } from './exercise-scene.js';
import { Feedback } from './Feedback.js';
import { takeFocus } from './focus.js';
import { askJudge, stopJudging } from './judging.js';
import { Onward } from './Onward.js';
import { PanelHead } from './PanelHead.js';
import { PredictionForm } from './PredictionForm.js';
import { Prose } from './Prose.js';
import { draftOf, keepDraft, noteProgress } from './progress.js';
import { useSession, type Session } from './session.js';
import { Toolbox } from './Toolbox.js';
import { VerdictView } from './VerdictView.js';

type Outcome = 'checking' | { readonly verdict: Verdict } | { readonly trouble: string };

export function ExercisePanel({ session }: { readonly session: Session<Exercise> }): ReactElement {
  const { key, material: exercise } = session;
  const { title, kind, text, hints = [] } = exercise;
  const [outcome, setOutcome] = useState<Outcome>();
  const [hintsShown, setHintsShown] = useState(0);
  const verdict = typeof outcome === 'object' && 'verdict' in outcome ? outcome.verdict : undefined;

  useEffect(() => {
    poseExercise(exercise, draftOf(key) ?? exercise.circuit);
    const { identity } = useDocument.getState();
    return useDocument.subscribe((now) => now.identity === identity && keepDraft(key, now.circuit));
  }, [key, exercise]);

  async function check(): Promise<void> {
    const { circuit } = useDocument.getState();
    setOutcome('checking');
    try {
      const found = await askJudge('judge', exercise, circuit);
      if (found.grade === 'right') noteProgress(key, { isDone: true });
      if (useSession.getState().session?.key === key) showVerdict(exercise, found);
      setOutcome({ verdict: found });
    } catch (error) {
      setOutcome({ trouble: reasonOf(error) });
    }
  }

  // As an edit, so that undo brings the answer back.
  function restart(): void {
    editCircuit(() => ({ ...exercise.circuit, title }));
    poseExercise(exercise, exercise.circuit);
    setOutcome(undefined);
  }

  return (
    <aside className="teaching" aria-label="Current exercise">
      <PanelHead kicker={`Exercise: ${kind}`} title={title} onRestart={restart} />
      <div ref={takeFocus} className="teaching-body" tabIndex={0} role="group" aria-label={title}>
        <Prose paragraphs={text} />
        {exercise.kind === 'predict' ? (
          <PredictionForm exercise={exercise} onSubmit={() => void check()} />
        ) : (
          <Toolbox exercise={exercise} />
        )}
        <div role="status" className="teaching-status">
          {verdict?.grade !== 'right' &&
            hints.slice(0, hintsShown).map((hint, i) => (
              <Feedback key={i} tone="note">
                <Prose paragraphs={[hint]} />
              </Feedback>
            ))}
          {outcome === 'checking' && <Feedback tone="note" heading="Checking…" />}
          {typeof outcome === 'object' && 'trouble' in outcome && (
            <Feedback tone="note">{outcome.trouble}</Feedback>
          )}
          {verdict && <VerdictView exercise={exercise} verdict={verdict} />}
        </div>
      </div>
      {verdict?.grade === 'right' && <Onward session={session} />}
      <footer className="teaching-foot">
        {hints.length > 0 && (
          <Button
            icon={Lightbulb}
            disabled={hintsShown >= hints.length}
            onClick={() => setHintsShown(hintsShown + 1)}
          >
            Hint
          </Button>
        )}
        <Button icon={Download} title="Download your answer, to hand in" onClick={exportDocument}>
          Save answer
        </Button>
        <span className="hint" />
        {outcome === 'checking' ? (
          <Button icon={Square} onClick={stopJudging}>
            Cancel
          </Button>
        ) : (
          <Button variant="primary" onClick={() => void check()}>
            Check
          </Button>
        )}
      </footer>
    </aside>
  );
}
