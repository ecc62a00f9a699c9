/** Whatever the pointer does by dragging, done by choosing from a list: for the keyboard, and for a small screen. */
import { ArrowRightFromLine, ArrowRightToLine, FolderInput, ListPlus } from 'lucide-react';
import { flushSync } from 'react-dom';
import type { Drawing } from '../../drawing/drawing.js';
import { centre, centredOn } from '../../drawing/geometry.js';
import { withBoxes } from '../../drawing/layout/frames.js';
import { portCount } from '../../drawing/shape.js';
import { nameOf, portName } from '../canvas/descriptions.js';
import { moveToFrames } from '../canvas/edits/scoping.js';
import { connect, freePort } from '../canvas/edits/wiring.js';
import { ARROWS } from '../canvas/gestures/moving.js';
import { editDrawing, useScene } from '../canvas/scene.js';
import { boxesFor, selectedNodes } from '../canvas/selected.js';
import type { Command } from '../commands/command.js';
import { canEditNodes } from '../commands/edit.js';
import { askForChoice } from '../commands/prompt.js';
import { foldPanel } from '../shell/panels.js';
import { editCircuit } from '../store/document.js';
import { revealNodes, select, type Port } from '../store/selection.js';
import type { Choice } from '../ui/Picker.js';
import { span } from '../values/range.js';
import { focusPanel, goToPanel, goTowards, goToWire } from './focus.js';

const drawing = (): Drawing => useScene.getState().drawing;
const selectedBoxes = (): string[] => boxesFor(drawing().nesting, selectedNodes());
const hasNodes = (): boolean => drawing().boxes.size > 0;

/** The one selected node or collapsed subcircuit, if it can be edited. */
function wiredBox(): string | undefined {
  const [id, ...others] = canEditNodes() ? selectedBoxes() : [];
  return id !== undefined && others.length === 0 && drawing().ports.has(id) ? id : undefined;
}

/** A box's inputs, the open ones first. */
function inputsOf(id: string): (Port & { name: string; source?: string | null })[] {
  const node = drawing().nesting.byId.get(id)!;
  return span({ from: 0, to: Math.max(portCount(node), (freePort(node) ?? -1) + 1) }).map((port) => ({
    node: id,
    port,
    name: portName(node, port),
    source: node.inputs?.[port],
  }));
}

/** Every wire from one of these boxes to another of those, open ports first. */
function wireChoices(from: readonly string[], to: readonly string[], isFromFixed: boolean): Choice[] {
  const { nesting, ports } = drawing();
  const nets = from.flatMap((id) => ports.get(id)!.outputs);
  const inputs = to.flatMap(inputsOf).sort((a, b) => Number(!!a.source) - Number(!!b.source));
  return inputs.flatMap(({ name, source, ...end }) =>
    nets
      .filter((net) => net !== source && nesting.standIn(net) !== end.node)
      .map((net) => ({
        label: isFromFixed ? end.node : net,
        detail: `${net} to the ${name} of ${end.node}${source ? `, in place of ${source}` : ''}`,
        keywords: nameOf(nesting.byId.get(isFromFixed ? end.node : nesting.standIn(net))!),
        run: () => editCircuit((circuit) => connect(circuit, net, end)),
      })),
  );
}

function moveSelection(frame: string | undefined): void {
  const { nesting, boxes } = drawing();
  const moved = nesting.outermost(selectedBoxes());
  // They start from the middle of the frame that they join, and give way to what is there.
  const to = centre(boxes.get(frame ?? moved[0]!)!);
  const from = centre(boxes.get(moved[0]!)!);
  const placed = [...nesting.withContents(moved)].map((id) => {
    const { x, y } = centre(boxes.get(id)!);
    return [id, centredOn({ x: x + to.x - from.x, y: y + to.y - from.y }, boxes.get(id)!)] as const;
  });
  const frames = new Map(moved.map((id) => [id, frame]));
  editDrawing((circuit) => moveToFrames(withBoxes(circuit, new Map([...boxes, ...placed])), frames), moved);
  revealNodes(moved);
}

function frameChoices(): Choice[] {
  const { nesting } = drawing();
  const inside = nesting.withContents(selectedBoxes());
  return [undefined, ...nesting.frames.toReversed()]
    .filter((frame) => !inside.has(frame!) && selectedBoxes().some((id) => nesting.parentOf(id) !== frame))
    .map((frame) => ({
      label: frame === undefined ? 'Outside every frame' : nameOf(nesting.byId.get(frame)!),
      run: () => moveSelection(frame),
    }));
}

function unselectedChoices(): Choice[] {
  const { nesting } = drawing();
  const selected = nesting.withContents(selectedBoxes());
  return nesting.nodes
    .filter(({ id }) => !selected.has(id))
    .map((node) => ({
      label: node.id,
      detail: nameOf(node),
      run: () => select([...new Set([...selectedNodes(), ...nesting.nodesFor([node.id])])]),
    }));
}

const DIRECTIONS = {
  ArrowLeft: 'to the left',
  ArrowRight: 'to the right',
  ArrowUp: 'above',
  ArrowDown: 'below',
};

export const NAVIGATION_COMMANDS = {
  ...Object.fromEntries(
    Object.entries(DIRECTIONS).map(([key, way]): [string, Command] => [
      key,
      {
        name: `The node ${way}`,
        keys: [`Alt+${key}`],
        enabled: hasNodes,
        run: () => goTowards(ARROWS[key]!),
      },
    ]),
  ),
  nextWire: { name: 'Next wire of the node', keys: ['E'], enabled: hasNodes, run: () => goToWire(1) },
  previousWire: {
    name: 'Previous wire of the node',
    keys: ['Shift+E'],
    enabled: hasNodes,
    run: () => goToWire(-1),
  },
  inspect: {
    name: 'Edit in the inspector',
    keys: ['I'],
    run() {
      flushSync(() => foldPanel('inspector', false));
      focusPanel(document.querySelector('.pane-inspector'));
    },
  },
  nextPanel: { name: 'Next panel', keys: ['F6'], reach: 'anywhere', run: () => goToPanel(1) },
  previousPanel: { name: 'Previous panel', keys: ['Shift+F6'], reach: 'anywhere', run: () => goToPanel(-1) },
} satisfies Record<string, Command>;

export const CHOOSING_COMMANDS = {
  wireTo: {
    name: 'Wire to…',
    icon: ArrowRightFromLine,
    keys: ['W'],
    enabled: () => drawing().ports.get(wiredBox() ?? '')?.hasOutput ?? false,
    run() {
      const choices = wireChoices([wiredBox()!], [...drawing().ports.keys()], true);
      askForChoice(`Wire ${wiredBox()} to`, 'The node that is to read it', choices);
    },
  },
  wireFrom: {
    name: 'Wire from…',
    icon: ArrowRightToLine,
    keys: ['Shift+W'],
    enabled: () => wiredBox() !== undefined && inputsOf(wiredBox()!).length > 0,
    run() {
      const choices = wireChoices([...drawing().ports.keys()], [wiredBox()!], false);
      askForChoice(`Wire ${wiredBox()} from`, 'The node that it is to read', choices);
    },
  },
  selectAlso: {
    name: 'Add to the selection…',
    icon: ListPlus,
    keys: ['A'],
    enabled: () => selectedNodes().length > 0 && unselectedChoices().length > 0,
    run: () => askForChoice('Add to the selection', 'A node', unselectedChoices()),
  },
  moveInto: {
    name: 'Move into…',
    icon: FolderInput,
    keys: ['M'],
    enabled: () => canEditNodes() && frameChoices().length > 0,
    run: () => askForChoice('Move into', 'A scope or an open subcircuit', frameChoices()),
  },
} satisfies Record<string, Command>;
