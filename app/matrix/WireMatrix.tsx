import { own, type Origin } from '@deltaboard/engine';
import { useEffect, useRef, useState, type CSSProperties, type ReactElement } from 'react';
import { useNodeInfo } from '../store/analysis.js';
import { moveTo, useHorizon, useMoment } from '../store/cursor.js';
import { useRun } from '../store/run.js';
import { COMPACTED_CELL } from '../values/compacted.js';
import { describeSummary } from '../values/format.js';
import { rounded } from '../values/range.js';
import { useGridView } from '../values/useGridView.js';
import { useWidth } from '../values/useWidth.js';
import { ValueChip } from '../values/ValueChip.js';
import { HEADER, VirtualGrid, type CellProps } from '../values/VirtualGrid.js';
import { useQuery } from '../worker/useQuery.js';
import { covers, heatScale, type Cell } from './cells.js';
import { fit, NO_EXTENT, widen } from './fit.js';

const BLOCK = 16;
interface WireMatrixProps {
  readonly id: string;
  /** The scopes of the matrix, outermost first. Its columns are the iterations of the last. */
  readonly scopes: readonly string[];
  readonly search: string;
  /** The cells of this wire to mark. */
  readonly origins: readonly Origin[];
  /** Small, beside the matrix that it feeds. */
  readonly compact?: boolean;
  readonly onPoint?: (cell: Cell | undefined) => void;
}

/** One wire: ticks down, iterations across. A wire from outside the scope has one column. */
export function WireMatrix({ id, scopes, search, origins, compact, onPoint }: WireMatrixProps): ReactElement {
  const info = useNodeInfo(id);
  const moment = useMoment();
  const horizon = useHorizon();
  const since = useRun((run) => run.since);
  const scope = scopes.at(-1)!;
  const outside = info !== undefined && info.wireClocks.length <= scopes.length;
  const outer = scopes.slice(0, -1).map((clock) => own(moment.iterations, clock) ?? 0);
  const current = outside ? 0 : (own(moment.iterations, scope) ?? 0);

  const scroller = useRef<HTMLDivElement>(null);
  const [extent, setExtent] = useState(NO_EXTENT);
  const snapshot = info?.label === 'snapshots';
  const { wording, ...widths } = fit(extent, useWidth(scroller), snapshot, compact);
  const view = useGridView({ scroller, rowCount: horizon + 1, columnCount: extent.columns, ...widths });
  const ticks = rounded(view.rows, BLOCK);
  const { answer: matrix, asked } = useQuery(
    'matrix',
    horizon < 0
      ? undefined
      : [
          id,
          scope,
          { ...moment.iterations, [scope]: 0 },
          { ...ticks, to: Math.min(ticks.to, horizon + 1) },
          rounded(view.columns, BLOCK),
          search,
        ],
  );
  const measured = matrix && widen(extent, matrix, snapshot);
  if (measured && measured !== extent) setExtent(measured);

  const { reveal } = view;
  const [markedTick, markedIteration] = [origins.at(-1)?.to[0], origins.at(-1)?.to[scopes.length]];
  useEffect(
    () => reveal(markedTick ?? moment.tick, markedIteration ?? current),
    [reveal, markedTick, markedIteration, moment.tick, current, extent.columns],
  );

  const heat = heatScale(matrix);
  const cell = (tick: number, iteration: number): CellProps => {
    if (tick === HEADER && iteration === HEADER)
      return {
        className: 'corner',
        title: 'Ticks down, iterations across',
        children: compact ? <span className="visually-hidden">tick</span> : 'iter.',
      };
    if (iteration === HEADER) {
      return {
        className: tick === moment.tick ? 'now' : '',
        onClick: () => moveTo({ tick }),
        children: compact ? tick : `tick ${tick}`,
      };
    }
    const iterations = outside ? {} : { [scope]: iteration };
    if (tick === HEADER) {
      return {
        className: iteration === current && !outside ? 'now' : '',
        onClick: () => moveTo({ tick: moment.tick, iterations }),
        children: outside ? 'in' : iteration,
      };
    }
    if (tick < since)
      return { ...COMPACTED_CELL, children: undefined, onClick: () => moveTo({ tick, iterations }) };
    const row = matrix?.rows[tick - asked![3].from];
    const summary = row?.cells[iteration - asked![4].from];
    const repeat = row !== undefined && summary !== undefined && !outside && iteration >= row.ran;
    const isCurrent = tick === moment.tick && iteration === current;
    const marked = origins.some((origin) => covers(origin, [tick, ...outer, iteration]));
    const point = (): void => onPoint?.({ tick, iteration });
    return {
      className: ['heat', repeat && 'repeat', marked && 'origin', isCurrent && !compact && 'current']
        .filter(Boolean)
        .join(' '),
      style: { '--heat': summary && !repeat ? heat(summary) : 0 } as CSSProperties,
      title:
        summary &&
        `Tick ${tick}, iteration ${iteration}${repeat ? ': the loop had stopped, so its last value repeats' : ''}\n${describeSummary(summary)}`,
      'aria-selected': compact ? marked : isCurrent,
      onClick: () => moveTo({ tick, iterations }),
      onPointerEnter: point,
      onPointerLeave: () => onPoint?.(undefined),
      onFocus: point,
      onBlur: () => onPoint?.(undefined),
      children: summary && <ValueChip summary={summary} {...wording} untitled />,
    };
  };
  return (
    <VirtualGrid view={view} label={`${id} by tick and iteration`} className="wire-matrix" cell={cell} />
  );
}
