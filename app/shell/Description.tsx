import { X } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { useWelcome } from '../files/welcome.js';
import { useLessonShown } from '../lessons/index.js';
import { useDerivation } from '../store/derivation.js';
import { useDocument } from '../store/document.js';
import { IconButton } from '../ui/IconButton.js';
import './description.css';

/** What the circuit says of itself, above the canvas, unless something else is being explained. */
export function Description(): ReactElement | null {
  const identity = useDocument((state) => state.identity);
  const description = useDocument(({ circuit }) => circuit.description);
  const [dismissed, setDismissed] = useState<number>();
  const isDeriving = useDerivation(({ open }) => open);
  const isTeaching = useLessonShown();
  const isWelcoming = useWelcome();
  if (!description || dismissed === identity || isDeriving || isTeaching || isWelcoming) return null;
  return (
    <div className="canvas-description" role="note" aria-label="About this circuit">
      <p tabIndex={0}>{description}</p>
      <IconButton small icon={X} label="Hide this note" onClick={() => setDismissed(identity)} />
    </div>
  );
}
