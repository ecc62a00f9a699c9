import { ArrowRight, Check } from 'lucide-react';
import type { ReactElement } from 'react';
import { homeOf, practiceFor, useCourse, type Course } from './catalog.js';
import { Notated } from './Prose.js';
import { progressIn } from './progress.js';
import type { Session } from './session.js';
import { begin } from './stage.js';

/** The course in order: each lesson, and then its exercises. */
function onwardFrom(course: Course, session: Session): Session[] {
  const home = homeOf(course, session);
  if (home < 0) return practiceFor(course, session);
  const [lesson, ...next] = course.lessons.slice(home, home + 2);
  return [...practiceFor(course, lesson!).filter(({ key }) => key !== session.key), ...next];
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
