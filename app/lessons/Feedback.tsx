import { CircleCheck, CircleX, Info } from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';

const ICONS = { right: CircleCheck, wrong: CircleX, note: Info };

function bringIntoView(element: HTMLElement | null): void {
  element?.scrollIntoView({ block: 'nearest' });
}

interface FeedbackProps {
  readonly tone: keyof typeof ICONS;
  readonly heading?: string;
  readonly children?: ReactNode;
}

/** What is said to an answer. It scrolls into view when it appears. */
export function Feedback({ tone, heading, children }: FeedbackProps): ReactElement {
  const Icon = ICONS[tone];
  return (
    <div ref={bringIntoView} className={`feedback ${tone}`}>
      <Icon size={15} aria-hidden />
      <div>
        {heading && <strong>{heading}</strong>}
        {children}
      </div>
    </div>
  );
}
