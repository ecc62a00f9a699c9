/** A task that has the learner run statements in the consoles, in a given order. */
import type { Task } from '@deltaboard/engine';
import { useEffect, useRef, useState, type ReactElement } from 'react';
import { CONSOLES } from '../console/consoles.js';
import { showConsole } from '../console/panel.js';
import { useDocument } from '../store/document.js';
import '../console/console.css';

type ConsoleTask = Extract<Task, { kind: 'console' }>;

export function openConsolesFor({ statements }: ConsoleTask): void {
  for (const each of Object.values(CONSOLES)) each.reset();
  showConsole(
    true,
    statements.some(({ console }) => console === 'B'),
  );
}

export async function runStatements({ statements }: ConsoleTask): Promise<void> {
  const { identity } = useDocument.getState();
  for (const { console, text } of statements)
    if (useDocument.getState().identity === identity) await CONSOLES[console].run(text);
}

export function Statements({ task, onRight }: { readonly task: ConsoleTask; onRight(): void }): ReactElement {
  const [started, setStarted] = useState(0);
  const [finished, setFinished] = useState(0);
  const next = useRef<HTMLButtonElement>(null);
  useEffect(() => {
    if (finished === task.statements.length) onRight();
    else if (finished > 0) next.current?.focus();
  }, [finished, task, onRight]);
  return (
    <ol className="statements" aria-label="Statements">
      {task.statements.map(({ console, text }, place) => (
        <li key={place}>
          <b>{console}</b>
          <button
            ref={place === finished ? next : undefined}
            type="button"
            className="statement"
            disabled={place !== finished || started > finished}
            onClick={() => {
              setStarted(place + 1);
              void CONSOLES[console].run(text).then(() => setFinished(place + 1));
            }}
          >
            {text}
          </button>
        </li>
      ))}
    </ol>
  );
}
