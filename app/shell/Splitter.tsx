import { useRef, type PointerEvent, type ReactElement } from 'react';
import { PANEL_SIZES, resizePanel, type PanelName } from './panels.js';

/** For each edge of a panel: the axis along which it moves, and which way makes the panel larger. */
const EDGES = {
  right: { axis: 'clientX', sign: 1, label: 'Left panel width' },
  left: { axis: 'clientX', sign: -1, label: 'Right panel width' },
  top: { axis: 'clientY', sign: -1, label: 'Bottom panel height' },
} as const;

const KEY_STEPS: Partial<Record<string, number>> = {
  ArrowLeft: -16,
  ArrowUp: -16,
  ArrowRight: 16,
  ArrowDown: 16,
};

interface SplitterProps {
  readonly panel: PanelName;
  readonly edge: keyof typeof EDGES;
  readonly size: number;
}

/** The edge of a panel, which resizes it. A double click restores its size. */
export function Splitter({ panel, edge, size }: SplitterProps): ReactElement {
  const origin = useRef(0);
  const { axis, sign, label } = EDGES[edge];
  const { least, initial, most } = PANEL_SIZES[panel];
  const isHeld = (event: PointerEvent): boolean => event.currentTarget.hasPointerCapture(event.pointerId);
  return (
    <div
      className={`splitter at-${edge}`}
      role="separator"
      tabIndex={0}
      aria-label={label}
      aria-orientation={edge === 'top' ? 'horizontal' : 'vertical'}
      aria-valuemin={least}
      aria-valuenow={size}
      aria-valuemax={most}
      onPointerDown={(event) => {
        event.preventDefault();
        event.currentTarget.setPointerCapture(event.pointerId);
        origin.current = event[axis] - sign * size;
      }}
      onPointerMove={(event) => isHeld(event) && resizePanel(panel, sign * (event[axis] - origin.current))}
      onDoubleClick={() => resizePanel(panel, initial)}
      onKeyDown={(event) => {
        const step = KEY_STEPS[event.key];
        if (step === undefined) return;
        event.preventDefault();
        resizePanel(panel, size + sign * step);
      }}
    />
  );
}
