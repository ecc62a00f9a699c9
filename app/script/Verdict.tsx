import type { CompiledScript } from '@deltaboard/engine';
import { CircleAlert } from 'lucide-react';
import type { ReactElement } from 'react';
import { counted } from '../values/format.js';
import type { Language } from './languages.js';

interface VerdictProps {
  readonly language: Language;
  readonly compiled: CompiledScript | undefined;
  /** It is for an earlier text. */
  readonly isStale: boolean;
  readonly goTo: (offset: number) => void;
}

function contentsOf({ circuit }: CompiledScript, { nouns }: Language): string {
  const count = (kind: string): number =>
    (kind === 'tick' ? circuit?.ticks : circuit?.nodes.filter(({ op }) => op === kind))?.length ?? 0;
  return Object.entries(nouns)
    .map(([kind, noun]) => counted(count(kind), noun))
    .join(', ');
}

/** What the script holds, or what is wrong with it. */
export function Verdict({ language, compiled, isStale, goTo }: VerdictProps): ReactElement {
  const problem = compiled?.diagnostics[0];
  if (!problem)
    return (
      <p className="script-note script-contents">
        {compiled && !isStale ? contentsOf(compiled, language) : 'Compiling…'}
      </p>
    );
  const { severity, span, line, column, message } = problem;
  return (
    <div
      className={`script-note script-problem ${severity}`}
      role={severity === 'error' ? 'alert' : 'status'}
      aria-busy={isStale}
    >
      <CircleAlert size={14} aria-hidden />
      <p>
        {span && (
          <button type="button" className="node-link" onClick={() => goTo(span.start)}>
            Line {line}, column {column}:
          </button>
        )}{' '}
        {message}
      </p>
    </div>
  );
}
