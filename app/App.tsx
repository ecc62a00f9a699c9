import type { CSSProperties, ReactElement, ReactNode } from 'react';
import { Canvas } from './canvas/Canvas.js';
import { KeysDialog } from './commands/KeysDialog.js';
import { Derivation } from './derivation/Derivation.js';
import { ShareDialog } from './files/ShareDialog.js';
import { ShelfDialog } from './files/ShelfDialog.js';
import { Inspector } from './inspector/Inspector.js';
import { LessonStrip } from './lessons/index.js';
import { Matrix, useMatrixShown } from './matrix/Matrix.js';
import { Palette } from './palette/Palette.js';
import { Description } from './shell/Description.js';
import { showDialog, useDialog } from './shell/dialogs.js';
import { usePanels, type PanelName } from './shell/panels.js';
import { Splitter } from './shell/Splitter.js';
import { useDerivation } from './store/derivation.js';
import { useSelection } from './store/selection.js';
import { useReadOnly } from './store/shown.js';
import { Timeline } from './timeline/Timeline.js';
import { TopBar } from './topbar/TopBar.js';
import { ErrorBoundary } from './ui/ErrorBoundary.js';
import { Toasts } from './ui/Toast.js';
import './shell/shell.css';

const DIALOGS = { share: ShareDialog, shelf: ShelfDialog, keys: KeysDialog };

interface PaneProps {
  readonly panel: PanelName;
  /** The edge that faces the canvas. */
  readonly edge: 'left' | 'right' | 'top';
  readonly children: ReactNode;
}

function Pane({ panel, edge, children }: PaneProps): ReactElement | null {
  const size = usePanels(({ sizes }) => sizes[panel]);
  const isFolded = usePanels(({ folded }) => folded[panel] ?? false);
  if (isFolded && panel !== 'bottom') return null;
  return (
    <div
      className={`pane pane-${panel} ${isFolded ? 'folded' : ''}`}
      style={{ '--size': `${size}px` } as CSSProperties}
    >
      <ErrorBoundary name="This panel">{children}</ErrorBoundary>
      {!isFolded && <Splitter panel={panel} edge={edge} />}
    </div>
  );
}

function Bottom(): ReactElement {
  const showsMatrix = useMatrixShown();
  return (
    <div className="bottom-halves">
      <div className="pane">
        <Timeline />
      </div>
      {showsMatrix && (
        <div className="pane">
          <Matrix />
        </div>
      )}
    </div>
  );
}

function Left(): ReactElement {
  const isDeriving = useDerivation(({ open }) => open);
  return (
    <Pane key={String(isDeriving)} panel={isDeriving ? 'derivation' : 'palette'} edge="right">
      {isDeriving ? <Derivation /> : <Palette />}
    </Pane>
  );
}

/** A derivation's circuits are wide, so there the inspector takes room only while it has a node to show. */
function Right(): ReactElement | null {
  const isStep = useReadOnly();
  const hasSelection = useSelection(({ nodes }) => nodes.length > 0);
  if (isStep && !hasSelection) return null;
  return (
    <Pane panel="inspector" edge="left">
      <Inspector />
    </Pane>
  );
}

function OpenDialog(): ReactElement | null {
  const { name } = useDialog();
  const Shown = name && DIALOGS[name];
  return Shown ? <Shown onClose={() => showDialog(undefined)} /> : null;
}

export function App(): ReactElement {
  return (
    <div className="app">
      <TopBar />
      <main className="workspace">
        <Left />
        <section className="pane pane-canvas" aria-label="Canvas">
          <ErrorBoundary name="The canvas">
            <LessonStrip />
            <Description />
            <Canvas />
          </ErrorBoundary>
        </section>
        <Pane panel="bottom" edge="top">
          <Bottom />
        </Pane>
        <Right />
      </main>
      <OpenDialog />
      <Toasts />
    </div>
  );
}
