import type { ReactElement } from 'react';
import type { Lesson } from './lessons.js';

export function LessonText({ attempt, notice }: Lesson): ReactElement {
  return (
    <dl className="lesson-text">
      <dt>Try</dt>
      <dd>{attempt}</dd>
      <dt>Notice</dt>
      <dd>{notice}</dd>
    </dl>
  );
}
