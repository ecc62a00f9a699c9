import {
  Background,
  ReactFlow,
  ReactFlowProvider,
  useReactFlow,
  type Node,
  type ReactFlowProps,
} from '@xyflow/react';
import '@xyflow/react/dist/base.css';
import {
  useEffect,
  useMemo,
  useRef,
  type DragEvent,
  type KeyboardEvent,
  type MouseEvent as ReactMouseEvent,
  type ReactElement,
} from 'react';
import { runKeys } from '../commands/keys.js';
import { useDocument } from '../store/document.js';
import { select, selectWires, useSelection } from '../store/selection.js';
import { isReadOnly, useReadOnly } from '../store/shown.js';
import type * as Subcircuits from '../subcircuits/commands.js';
import { nodeElements, OUTPUT_HANDLE, wireElements, type WireElement } from './elements.js';
import { FrameNode } from './FrameNode.js';
import { GRID, type Point } from '../../drawing/geometry.js';
import type { Group } from '../../drawing/group.js';
import { nestingOf } from '../../drawing/scopes.js';
import { wholeOf } from '../../drawing/view.js';
import { addOperator, OPERATOR_DRAG_TYPE, SUBCIRCUIT_DRAG_TYPE } from './gestures/adding.js';
import { onEdgesChange, onNodesChange, setBoxSelecting } from './gestures/changes.js';
import { trackPointer } from './gestures/clipboard.js';
import { gripInput, gripOutput, gripTail, letGo, useGrip } from './gestures/connecting.js';
import { ARROWS, nudge } from './gestures/moving.js';
import { Aids, Notes, Tools } from './lazy.js';
import { useMenu } from './menu.js';
import { OperatorNode } from './OperatorNode.js';
import { Hint, Legend, ViewControls } from './Overlays.js';
import { useScene } from './scene.js';
import { attachView, onViewMoved, releaseFit, toCanvas, ZOOM } from './viewport.js';
import { LooseWire, WireEdge } from './WireEdge.js';
import { WireLabels } from './WireLabels.js';
import { WhyButtons, WhyInViewport } from '../why/mounts.js';
import './canvas.css';

function pointOf(event: ReactMouseEvent | MouseEvent | TouchEvent): Point {
  const { clientX, clientY } = 'changedTouches' in event ? event.changedTouches[0]! : event;
  return { x: clientX, y: clientY };
}

function withGroup(id: string, act: (actions: typeof Subcircuits, group: Group) => void): void {
  const group = nestingOf(wholeOf(useDocument.getState().circuit)).groupOf(id);
  if (group && !isReadOnly())
    void import('../subcircuits/commands.js').then((actions) => act(actions, group));
}

/** React Flow would move a focused node by itself for an arrow key, so those never reach it. */
function takeArrows(event: KeyboardEvent): void {
  if (!ARROWS[event.key] || (event.target as Element).closest('.canvas-note, input, textarea, select'))
    return;
  if (event.altKey) runKeys(event.nativeEvent);
  else if (isReadOnly() || !nudge(event.key, event.shiftKey)) return;
  event.preventDefault();
  event.stopPropagation();
}

const SETTINGS: ReactFlowProps<Node, WireElement> = {
  nodeTypes: { operator: OperatorNode, frame: FrameNode },
  edgeTypes: { wire: WireEdge },
  connectionLineComponent: LooseWire,
  minZoom: ZOOM.least,
  maxZoom: ZOOM.most,
  snapToGrid: true,
  snapGrid: [GRID, GRID],
  zIndexMode: 'manual',
  zoomOnDoubleClick: false,
  // Two fingers on a trackpad scroll, and a pinch arrives as scrolling with Ctrl.
  panOnScroll: true,
  panOnScrollSpeed: 1,
  deleteKeyCode: null,
  panActivationKeyCode: null,
  multiSelectionKeyCode: ['Shift', 'Meta', 'Control'],
  attributionPosition: 'top-right',
  // React Flow finds a nearby port with a selector that breaks on ids with quotes, so `letGo` finds it instead.
  connectionRadius: -1,
  connectOnClick: false,
  onNodesChange,
  onEdgesChange,
  onSelectionStart: () => setBoxSelecting(true),
  onSelectionEnd: () => setBoxSelecting(false),
  onMoveStart: (event) => event instanceof WheelEvent && releaseFit(),
  onMove: (event) => event && releaseFit(),
  onViewportChange: onViewMoved,
  onConnectStart: (_, { nodeId, handleId, handleType }) => {
    if (useGrip.getState().grip) return;
    const { outputs } = useScene.getState().drawing.ports.get(nodeId!)!;
    if (handleType === 'source') gripOutput(outputs[Number(handleId!.slice(OUTPUT_HANDLE.length))]!);
    else gripInput({ node: nodeId!, port: Number(handleId) });
  },
  onReconnectStart: (_, wire, staying) => (staying === 'source' ? gripInput : gripTail)(wire.data!.end),
  onConnectEnd: (event) => letGo(toCanvas(pointOf(event))),
  onNodeDoubleClick: (_, { id }) => withGroup(id, ({ toggleCollapsed }, group) => toggleCollapsed(group)),
  onNodeContextMenu: (_, { id, selected }) =>
    selected || select(useScene.getState().drawing.nesting.nodesFor([id])),
  onEdgeContextMenu: (_, { data, selected }) => selected || selectWires([data!.end], [data!.net]),
};

/** React Flow lets wires be picked up only when it has this handler; `onConnectEnd` does the work. */
function allowRewiring(): void {}

function Flow(): ReactElement {
  const drawing = useScene((scene) => scene.dragged ?? scene.drawing);
  const selectedNodes = useSelection(({ nodes }) => nodes);
  const selectedWires = useSelection(({ wires }) => wires);
  const editable = !useReadOnly();
  const nodes = useMemo(
    () => nodeElements(drawing, selectedWires.length > 0 ? [] : selectedNodes),
    [drawing, selectedNodes, selectedWires],
  );
  const edges = useMemo(() => wireElements(drawing, selectedWires), [drawing, selectedWires]);
  return (
    <ReactFlow
      {...SETTINGS}
      nodes={nodes}
      edges={edges}
      nodesDraggable={editable}
      nodesConnectable={editable}
      onReconnect={editable ? allowRewiring : undefined}
    >
      <Background gap={6 * GRID} size={1.2} color="var(--line)" />
      <WireLabels />
      <Notes />
      <WhyInViewport />
    </ReactFlow>
  );
}

function Surface(): ReactElement {
  const surface = useRef<HTMLDivElement>(null);
  const flow = useReactFlow();
  const glides = useScene((scene) => scene.glides);
  const isWiring = useGrip(({ grip }) => grip !== undefined);
  const readOnly = useReadOnly();
  const menuAt = useMenu(({ at }) => at);
  useEffect(() => (flow.viewportInitialized ? attachView(flow, surface.current!) : undefined), [flow]);
  const takesDrop = (event: DragEvent): boolean => {
    const takes =
      !readOnly &&
      [OPERATOR_DRAG_TYPE, SUBCIRCUIT_DRAG_TYPE].some((type) => event.dataTransfer.types.includes(type));
    if (takes) event.preventDefault();
    return takes;
  };
  return (
    <div
      ref={surface}
      className={`canvas ${glides ? 'glides' : ''} ${isWiring ? 'wire-in-hand' : ''} ${readOnly ? 'read-only' : ''}`}
      tabIndex={-1}
      onPointerDownCapture={({ currentTarget }) =>
        currentTarget.contains(document.activeElement) || currentTarget.focus({ preventScroll: true })
      }
      onPointerMove={(event) => menuAt ?? trackPointer(pointOf(event))}
      onPointerLeave={() => menuAt ?? trackPointer(undefined)}
      onKeyDownCapture={takeArrows}
      onDragOver={takesDrop}
      onDrop={(event) => {
        if (!takesDrop(event)) return;
        const at = toCanvas(pointOf(event));
        addOperator(event.dataTransfer.getData(OPERATOR_DRAG_TYPE), at);
        withGroup(event.dataTransfer.getData(SUBCIRCUIT_DRAG_TYPE), ({ addCopy }, group) =>
          addCopy(group, at),
        );
        event.currentTarget.focus({ preventScroll: true });
      }}
      onContextMenu={(event) => {
        event.preventDefault();
        trackPointer(pointOf(event));
        useMenu.setState({ at: pointOf(event) });
      }}
    >
      <Flow />
      <Hint />
      <div className="canvas-foot">
        <Legend />
        <WhyButtons />
        <Tools />
        <ViewControls />
      </div>
    </div>
  );
}

export function Canvas(): ReactElement {
  return (
    <ReactFlowProvider>
      <Surface />
      <Aids />
    </ReactFlowProvider>
  );
}
