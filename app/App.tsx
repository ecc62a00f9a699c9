import { lazy, Suspense, type CSSProperties, type ReactElement, type ReactNode } from 'react';
import { Canvas } from './canvas/Canvas.js';
import { Derivation } from './derivation/Derivation.js';
import { useFilesOpening } from './files/open.js';
import { OfferedData } from './import/LoadData.js';
import { Inspector } from './inspector/Inspector.js';
import { LessonPane } from './lessons/index.js';
import { Matrix, useMatrixShown } from './matrix/Matrix.js';
import { Palette } from './palette/Palette.js';
import { Description } from './shell/Description.js';
import { showDialog, useDialog } from './shell/dialogs.js';
import { useLeftPanel } from './shell/left-panel.js';
import { PANEL_SIZES, usePanels, type PanelName } from './shell/panels.js';
import { Splitter } from './shell/Splitter.js';
import { useSelection } from './store/selection.js';
import { useReadOnly } from './store/shown.js';
import { Timeline } from './timeline/Timeline.js';
import { TopBar } from './topbar/TopBar.js';
import { ErrorBoundary } from './ui/ErrorBoundary.js';
import { Toasts } from './ui/Toast.js';
import { WhyBelowCanvas } from './why/mounts.js';
import './shell/shell.css';

const DIALOGS = {
  share: lazy(() => import('./sharing/ShareDialog.js')),
  export: lazy(() => import('./export/ExportDialog.js')),
  library: lazy(() => import('./library/LibraryDialog.js')),
  keys: lazy(() => import('./commands/KeysDialog.js')),
};
const LEFT_PANELS = {
  derivation: Derivation,
  sql: lazy(() => import('./script/ScriptTab.js')),
  console: lazy(() => import('./console/ConsolePanel.js')),
  palette: Palette,
};

interface PaneProps {
  readonly panel: PanelName;
  /** The edge that faces the canvas. */
  readonly edge: 'left' | 'right' | 'top';
  /** Smaller than usual, unless the user has chosen its size. */
  readonly compact?: boolean;
  readonly children: ReactNode;
}

function Pane({ panel, edge, compact, children }: PaneProps): ReactElement | null {
  const chosen = usePanels(({ sizes }) => sizes[panel]);
  const { least, initial } = PANEL_SIZES[panel];
  const size = compact && chosen === initial ? least : chosen;
  const isFolded = usePanels(({ folded }) => folded[panel] ?? false);
  if (isFolded && panel !== 'bottom') return null;
  return (
    <div
      className={`pane pane-${panel} ${isFolded ? 'folded' : ''}`}
      style={{ '--size': `${size}px` } as CSSProperties}
    >
      <ErrorBoundary name="This panel">{children}</ErrorBoundary>
      {!isFolded && <Splitter panel={panel} edge={edge} size={size} />}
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
  const panel = useLeftPanel();
  const Shown = LEFT_PANELS[panel];
  return (
    <Pane key={panel} panel={panel} edge="right">
      <Suspense>
        <Shown />
      </Suspense>
    </Pane>
  );
}

function OpenDialog(): ReactElement | null {
  const { name } = useDialog();
  const Shown = name && DIALOGS[name];
  if (!Shown) return null;
  return (
    <ErrorBoundary key={name} name="This dialog">
      <Suspense>
        <Shown onClose={() => showDialog(undefined)} />
      </Suspense>
    </ErrorBoundary>
  );
}

export function App({ bar = <TopBar /> }: { readonly bar?: ReactNode }): ReactElement {
  // A derivation's circuits are large, so the panels give way to them until a node is selected.
  const isStep = useReadOnly();
  const showsFigure = useSelection(({ nodes }) => nodes.length === 0) && isStep;
  const isOpening = useFilesOpening((count) => count > 0);
  return (
    <div className="app">
      {bar}
      <main className="workspace" aria-busy={isOpening}>
        <LessonPane />
        <Left />
        <section className="pane pane-canvas" aria-label="Canvas">
          <ErrorBoundary name="The canvas">
            <Description />
            <Canvas />
            <WhyBelowCanvas />
          </ErrorBoundary>
        </section>
        <Pane panel="bottom" edge="top" compact={showsFigure}>
          <Bottom />
        </Pane>
        {!showsFigure && (
          <Pane panel="inspector" edge="left">
            <Inspector />
          </Pane>
        )}
      </main>
      <OpenDialog />
      <OfferedData />
      <Toasts />
    </div>
  );
}
