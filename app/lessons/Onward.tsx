import { ArrowRight, Check } from 'lucide-react';
import type { ReactElement } from 'react';
import { useCourse, type Course } from './catalog.js';
import { Notated } from './Prose.js';
import { progressIn } from './progress.js';
import type { Session } from './session.js';
import { begin } from './stage.js';

/** The course in order: each lesson, and then its exercises. */
function onwardFrom({ lessons, exercises }: Course, { key, material }: Session): Session[] {
  const practice = ({ material: lesson }: Pick<Session, 'material'>): Session[] =>
    exercises.filter(
      (exercise) => 'steps' in lesson && lesson.exercises?.includes(exercise.key.split('/')[1]!),
    );
  const home = lessons.findIndex((lesson) =>
    [lesson, ...practice(lesson)].some((other) => other.key === key),
  );
  if (home < 0) return practice({ material });
  return [
    ...practice(lessons[home]!).filter((other) => other.key !== key),
    ...lessons.slice(home + 1, home + 2),
  ];
}

/** Where to go after a lesson or an exercise. */
export function Onward({ session }: { readonly session: Session }): ReactElement | null {
  const { course } = useCourse();
  const choices = course ? onwardFrom(course, session) : [];
  if (choices.length === 0) return null;
  return (
    <nav className="onward" aria-label="What next">
      {choices.map((next) => {
        const Icon = progressIn(next.key).isDone ? Check : ArrowRight;
        return (
          <button key={next.key} type="button" onClick={() => begin(next)}>
            <span className="hint">{'steps' in next.material ? 'Next lesson' : 'Exercise'}</span>{' '}
            <span>
              <Notated text={next.material.title} />
            </span>
            <Icon size={14} aria-hidden />
          </button>
        );
      })}
    </nav>
  );
}
