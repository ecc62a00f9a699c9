import type { Lesson } from '@deltaboard/engine';
import { Check, PencilRuler } from 'lucide-react';
import type { ReactElement } from 'react';
import { Button } from '../ui/Button.js';
import { Dialog } from '../ui/Dialog.js';
import { homeOf, useCourse, type Course } from './catalog.js';
import { Notated, Sentence } from './Prose.js';
import { progressIn } from './progress.js';
import { showCourseDialog, type Session } from './session.js';
import { begin } from './stage.js';
import './course.css';

function start(session: Session): void {
  showCourseDialog(undefined);
  begin(session);
}

function Mark({
  session,
  children,
}: {
  readonly session: Session;
  readonly children?: number;
}): ReactElement {
  const { isDone } = progressIn(session.key);
  return (
    <span className={isDone ? 'course-mark done' : 'course-mark'}>
      {isDone ? <Check size={12} role="img" aria-label="Done" /> : children}
    </span>
  );
}

function standing({ key, material: { steps, minutes } }: Session<Lesson>): string {
  const { step, isDone } = progressIn(key);
  if (step > 0 && !isDone) return `at ${Math.min(step + 1, steps.length)} of ${steps.length}`;
  return minutes ? `${minutes} min` : '';
}

function Contents(course: Course): ReactElement {
  const { lessons, exercises } = course;
  const next = lessons.find(({ key }) => !progressIn(key).isDone);
  return (
    <div className="course">
      <section aria-label="Lessons">
        <ol>
          {lessons.map((lesson, i) => (
            <li key={lesson.key}>
              <button
                type="button"
                aria-current={lesson === next ? 'step' : undefined}
                onClick={() => start(lesson)}
              >
                <Mark session={lesson}>{i + 1}</Mark>
                <strong>
                  <Notated text={lesson.material.title} />
                </strong>
                <span className="hint">{standing(lesson)}</span>
                <span className="hint course-summary">
                  <Sentence text={lesson.material.summary} />
                </span>
              </button>
            </li>
          ))}
        </ol>
      </section>
      <section aria-label="Exercises">
        <h3 className="field-label">Exercises</h3>
        <ul>
          {exercises.map((exercise) => (
            <li key={exercise.key}>
              <button type="button" onClick={() => start(exercise)}>
                <Mark session={exercise} />
                <span>
                  <Notated text={exercise.material.title} />
                </span>
                <span className="hint">
                  {exercise.material.kind}, lesson {homeOf(course, exercise) + 1}
                </span>
              </button>
            </li>
          ))}
        </ul>
      </section>
    </div>
  );
}

export default function CourseDialog({ onClose }: { readonly onClose: () => void }): ReactElement {
  const { course, failure } = useCourse();
  return (
    <Dialog title="Learn incremental view maintenance" wide onClose={onClose}>
      <div className="course-intro">
        <p className="hint">
          You need only SQL. Take the lessons in order: your place is kept, and your own circuit is left as it
          is.
        </p>
        <Button
          small
          icon={PencilRuler}
          title="Turn the open circuit into an exercise to hand out"
          onClick={() => showCourseDialog('compose')}
        >
          Make an exercise
        </Button>
      </div>
      {course ? (
        <Contents {...course} />
      ) : (
        <p role="status">{failure ? `The course did not load. ${failure}` : 'Loading…'}</p>
      )}
    </Dialog>
  );
}
