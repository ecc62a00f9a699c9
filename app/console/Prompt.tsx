import { CornerDownLeft } from 'lucide-react';
import { useState, type KeyboardEvent, type ReactElement } from 'react';
import { IconButton } from '../ui/IconButton.js';

interface PromptProps {
  readonly history: readonly string[];
  onRun(text: string): void;
}

/** Enter runs, Shift+Enter starts a line, and the arrows go through the history from the first and last lines. */
export function Prompt({ history, onRun }: PromptProps): ReactElement {
  const [draft, setDraft] = useState('');
  /** How many steps back in the history the text on view is. The draft waits meanwhile. */
  const [back, setBack] = useState(0);
  const text = back === 0 ? draft : (history.at(-back) ?? '');
  const type = (typed: string): void => {
    setDraft(typed);
    setBack(0);
  };
  const run = (): void => {
    if (text.trim() !== '') onRun(text.trim());
    type('');
  };
  const onKeyDown = (event: KeyboardEvent<HTMLTextAreaElement>): void => {
    const { key, shiftKey, currentTarget, nativeEvent } = event;
    if (shiftKey || nativeEvent.isComposing) return;
    const [before, after] = [
      text.slice(0, currentTarget.selectionStart),
      text.slice(currentTarget.selectionEnd),
    ];
    if (key === 'Enter') run();
    else if (key === 'ArrowUp' && !before.includes('\n')) setBack(Math.min(back + 1, history.length));
    else if (key === 'ArrowDown' && !after.includes('\n')) setBack(Math.max(back - 1, 0));
    else return;
    event.preventDefault();
  };
  return (
    <div className="console-prompt">
      <textarea
        aria-label="Statement"
        placeholder="Type SQL, then Enter"
        rows={1}
        spellCheck={false}
        autoCapitalize="off"
        value={text}
        onChange={({ target }) => type(target.value)}
        onKeyDown={onKeyDown}
      />
      <IconButton
        icon={CornerDownLeft}
        label="Run the statement"
        disabled={text.trim() === ''}
        onClick={run}
      />
    </div>
  );
}
