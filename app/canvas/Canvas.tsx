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
  useState,
  type DragEvent,
  type MouseEvent as ReactMouseEvent,
  type ReactElement,
} from 'react';
import { CanvasMenu } from '../commands/CanvasMenu.js';
import { select, selectWires, useSelection } from '../store/selection.js';
import { useReadOnly } from '../store/shown.js';
import { nodeElements, wireElements, type WireElement } from './elements.js';
import { FrameNode } from './FrameNode.js';
import { GRID, type Point } from '../../drawing/geometry.js';
import { addOperator, OPERATOR_DRAG_TYPE } from './gestures/adding.js';
import { onEdgesChange, onNodesChange, setBoxSelecting } from './gestures/changes.js';
import { trackPointer } from './gestures/clipboard.js';
import { gripInput, gripOutput, gripTail, letGo, useGrip } from './gestures/connecting.js';
import { nudge } from './gestures/moving.js';
import { OperatorNode } from './OperatorNode.js';
import { Hint, Legend, ViewControls } from './Overlays.js';
import { useScene } from './scene.js';
import { attachView, onViewMoved, releaseFit, toCanvas, ZOOM } from './viewport.js';
import { LooseWire, WireEdge } from './WireEdge.js';
import { WireLabels } from './WireLabels.js';
import './canvas.css';

function pointOf(event: ReactMouseEvent | MouseEvent | TouchEvent): Point {
  const { clientX, clientY } = 'changedTouches' in event ? event.changedTouches[0]! : event;
  return { x: clientX, y: clientY };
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
  onMove: (event) => event && releaseFit(),
  onViewportChange: onViewMoved,
  onConnectStart: (_, { nodeId, handleId, handleType }) => {
    if (useGrip.getState().grip) return;
    if (handleType === 'source') gripOutput(nodeId!);
    else gripInput({ node: nodeId!, port: Number(handleId) });
  },
  onReconnectStart: (_, wire, staying) => (staying === 'source' ? gripInput : gripTail)(wire.data!.end),
  onConnectEnd: (event) => letGo(toCanvas(pointOf(event))),
  onNodeContextMenu: (_, { id, selected }) => selected || select([id]),
  onEdgeContextMenu: (_, { source, data, selected }) => selected || selectWires([data!.end], [source]),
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
    </ReactFlow>
  );
}

function Surface(): ReactElement {
  const surface = useRef<HTMLDivElement>(null);
  const flow = useReactFlow();
  const glides = useScene((scene) => scene.glides);
  const isWiring = useGrip(({ grip }) => grip !== undefined);
  const readOnly = useReadOnly();
  const [menuAt, setMenuAt] = useState<Point>();
  useEffect(() => (flow.viewportInitialized ? attachView(flow, surface.current!) : undefined), [flow]);
  const takesDrop = (event: DragEvent): boolean => {
    const takes = !readOnly && event.dataTransfer.types.includes(OPERATOR_DRAG_TYPE);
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
      onKeyDownCapture={(event) => {
        if (readOnly || menuAt || !nudge(event.key, event.shiftKey)) return;
        event.preventDefault();
        event.stopPropagation();
      }}
      onDragOver={takesDrop}
      onDrop={(event) => {
        if (!takesDrop(event)) return;
        addOperator(event.dataTransfer.getData(OPERATOR_DRAG_TYPE), toCanvas(pointOf(event)));
        event.currentTarget.focus({ preventScroll: true });
      }}
      onContextMenu={(event) => {
        event.preventDefault();
        setMenuAt(pointOf(event));
      }}
    >
      <Flow />
      <Hint />
      <Legend />
      <ViewControls />
      {menuAt && <CanvasMenu at={menuAt} onClose={() => setMenuAt(undefined)} />}
    </div>
  );
}

export function Canvas(): ReactElement {
  return (
    <ReactFlowProvider>
      <Surface />
    </ReactFlowProvider>
  );
}
