import { TICK, type Lineage } from '@deltaboard/engine';
import { X } from 'lucide-react';
import { useEffect, useMemo, useRef, useState, type ReactElement } from 'react';
import { describeMoment, useAbsence } from '../inspector/WirePane.js';
import { useNodeInfo } from '../store/analysis.js';
import { useCursor, useMoment } from '../store/cursor.js';
import { IconButton } from '../ui/IconButton.js';
import { counted, formatInteger, formatWeight } from '../values/format.js';
import { useQuery } from '../worker/useQuery.js';
import { trace, useSpotlight, type Spotlight, type TracedRow } from './state.js';
import { TrailTable } from './TrailTable.js';
import './lineage.css';

const FIRST_ROWS = 12;
const MORE_ROWS = 200;

const SHORTFALLS = {
  size: 'There are too many rows behind it to follow them all. These are some of them.',
  history: 'Earlier ticks have left the history, so rows from then may be missing.',
};

function fate({ weight, before }: Lineage, isInteger: boolean): string {
  if (isInteger) return `is ${formatInteger(weight)}`;
  if (before === undefined && weight === 0) return 'does not change';
  if (before === undefined)
    return `is ${weight > 0 ? 'inserted' : 'retracted'}, with weight ${formatWeight(weight)},`;
  if (before === weight) return weight === 0 ? 'is not there' : 'is there';
  if (before === 0) return 'appears';
  return weight === 0 ? 'is retracted' : `goes from ${formatWeight(before)} to ${formatWeight(weight)}`;
}

function origin({ entries, wires }: Lineage): string {
  const total = entries.reduce((sum, trail) => sum + trail.total, 0);
  if (total > 0) return `That comes from ${counted(total, 'input row')}.`;
  return wires.length > 0 ? 'No input row was found behind it.' : 'There is nothing to trace.';
}

function spotlightOn({ wires, links, entries }: Lineage): Spotlight {
  return {
    nodes: wires.map(({ id }) => id),
    links,
    values: new Map(wires.map(({ id, summary }) => [id, summary])),
    entries: new Map(entries.map(({ id, ticks }) => [id, ticks])),
  };
}

/** Why a row is on a wire at the cursor, or has just left it. */
export default function LineagePanel({ traced }: { readonly traced: TracedRow }): ReactElement {
  const moment = useMoment();
  const absence = useAbsence();
  const isIdle = useCursor(({ playing }) => !playing) && moment.tick >= 0;
  const clocks = useNodeInfo(traced.wire)?.wireClocks ?? [TICK];
  const [extra, setExtra] = useState({ traced, rows: 0 });
  const limit = FIRST_ROWS + (extra.traced === traced ? extra.rows : 0);
  const { answer, asked } = useQuery('lineage', isIdle ? [traced, moment, limit] : undefined);
  const isAnswered = JSON.stringify(asked?.[0]) === JSON.stringify(traced);
  const lineage = isAnswered ? answer : undefined;
  useSpotlight(useMemo(() => lineage && spotlightOn(lineage), [lineage]));

  // The table above has just given up room, which the row may have been in.
  const section = useRef<HTMLElement>(null);
  const tracedRow = (): HTMLElement | null | undefined =>
    section.current?.parentElement?.querySelector('tr[aria-current="true"]');
  useEffect(() => void tracedRow()?.scrollIntoView({ block: 'nearest' }), []);
  const close = (): void => {
    tracedRow()?.focus();
    trace(undefined);
  };

  const at = asked?.[1] ?? moment;
  const shared = { tick: at.tick, onMore: () => setExtra({ traced, rows: limit - FIRST_ROWS + MORE_ROWS }) };
  return (
    <section
      ref={section}
      className="lineage"
      aria-label="Why"
      onKeyDown={(event) => {
        if (event.key !== 'Escape') return;
        event.preventDefault();
        close();
      }}
    >
      <header>
        <h2 title={traced.text}>Why {traced.text ?? 'this value'}?</h2>
        <IconButton small icon={X} label="Stop tracing" onClick={close} />
      </header>
      <div className="lineage-body" tabIndex={0}>
        <p role="status">
          {lineage
            ? `It ${fate(lineage, !traced.text)} at ${describeMoment(at, clocks)}. ${origin(lineage)}`
            : isAnswered || moment.tick < 0
              ? absence
              : 'Tracing…'}
        </p>
        {lineage?.shortfall && <p className="shortfall">{SHORTFALLS[lineage.shortfall]}</p>}
        {lineage?.entries.map((trail) => (
          <div key={trail.id}>
            <h3>Written to {trail.id}</h3>
            <TrailTable label={`Entries of ${trail.id}`} trail={trail} {...shared} />
          </div>
        ))}
        {!!lineage?.wires.length && <h3>Along the wires</h3>}
        {lineage?.wires.map((trail) => (
          <details key={trail.id}>
            <summary>
              {trail.id} <span className="hint">{counted(trail.total, 'row')}</span>
            </summary>
            <TrailTable label={`Traced on ${trail.id}`} trail={trail} {...shared} />
          </details>
        ))}
      </div>
    </section>
  );
}
