import { GraduationCap } from 'lucide-react';
import { lazy, Suspense, type ReactElement } from 'react';
import { addCommands } from '../commands/command.js';
import { isEmbedded } from '../sharing/address.js';
import { Button } from '../ui/Button.js';
import { showCourseDialog, useCourseDialog } from './session.js';

const DIALOGS = {
  course: lazy(() => import('./CourseDialog.js')),
  compose: lazy(() => import('./ComposeDialog.js')),
};

const enabled = (): boolean => !isEmbedded();

addCommands({
  course: { name: 'Lessons', icon: GraduationCap, enabled, run: () => showCourseDialog('course') },
  compose: { name: 'Make an exercise', enabled, run: () => showCourseDialog('compose') },
});

export function LessonsButton(): ReactElement {
  const { name } = useCourseDialog();
  const Shown = name && DIALOGS[name];
  return (
    <>
      <Button
        icon={GraduationCap}
        variant="quiet"
        aria-haspopup="dialog"
        onClick={() => showCourseDialog('course')}
      >
        Lessons
      </Button>
      <Suspense>{Shown && <Shown onClose={() => showCourseDialog(undefined)} />}</Suspense>
    </>
  );
}
