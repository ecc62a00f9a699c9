import { lazy, Suspense, type ReactElement } from 'react';
import { isEmbedded } from '../sharing/address.js';
import { useDocument } from '../store/document.js';
import { ErrorBoundary } from '../ui/ErrorBoundary.js';
import { SESSION_KEY, useSession } from './session.js';
import './pane.css';

const SessionPanel = lazy(() => import('./SessionPanel.js'));

export function LessonPane(): ReactElement | null {
  const { session } = useSession();
  if (!session) return null;
  return (
    <div className="pane pane-lesson">
      <ErrorBoundary name="The lesson">
        <Suspense>
          <SessionPanel key={session.key} session={session} />
        </Suspense>
      </ErrorBoundary>
    </div>
  );
}

function interruptedSession(): string | null {
  try {
    return location.hash || isEmbedded() ? null : sessionStorage.getItem(SESSION_KEY);
  } catch {
    return null;
  }
}

// The user's own document opens first, to be there when they leave the lesson.
const interrupted = interruptedSession();
if (interrupted) {
  const unsubscribe = useDocument.subscribe(() => {
    unsubscribe();
    void import('./stage.js').then(({ resume }) => resume(interrupted));
  });
}
