import {
  ClipboardPaste,
  Copy,
  CopyPlus,
  Group,
  MoveRight,
  Redo2,
  Scissors,
  SquareDashed,
  Trash2,
  Undo2,
  Ungroup,
  Workflow,
} from 'lucide-react';
import { dissolve, removeNodes } from '../canvas/edits/removal.js';
import { enclose } from '../canvas/edits/scoping.js';
import { connect, disconnect, freePort } from '../canvas/edits/wiring.js';
import { copySelection, duplicateSelection, paste } from '../canvas/gestures/clipboard.js';
import { editDrawing, layOutDocument, useScene } from '../canvas/scene.js';
import { boxesFor, selectedNodes } from '../canvas/selected.js';
import { isFrame, type Nesting } from '../../drawing/scopes.js';
import { fitToView } from '../canvas/viewport.js';
import { editCircuit, redo, undo, useDocument } from '../store/document.js';
import { select, useSelection, type Port } from '../store/selection.js';
import { isReadOnly, shownCircuit } from '../store/shown.js';
import type { Command } from './command.js';

function nesting(): Nesting {
  return useScene.getState().drawing.nesting;
}

export function canEditNodes(): boolean {
  return !isReadOnly() && selectedNodes().length > 0;
}

function removeSelection(): void {
  const { nodes, wires } = useSelection.getState();
  select([]);
  editDrawing((circuit) => (wires.length > 0 ? disconnect(circuit, wires) : removeNodes(circuit, nodes)));
}

/** The wire from the first of two selected nodes to the second, if there can be one. */
function wireBetweenSelected(): { source: string; target: Port } | undefined {
  const [from, to, ...others] = boxesFor(nesting(), selectedNodes()).map((id) => nesting().byId.get(id)!);
  const source = from && useScene.getState().drawing.ports.get(from.id)?.outputs[0];
  if (source === undefined || !to || others.length > 0 || isFrame(to)) return undefined;
  const port = freePort(to);
  return port === undefined ? undefined : { source, target: { node: to.id, port } };
}

export const EDIT_COMMANDS = {
  undo: {
    name: 'Undo',
    icon: Undo2,
    keys: ['Mod+Z'],
    reach: 'page',
    enabled: () => useDocument.temporal.getState().pastStates.length > 0,
    run: undo,
  },
  redo: {
    name: 'Redo',
    icon: Redo2,
    keys: ['Mod+Shift+Z', 'Mod+Y'],
    reach: 'page',
    enabled: () => useDocument.temporal.getState().futureStates.length > 0,
    run: redo,
  },
  cut: {
    name: 'Cut',
    icon: Scissors,
    keys: ['Mod+X'],
    clipboardEvent: 'cut',
    enabled: canEditNodes,
    run(clipboard) {
      copySelection(clipboard);
      removeSelection();
    },
  },
  copy: {
    name: 'Copy',
    icon: Copy,
    keys: ['Mod+C'],
    clipboardEvent: 'copy',
    enabled: () => selectedNodes().length > 0,
    run: copySelection,
  },
  paste: {
    name: 'Paste',
    icon: ClipboardPaste,
    keys: ['Mod+V'],
    clipboardEvent: 'paste',
    enabled: () => !isReadOnly(),
    run: (clipboard) => void paste(clipboard),
  },
  duplicate: {
    name: 'Duplicate',
    icon: CopyPlus,
    keys: ['Mod+D'],
    enabled: canEditNodes,
    run: duplicateSelection,
  },
  remove: {
    name: 'Delete',
    icon: Trash2,
    keys: ['Delete', 'Backspace'],
    enabled: () => !isReadOnly() && useSelection.getState().nodes.length > 0,
    run: removeSelection,
  },
  wire: {
    name: 'Wire first to second',
    icon: MoveRight,
    keys: ['W'],
    enabled: () => !isReadOnly() && wireBetweenSelected() !== undefined,
    run() {
      const { source, target } = wireBetweenSelected()!;
      editCircuit((circuit) => connect(circuit, source, target));
    },
  },
  enclose: {
    name: 'Put in a new scope',
    icon: Group,
    keys: ['Mod+G'],
    enabled: canEditNodes,
    run() {
      let frame = '';
      editDrawing((circuit) => {
        const enclosed = enclose(circuit, selectedNodes());
        frame = enclosed.frame;
        return enclosed.circuit;
      });
      select([frame]);
    },
  },
  dissolve: {
    name: 'Remove only the frame',
    icon: Ungroup,
    keys: ['Mod+Shift+G'],
    enabled: () => canEditNodes() && selectedNodes().every((id) => nesting().isScope(id)),
    run: () => editDrawing((circuit) => selectedNodes().reduce(dissolve, circuit)),
  },
  selectAll: {
    name: 'Select all',
    icon: SquareDashed,
    keys: ['Mod+A'],
    enabled: () => nesting().byId.size > 0,
    run: () => select(shownCircuit().nodes.map(({ id }) => id)),
  },
  deselect: {
    name: 'Select nothing',
    keys: ['Escape'],
    enabled: () => useSelection.getState().nodes.length > 0,
    run: () => select([]),
  },
  layOut: {
    name: 'Lay out',
    icon: Workflow,
    keys: ['L'],
    enabled: () => !isReadOnly() && nesting().byId.size > 0 && !useScene.getState().layingOut,
    run: () => void layOutDocument().then(fitToView),
  },
} satisfies Record<string, Command>;
