import { LESSON_FORMAT } from '@deltaboard/engine';
import type { ReactElement } from 'react';
import { ExercisePanel } from './ExercisePanel.js';
import { LessonPanel } from './LessonPanel.js';
import type { Session } from './session.js';
import './teaching.css';

export default function SessionPanel({
  session: { key, material },
}: {
  readonly session: Session;
}): ReactElement {
  return material.format === LESSON_FORMAT ? (
    <LessonPanel session={{ key, material }} />
  ) : (
    <ExercisePanel session={{ key, material }} />
  );
}
