import { INCREMENTAL_MARK, operators, type Construction } from '@deltaboard/engine';
import type { ReactElement } from 'react';
import { PaletteEntry } from '../palette/Palette.js';
import { formatCount } from '../values/format.js';

/** What an answer may be made of, and what it may cost. */
export function Toolbox({
  exercise: { allowed, budget },
}: {
  readonly exercise: Construction;
}): ReactElement {
  const offered = [...operators.values()].filter(({ op, role }) =>
    allowed ? allowed.includes(op) : role !== 'entry' && role !== 'output',
  );
  return (
    <div className="task">
      <span className="field-label">{allowed ? 'Allowed operators' : 'Operators'}</span>
      <div className="toolbox" role="group" aria-label="Allowed operators">
        {offered.map((operator) => (
          <PaletteEntry key={operator.op} operator={operator} />
        ))}
      </div>
      <p className="hint">
        Click one to add it. To wire it, drag from the dot on a node’s right to a dot on another’s left, or
        use the inspector’s Wiring tab.
        {allowed?.includes(INCREMENTAL_MARK) &&
          ' That tab can also mark a node incremental, which is allowed here.'}
      </p>
      {budget && (
        <p className="hint">
          <strong>Budget.</strong> With {formatCount(budget.rows)} rows in each source, changing one may touch
          at most {formatCount(budget.touched)}.
        </p>
      )}
    </div>
  );
}
