import type { Summary } from '@deltaboard/engine';
import { ViewportPortal } from '@xyflow/react';
import { memo, type ReactElement } from 'react';
import { useNodeInfo } from '../store/analysis.js';
import { select } from '../store/selection.js';
import { describeSummary } from '../values/format.js';
import { chipText, ValueChip } from '../values/ValueChip.js';
import { useWire } from '../worker/wires.js';
import { CHARACTER_WIDTH, columnsOf } from '../../drawing/caption.js';
import { useArriving } from './marks.js';
import { LABEL_LINE, type Slot } from '../../drawing/routing/labels.js';
import { useScene } from './scene.js';
import { useSight } from './sight.js';

function widthOf(summary: Summary, room: number, snapshot: boolean): number {
  return columnsOf(chipText(summary, { room, snapshot })) * CHARACTER_WIDTH;
}

/** The value as one summary a line: a row each if the slot holds that, else all on one, written out or counted. */
function linesOf(
  summary: Summary,
  snapshot: boolean,
  { width, height }: Slot,
): { lines: Summary[]; room: number } {
  const fits = (line: Summary): boolean => widthOf(line, Infinity, snapshot) <= width;
  const lines = summary.rows?.map((row) => ({ ...summary, rows: [row] })) ?? [];
  if (lines.length > 1 && lines.length * LABEL_LINE <= height && lines.every(fits))
    return { lines, room: Infinity };
  return { lines: [summary], room: fits(summary) ? Infinity : 0 };
}

const WireLabel = memo(function WireLabel({
  id,
  ...slot
}: Slot & { readonly id: string }): ReactElement | null {
  const summary = useWire(id)?.summary;
  const snapshot = useNodeInfo(id)?.label === 'snapshots';
  const arriving = useArriving();
  if (!summary) return null;
  const { x, y, width, height, fromRight, fromBottom } = slot;
  const { lines, room } = linesOf(summary, snapshot, slot);
  const style = {
    left: fromRight ? x + width : x,
    top: fromBottom ? y + height : y,
    translate: `${fromRight ? -100 : 0}% ${fromBottom ? -100 : 0}%`,
    transformOrigin: `${fromRight ? 100 : 0}% ${fromBottom ? 100 : 0}%`,
    // A count of thousands may be wider than its slot, which it must not leave.
    '--room': Math.min(
      height / (lines.length * LABEL_LINE),
      ...lines.map((line) => width / widthOf(line, room, snapshot)),
    ),
  };
  return (
    <div
      className={`wire-label nopan ${arriving}`}
      data-wire={id}
      title={describeSummary(summary)}
      style={style}
      onClick={() => select([id])}
    >
      {lines.map((line, i) => (
        <ValueChip key={i} summary={line} snapshot={snapshot} room={room} untitled />
      ))}
    </div>
  );
});

/** Each net's value at the cursor, in the slot that was reserved for it. */
export function WireLabels(): ReactElement {
  const slots = useScene(({ drawing, dragged }) => (dragged ?? drawing).slots);
  const sight = useSight(({ nodes }) => nodes);
  return (
    <ViewportPortal>
      {[...slots]
        .filter(([id]) => sight.has(id))
        .map(([id, slot]) => (
          <WireLabel key={`${slot.x} ${slot.y} ${id}`} id={id} {...slot} />
        ))}
    </ViewportPortal>
  );
}
