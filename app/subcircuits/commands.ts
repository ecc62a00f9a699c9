import type { Circuit } from '@deltaboard/engine';
import {
  Component,
  FoldHorizontal,
  PencilLine,
  RefreshCw,
  Split,
  UnfoldHorizontal,
  Ungroup,
} from 'lucide-react';
import type { Point } from '../../drawing/geometry.js';
import type { Group } from '../../drawing/group.js';
import { fragmentOf } from '../canvas/edits/fragments.js';
import { addFragment, placeAt, placeBelow } from '../canvas/gestures/adding.js';
import { editDrawing, useScene } from '../canvas/scene.js';
import { boxesFor, selectedNodes } from '../canvas/selected.js';
import { keepInView } from '../canvas/viewport.js';
import type { Command } from '../commands/command.js';
import { canEditNodes } from '../commands/edit.js';
import { askForName } from '../commands/prompt.js';
import { useDocument } from '../store/document.js';
import { select } from '../store/selection.js';
import { copiesOf, differingCopies, updateCopies } from './copies.js';
import { contentsFor, detach, group, groupIn, rename, ungroup, unusedName, withCollapsed } from './edits.js';

const current = (): Circuit => useDocument.getState().circuit;

/** The subcircuit that is the whole selection. */
export function selectedGroup(): Group | undefined {
  const { nesting } = useScene.getState().drawing;
  const [id, ...others] = boxesFor(nesting, selectedNodes());
  return id === undefined || others.length > 0 ? undefined : nesting.groupOf(id);
}

/** Edits a subcircuit, which stays where it is while the rest gives way. */
function reshape({ id }: Group, change: (circuit: Circuit) => Circuit): void {
  const { nesting } = useScene.getState().drawing;
  const staying = nesting.withContents([id]);
  const others = [...nesting.byId.keys()].filter(
    (other) => !staying.has(other) && !nesting.around(id).includes(other),
  );
  editDrawing(change, others);
  keepInView(id);
}

export function toggleCollapsed(target: Group): void {
  reshape(target, (circuit) => withCollapsed(circuit, target.id, !target.collapsed));
}

export function renameCopies(from: string, to: string): void {
  if (to !== from) editDrawing((circuit) => rename(circuit, from, to));
}

/** Adds an unconnected copy, collapsed, at a point or else below the original. */
export function addCopy(original: Group, at?: Point): void {
  const fragment = fragmentOf(current(), original.nodeIds);
  const subcircuits = fragment.subcircuits!.map((each) =>
    each.name === original.name ? { ...each, collapsed: true } : each,
  );
  addFragment({ ...fragment, subcircuits }, at ? placeAt(at) : placeBelow(original.nodeIds));
}

function onGroup(
  run: (group: Group) => void,
  isEnabled: (group: Group) => boolean = () => true,
): Pick<Command, 'enabled' | 'run'> {
  return {
    enabled: () => canEditNodes() && selectedGroup() !== undefined && isEnabled(selectedGroup()!),
    run: () => run(selectedGroup()!),
  };
}

function groupSelection(): void {
  const ids = contentsFor(current(), selectedNodes());
  askForName('Group into a subcircuit', unusedName(current(), 'subcircuit'), (name) => {
    editDrawing((circuit) => group(circuit, ids, name));
    select(ids);
  });
}

export const SUBCIRCUIT_COMMANDS = {
  group: {
    name: 'Group into a subcircuit',
    icon: Component,
    keys: ['G'],
    enabled() {
      if (!canEditNodes()) return false;
      const { length } = contentsFor(current(), selectedNodes());
      return length > 1 && length !== selectedGroup()?.parts.size;
    },
    run: groupSelection,
  },
  open: {
    name: 'Look inside',
    icon: UnfoldHorizontal,
    keys: ['O'],
    ...onGroup(toggleCollapsed, ({ collapsed }) => collapsed),
  },
  collapse: {
    name: 'Collapse',
    icon: FoldHorizontal,
    keys: ['O'],
    ...onGroup(toggleCollapsed, ({ collapsed }) => !collapsed),
  },
  update: {
    name: 'Update the other copies',
    icon: RefreshCw,
    ...onGroup(
      (model) => reshape(model, (circuit) => updateCopies(circuit, groupIn(circuit, model.id))),
      (model) => differingCopies(current(), model).length > 0,
    ),
  },
  detach: {
    name: 'Detach this copy',
    icon: Split,
    ...onGroup(
      ({ id, name }) =>
        askForName('Detach this copy', unusedName(current(), name), (own) =>
          editDrawing((circuit) => detach(circuit, id, own)),
        ),
      (copy) => copiesOf(current(), copy).length > 0,
    ),
  },
  rename: {
    name: 'Rename the subcircuit',
    icon: PencilLine,
    ...onGroup(({ name }) => askForName('Rename the subcircuit', name, (to) => renameCopies(name, to))),
  },
  ungroup: {
    name: 'Ungroup',
    icon: Ungroup,
    keys: ['Shift+G'],
    ...onGroup((target) => reshape(target, (circuit) => ungroup(circuit, target.id))),
  },
} satisfies Record<string, Command>;
