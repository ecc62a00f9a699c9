import { CircleAlert, Info, LoaderCircle, X } from 'lucide-react';
import type { ReactElement } from 'react';
import { create } from 'zustand';
import { Button } from './Button.js';
import { IconButton } from './IconButton.js';
import './overlays.css';

type Tone = 'info' | 'error' | 'progress';

const ICONS = { info: Info, error: CircleAlert, progress: LoaderCircle };

interface Notice {
  readonly message: string;
  readonly tone: Tone;
  readonly topic?: string;
  /** It waits to be dismissed, as an error does. */
  readonly stays?: boolean;
  readonly action?: { readonly label: string; run(): void };
}

const INFO_MILLISECONDS = 6000;
const MOST_NOTICES = 3;

const useNotices = create<readonly Notice[]>(() => []);

function dismiss(notice: Notice): void {
  useNotices.setState((notices) => notices.filter((other) => other !== notice), true);
}

/** Takes back the messages on one `topic`, once they no longer hold. */
export function retract(topic: string): void {
  useNotices.setState((notices) => notices.filter((notice) => notice.topic !== topic), true);
}

/** Progress on one topic is one notice, whatever it says. */
function keyOf({ message, tone, topic }: Notice): string | undefined {
  return tone === 'progress' ? topic : message;
}

function ToneIcon({ tone }: { readonly tone: Tone }): ReactElement {
  const Icon = ICONS[tone];
  return <Icon size={16} className={tone === 'progress' ? 'spinning' : undefined} aria-hidden />;
}

/** Shows a short message. An error stays until it is dismissed, and progress until it is retracted. */
export function notify(
  message: string,
  tone: Tone = 'info',
  extras: Pick<Notice, 'action' | 'topic' | 'stays'> = {},
): void {
  const notice = { message, tone, ...extras };
  useNotices.setState(
    (notices) => [...notices.filter((other) => keyOf(other) !== keyOf(notice)), notice].slice(-MOST_NOTICES),
    true,
  );
  if (tone === 'info' && !notice.stays) setTimeout(() => dismiss(notice), INFO_MILLISECONDS);
}

export function Toasts(): ReactElement {
  const notices = useNotices();
  return (
    <div className="toasts">
      {notices.map((notice) => (
        <div
          key={keyOf(notice)}
          className={`toast ${notice.tone}`}
          role={notice.tone === 'error' ? 'alert' : 'status'}
        >
          <ToneIcon tone={notice.tone} />
          <p>{notice.message}</p>
          {notice.action && (
            <Button
              small
              onClick={() => {
                dismiss(notice);
                notice.action?.run();
              }}
            >
              {notice.action.label}
            </Button>
          )}
          <IconButton small icon={X} label="Dismiss" onClick={() => dismiss(notice)} />
        </div>
      ))}
    </div>
  );
}
