import { GraduationCap } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { Button } from '../ui/Button.js';
import { Dialog } from '../ui/Dialog.js';
import { LESSONS } from './lessons.js';
import { LessonText } from './LessonText.js';
import { openLesson, useProgress } from './progress.js';
import './lessons.css';

function LessonList({ onChoose }: { readonly onChoose: (index: number) => void }): ReactElement {
  const latest = useProgress(({ index }) => index);
  return (
    <section aria-label="Lessons" className="lessons">
      <p>
        From a stream of numbers to recursion on real data. Each lesson opens an example and stays above it.
      </p>
      <ol>
        {LESSONS.map((lesson, index) => (
          <li key={lesson.title} aria-current={index === latest ? 'step' : undefined}>
            <span className="lesson-number" aria-hidden>
              {index + 1}
            </span>
            <h3>{lesson.title}</h3>
            <Button small aria-label={`Start lesson ${index + 1}`} onClick={() => onChoose(index)}>
              Start
            </Button>
            <LessonText {...lesson} />
          </li>
        ))}
      </ol>
    </section>
  );
}

export function LessonsButton(): ReactElement {
  const [isOpen, setOpen] = useState(false);
  return (
    <>
      <Button icon={GraduationCap} variant="quiet" aria-haspopup="dialog" onClick={() => setOpen(true)}>
        Lessons
      </Button>
      {isOpen && (
        <Dialog title="Learn DBSP" wide onClose={() => setOpen(false)}>
          <LessonList
            onChoose={(index) => {
              setOpen(false);
              void openLesson(index);
            }}
          />
        </Dialog>
      )}
    </>
  );
}
