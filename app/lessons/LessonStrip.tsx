import { ChevronLeft, ChevronRight, X } from 'lucide-react';
import type { ReactElement } from 'react';
import { IconButton } from '../ui/IconButton.js';
import { LESSONS } from './lessons.js';
import { LessonText } from './LessonText.js';
import { leaveLesson, openLesson, useCurrentLesson } from './progress.js';
import './lessons.css';

export function useLessonShown(): boolean {
  return useCurrentLesson() !== undefined;
}

/** The lesson under way, kept in view above the canvas. */
export function LessonStrip(): ReactElement | null {
  const index = useCurrentLesson();
  if (index === undefined) return null;
  const lesson = LESSONS[index]!;
  return (
    <aside className="lesson-strip" aria-label="Current lesson">
      <span className="lesson-number">{index + 1}</span>
      <h2>{lesson.title}</h2>
      <div className="lesson-controls">
        <IconButton
          small
          icon={ChevronLeft}
          label="Previous lesson"
          disabled={index === 0}
          onClick={() => void openLesson(index - 1)}
        />
        <IconButton
          small
          icon={ChevronRight}
          label="Next lesson"
          disabled={index === LESSONS.length - 1}
          onClick={() => void openLesson(index + 1)}
        />
        <IconButton small icon={X} label="Leave the lesson" onClick={leaveLesson} />
      </div>
      <LessonText {...lesson} />
    </aside>
  );
}
