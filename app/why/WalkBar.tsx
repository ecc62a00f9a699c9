import type { CircuitNode, Move, Summary } from '@deltaboard/engine';
import { ChevronLeft, ChevronRight, Pause, Play, X } from 'lucide-react';
import { Fragment, useEffect, useMemo, useState, type ReactElement } from 'react';
import { describeMoment, useAbsence } from '../inspector/WirePane.js';
import { useAnalysis, useNodeInfo } from '../store/analysis.js';
import { moveTo, step, useCursor, useMoment } from '../store/cursor.js';
import { useRun } from '../store/run.js';
import { revealNodes } from '../store/selection.js';
import { useShownNodes } from '../store/shown.js';
import { Button } from '../ui/Button.js';
import { IconButton } from '../ui/IconButton.js';
import { formatCount } from '../values/format.js';
import { ValueChip } from '../values/ValueChip.js';
import { useQuery } from '../worker/useQuery.js';
import { useSpotlight, walkTo, type Spotlight } from './state.js';
import './walk.css';

/** A little longer than a parcel takes along its wire. */
const BEAT_MILLISECONDS = 1300;
const ROOM = 30;

function isZero({ positive, negative }: Summary): boolean {
  return positive + negative === 0;
}

/** A node's output goes to its readers. What a z⁻¹ absorbs comes along the wire into it. */
function spotlightOn(move: Move, nodes: readonly CircuitNode[]): Spotlight {
  const { node, kind, cursor, index, inputs, output, change, wires } = move;
  const readers = nodes.filter((reader) => reader.inputs?.includes(node));
  const value = kind === 'step' ? output : inputs[0]!.summary;
  return {
    nodes: [node],
    links: kind === 'step' ? readers.map(({ id }) => [node, id]) : [[inputs[0]!.id, node]],
    values: wires,
    parcel: value && { key: `${cursor.tick} ${index}`, value, change: kind === 'step' ? change : undefined },
  };
}

function Value({ wire, summary }: { readonly wire: string; readonly summary?: Summary }): ReactElement {
  const snapshot = useNodeInfo(wire)?.label === 'snapshots';
  return summary ? <ValueChip summary={summary} room={ROOM} snapshot={snapshot} worded /> : <>nothing</>;
}

function Account({ move: { node, kind, inputs, output, change } }: { readonly move: Move }): ReactElement {
  const given = inputs.map(({ id, summary }, port) => (
    <Fragment key={port}>
      {port > 0 && ' and '}
      <Value wire={id} summary={summary} />
    </Fragment>
  ));
  const name = <b>{node}</b>;
  if (!output) return <>{name} was not computed: the tick failed.</>;
  if (kind === 'absorb')
    return (
      <>
        {name} keeps {given} for its next step.
      </>
    );
  return (
    <>
      {name} {inputs.length > 0 && <>takes {given}, and </>}emits <Value wire={node} summary={output} />
      {change && isZero(change) && ', as at the tick before'}
      {change && !isZero(change) && (
        <>
          , a change of <ValueChip summary={change} room={ROOM} worded />
        </>
      )}
      .
    </>
  );
}

/** The tick at the cursor, one node at a time. Past its last node comes the first of the next tick. */
export default function WalkBar({ index }: { readonly index: number }): ReactElement {
  const { tick } = useMoment();
  const absence = useAbsence();
  const nodes = useShownNodes();
  const [isPlaying, setPlaying] = useState(false);
  const { answer: move, asked } = useQuery('move', tick < 0 ? undefined : [tick, index]);
  const clocks = useAnalysis(({ analysis }) => move && analysis?.nodes.get(move.node)?.wireClocks);
  const isCurrent = useRun(({ pending }) => !pending) && asked?.[0] === tick;
  const place = move && isCurrent ? Math.min(index, move.count - 1) : index;
  const isLast = isCurrent && place + 1 === move?.count;
  useSpotlight(useMemo(() => move && spotlightOn(move, nodes), [move, nodes]));

  useEffect(() => {
    if (!move) return;
    revealNodes([move.node]);
    // The inspector and the matrix follow into the loop.
    const { tick: now, playing } = useCursor.getState();
    if (move.cursor.iterations && move.cursor.tick === now && !playing) moveTo(move.cursor);
  }, [move]);

  useEffect(() => {
    if (!isPlaying) return undefined;
    const timer = setTimeout(
      () => (isLast || !move ? setPlaying(false) : walkTo(place + 1)),
      BEAT_MILLISECONDS,
    );
    return () => clearTimeout(timer);
  }, [isPlaying, isLast, place, move]);

  const togglePlay = (): void => {
    if (!isPlaying && isLast) walkTo(0);
    setPlaying(!isPlaying);
  };
  return (
    <section className="walk" aria-label="Node by node">
      <IconButton
        small
        icon={ChevronLeft}
        label="Previous node"
        disabled={place === 0}
        onClick={() => walkTo(place - 1)}
      />
      <Button
        small
        icon={ChevronRight}
        className="onward"
        onClick={() => (isLast ? step() : walkTo(place + 1))}
      >
        Next node
      </Button>
      <IconButton
        small
        icon={isPlaying ? Pause : Play}
        label={isPlaying ? 'Hold here' : 'Play this tick'}
        onClick={togglePlay}
      />
      <p role="status">
        {move ? (
          <>
            <span className="hint">
              {formatCount(move.index + 1)} of {formatCount(move.count)} ·{' '}
              {describeMoment(move.cursor, clocks ?? [])}
            </span>{' '}
            <Account move={move} />
          </>
        ) : (
          (asked || tick < 0) && absence
        )}
      </p>
      <IconButton small icon={X} label="Show the whole tick" onClick={() => walkTo(undefined)} />
    </section>
  );
}
