/** What floats over the canvas: the hint, the legend and the view's controls. */
import type { ReactElement } from 'react';
import { CommandButton } from '../commands/CommandButton.js';
import { VIEW_COMMANDS } from '../commands/view.js';
import { useDocument } from '../store/document.js';
import { useReadOnly } from '../store/shown.js';
import { useScene } from './scene.js';
import { useSight } from './sight.js';
import { useWelcome } from '../files/welcome.js';

export function Hint(): ReactElement | null {
  const layingOut = useScene((scene) => scene.layingOut);
  const isEmpty = useDocument(({ circuit, identity }) => identity > 0 && circuit.nodes.length === 0);
  const welcome = useWelcome();
  if (layingOut) return <p className="canvas-hint">Laying out…</p>;
  if (isEmpty) {
    return (
      <p className="canvas-empty">
        Click or drag an operator from the palette; a <b>Table</b> is a good start.
        <br />
        Then drag from the dot on its right to the next node.
      </p>
    );
  }
  if (!welcome) return null;
  return (
    <p className="canvas-hint">
      Press <b>Step</b> to feed in the next change, then <b>Incrementalize</b> to see the circuit work on
      changes alone.
    </p>
  );
}

function WireSample({ label }: { readonly label: string }): ReactElement {
  return (
    <span>
      <svg className={`wire ${label}`} width="26" height="8" aria-hidden>
        <path className="wire-line" d="M0 4H26" />
      </svg>
      {label}
    </span>
  );
}

export function Legend(): ReactElement {
  const isTooFar = useSight((sight) => sight.isTooFar);
  const isStep = useReadOnly();
  return (
    <div className="legend" role="note" aria-label="Legend">
      <WireSample label="snapshots" />
      <WireSample label="changes" />
      {isTooFar && <span>Zoom in to see values</span>}
      {isStep && (
        <>
          <span>
            <i className="legend-node touched" /> just rewritten
          </span>
          <span>
            <i className="legend-node upcoming" /> up next
          </span>
        </>
      )}
    </div>
  );
}

export function ViewControls(): ReactElement {
  const { zoomOut, zoomIn, fit } = VIEW_COMMANDS;
  return (
    <div className="view-controls">
      {[zoomOut, zoomIn, fit].map((command) => (
        <CommandButton key={command.name} command={command} iconOnly />
      ))}
    </div>
  );
}
