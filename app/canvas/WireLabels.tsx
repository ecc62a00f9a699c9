import type { Summary } from '@deltaboard/engine';
import { ViewportPortal } from '@xyflow/react';
import { memo, useLayoutEffect, useRef, type ReactElement } from 'react';
import { useNodeInfo } from '../store/analysis.js';
import { select } from '../store/selection.js';
import { formatRow, formatWeight } from '../values/format.js';
import { ValueChip } from '../values/ValueChip.js';
import { useWire } from '../worker/wires.js';
import { columnsOf } from './caption.js';
import { LABEL_LINE, type Slot } from './routing/labels.js';
import { useScene } from './scene.js';

const CHARACTER_WIDTH = 6;

/** Whether the slot holds the rows, one a line. */
function holdsRows({ rows }: Summary, { width, height }: Slot): boolean {
  if (!rows || rows.length * LABEL_LINE > height) return false;
  return rows.every(
    (row) => columnsOf(`${formatWeight(row.weight)} ${formatRow(row)}`) * CHARACTER_WIDTH <= width,
  );
}

const WireLabel = memo(function WireLabel({
  id,
  ...slot
}: Slot & { readonly id: string }): ReactElement | null {
  const summary = useWire(id)?.summary;
  const snapshot = useNodeInfo(id)?.label === 'snapshots';
  const label = useRef<HTMLDivElement>(null);
  const { x, y, width, height, fromRight, fromBottom } = slot;
  const isLarge =
    summary !== undefined &&
    (summary.positive + summary.negative > 9 || Math.abs(summary.integer ?? 0) > 999);
  // A count of thousands may be wider than its slot, which it must not leave.
  useLayoutEffect(() => {
    if (label.current)
      label.current.style.scale = isLarge ? String(Math.min(1, width / label.current.offsetWidth)) : '';
  }, [summary, isLarge, width]);
  if (!summary) return null;
  const corner = `${fromRight ? 100 : 0}% ${fromBottom ? 100 : 0}%`;
  return (
    <div
      ref={label}
      className={`wire-label nopan ${holdsRows(summary, slot) ? 'rows' : ''}`}
      data-wire={id}
      style={{
        left: fromRight ? x + width : x,
        top: fromBottom ? y + height : y,
        translate: `${fromRight ? -100 : 0}% ${fromBottom ? -100 : 0}%`,
        transformOrigin: corner,
      }}
      onClick={() => select([id])}
    >
      <ValueChip summary={summary} snapshot={snapshot} room={holdsRows(summary, slot) ? Infinity : 0} />
    </div>
  );
});

/** Each net's value at the cursor, in the slot that was reserved for it. */
export function WireLabels(): ReactElement {
  const slots = useScene(({ drawing, dragged }) => (dragged ?? drawing).slots);
  return (
    <ViewportPortal>
      {[...slots].map(([id, slot]) => (
        <WireLabel key={id} id={id} {...slot} />
      ))}
    </ViewportPortal>
  );
}
