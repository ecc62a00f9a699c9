import { CHOICES, CODE_PAGES, type Answers } from '@deltaboard/engine';
import type { ReactElement } from 'react';

interface Setting {
  readonly topic: keyof Answers;
  readonly label: string;
  /** Without any, the answer is typed. */
  readonly choices?: readonly string[];
}

const SETTINGS: readonly Setting[] = [
  { topic: 'format', label: 'Format', choices: CHOICES.format },
  { topic: 'encoding', label: 'Encoding', choices: ['utf-8', ...CODE_PAGES.map(([name]) => name)] },
  { topic: 'separator', label: 'Separator', choices: ['comma', 'semicolon', 'tab', 'bar'] },
  { topic: 'header', label: 'Header', choices: CHOICES.header },
  { topic: 'decimal', label: 'Decimal mark', choices: CHOICES.decimal },
  { topic: 'dates', label: 'Dates', choices: CHOICES.dates },
  { topic: 'century', label: 'Century', choices: CHOICES.century },
  { topic: 'epoch', label: 'Dates as counts', choices: CHOICES.epoch },
  { topic: 'null', label: 'NULL is written' },
  { topic: 'key', label: 'Key of events' },
  { topic: 'table', label: 'Table in the file' },
];

interface ReadingOptionsProps {
  readonly answers: Answers;
  readonly onChange: (answers: Answers) => void;
}

/** Every answer that the reader may ask for, to give beforehand or to take back. */
export function ReadingOptions({ answers, onChange }: ReadingOptionsProps): ReactElement {
  const given = SETTINGS.filter(({ topic }) => answers[topic] !== undefined);
  return (
    <details className="import-options">
      <summary>
        How the file is read{' '}
        <span className="hint">
          {given.map(({ topic, label }) => `${label}: ${answers[topic]}`).join(' · ')}
        </span>
      </summary>
      <div>
        {SETTINGS.map(({ topic, label, choices }) => {
          const field = {
            value: answers[topic] ?? '',
            onChange: ({ target }: { target: { value: string } }) =>
              onChange({ [topic]: target.value || undefined }),
          };
          return (
            <label key={topic}>
              {label}
              {choices ? (
                <select {...field}>
                  <option value="">as the file shows</option>
                  {choices.map((choice) => (
                    <option key={choice}>{choice}</option>
                  ))}
                </select>
              ) : (
                <input {...field} spellCheck={false} />
              )}
            </label>
          );
        })}
      </div>
    </details>
  );
}
