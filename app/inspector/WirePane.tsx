import { describeWireType, own, TICK, type Cursor } from '@deltaboard/engine';
import { useState, type ReactElement } from 'react';
import { useAnalysis, useNodeInfo } from '../store/analysis.js';
import { useMoment } from '../store/cursor.js';
import { useRun } from '../store/run.js';
import { formatCount } from '../values/format.js';
import { SearchBox } from '../values/SearchBox.js';
import { usePagedQuery } from '../values/usePagedQuery.js';
import { DiffTable } from './DiffTable.js';

export function describeMoment({ tick, iterations }: Cursor, clocks: readonly string[]): string {
  const inner = clocks.slice(1).map((scope) => formatCount(own(iterations, scope) ?? 0));
  return inner.length === 0 ? `tick ${tick}` : `tick ${tick}, iteration ${inner.join(' › ')}`;
}

/** Why a node has no value at the cursor. */
export function useAbsence(): string {
  const { tick } = useMoment();
  const runnable = useAnalysis(({ analysis }) => analysis?.runnable);
  const busy = useRun((run) => run.busy);
  if (busy && runnable) return 'Computing…';
  if (runnable === false) return 'There are no values until the circuit’s problems are mended.';
  return tick < 0 ? 'No tick has run. Press Step.' : 'Nothing was computed here at this moment.';
}

/** What a node's wire carries, and its value at the cursor against its past on one clock. */
export function WirePane({ id }: { readonly id: string }): ReactElement {
  const info = useNodeInfo(id);
  const moment = useMoment();
  const absence = useAbsence();
  const [search, setSearch] = useState('');
  const [chosen, setChosen] = useState(TICK);
  const clocks = info?.wireClocks ?? [TICK];
  const clock = clocks.includes(chosen) ? chosen : TICK;
  const paged = usePagedQuery('diff', search, (page) =>
    moment.tick < 0 ? undefined : [id, moment, clock, page],
  );
  const diff = paged.answer;
  const label = info?.labels[clocks.indexOf(clock)];
  const type = info?.type && describeWireType(info.type);
  const hasRows = diff !== undefined && diff.type.kind !== 'integer';
  const none = search ? 'No row matches.' : 'No rows.';

  return (
    <>
      <div className="wire-facts">
        {type && (
          <p title={type}>
            <span className={`wire-kind ${label}`}>
              {label}
              {clocks.length > 1 && ` by ${clock === TICK ? 'tick' : 'iteration'}`}
            </span>{' '}
            {type}
          </p>
        )}
        {diff && (
          <p className="moment">
            At {describeMoment(paged.asked?.[1] ?? moment, clocks)}
            {hasRows && `: ${formatCount(diff.gained)} gained, ${formatCount(diff.lost)} lost`}
          </p>
        )}
        {!!diff?.total && <p>Click {hasRows ? 'a row' : 'the value'} to see where it came from.</p>}
        {diff?.since !== undefined && (
          <p>Before and after count only from tick {diff.since}: earlier ticks have left the history.</p>
        )}
        {diff && (hasRows || clocks.length > 1) && (
          <div className="wire-tools">
            {hasRows && <SearchBox label="Find rows" value={search} onChange={setSearch} />}
            {clocks.length > 1 && (
              <select
                aria-label="Compare with"
                value={clock}
                onChange={({ target }) => setChosen(target.value)}
              >
                {clocks.map((option) => (
                  <option key={option} value={option}>
                    {option === TICK
                      ? 'since last tick'
                      : `since last iteration${clocks.length > 2 ? ` of ${option}` : ''}`}
                  </option>
                ))}
              </select>
            )}
          </div>
        )}
      </div>
      <DiffTable
        wire={id}
        clock={clock}
        paged={paged}
        empty={diff ? none : paged.asked || moment.tick < 0 ? absence : undefined}
      />
    </>
  );
}
