import type { CompiledScript } from '@deltaboard/engine';
import { CircleAlert } from 'lucide-react';
import type { ReactElement } from 'react';
import { counted } from '../values/format.js';

interface VerdictProps {
  readonly compiled: CompiledScript | undefined;
  /** It is for an earlier text. */
  readonly isStale: boolean;
  readonly goTo: (offset: number) => void;
}

function contentsOf({ relations, circuit }: CompiledScript): string {
  const count = (kind: string): string =>
    counted(relations.filter((relation) => relation.kind === kind).length, kind);
  return [count('table'), count('view'), counted(circuit?.ticks?.length ?? 0, 'tick')].join(', ');
}

/** What the script holds, or what is wrong with it. */
export function Verdict({ compiled, isStale, goTo }: VerdictProps): ReactElement {
  const problem = compiled?.diagnostics[0];
  if (!problem)
    return (
      <p className="sql-note sql-contents">{compiled && !isStale ? contentsOf(compiled) : 'Compiling…'}</p>
    );
  const { span, line, column, message } = problem;
  return (
    <div className="sql-note sql-problem" role="alert" aria-busy={isStale}>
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
