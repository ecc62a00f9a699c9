import { List, RotateCcw, X } from 'lucide-react';
import type { ReactElement } from 'react';
import { IconButton } from '../ui/IconButton.js';
import { Notated } from './Prose.js';
import { showCourseDialog } from './session.js';
import { leave } from './stage.js';

interface PanelHeadProps {
  readonly kicker: string;
  readonly title: string;
  onRestart(): void;
}

export function PanelHead({ kicker, title, onRestart }: PanelHeadProps): ReactElement {
  return (
    <header className="teaching-head">
      <div>
        <span className="hint">{kicker}</span>
        <h2>
          <Notated text={title} />
        </h2>
      </div>
      <IconButton small icon={RotateCcw} label="Start over" onClick={onRestart} />
      <IconButton small icon={List} label="Contents" onClick={() => showCourseDialog('course')} />
      <IconButton small icon={X} label="Back to my circuit" onClick={leave} />
    </header>
  );
}
