import { CircleAlert, Info, X } from 'lucide-react';
import type { ReactElement } from 'react';
import { create } from 'zustand';
import { Button } from './Button.js';
import { IconButton } from './IconButton.js';
import './overlays.css';

type Tone = 'info' | 'error';

interface Notice {
  readonly message: string;
  readonly tone: Tone;
  readonly topic?: string;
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

/** Shows a short message. An error stays until it is dismissed. */
export function notify(
  message: string,
  tone: Tone = 'info',
  extras: Pick<Notice, 'action' | 'topic'> = {},
): void {
  const notice = { message, tone, ...extras };
  useNotices.setState(
    (notices) => [...notices.filter((other) => other.message !== message), notice].slice(-MOST_NOTICES),
    true,
  );
  if (tone === 'info') setTimeout(() => dismiss(notice), INFO_MILLISECONDS);
}

export function Toasts(): ReactElement {
  const notices = useNotices();
  return (
    <div className="toasts">
      {notices.map((notice) => (
        <div
          key={notice.message}
          className={`toast ${notice.tone}`}
          role={notice.tone === 'error' ? 'alert' : 'status'}
        >
          {notice.tone === 'error' ? <CircleAlert size={16} aria-hidden /> : <Info size={16} aria-hidden />}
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
