/** What an edit did, in words. It is read from the two documents, so undo and every way of editing are covered alike. */
import { own, type Circuit, type CircuitNode } from '@deltaboard/engine';
import type { Group } from '../../drawing/group.js';
import { nestingOf } from '../../drawing/scopes.js';
import { groupsIn, wholeOf } from '../../drawing/view.js';
import { nameOf } from '../canvas/descriptions.js';

const MOST_NAMED = 3;

function sentence(verb: string, things: readonly string[], plural: string): string[] {
  if (things.length === 0) return [];
  return [`${verb} ${things.length > MOST_NAMED ? `${things.length} ${plural}` : things.join(', ')}.`];
}

/** The wires into the nodes that both circuits have, which the first has and the second lacks. */
function wiresOnlyIn(circuit: Circuit, other: Circuit, link: string): string[] {
  const { byId } = nestingOf(other.nodes);
  return circuit.nodes.flatMap(({ id, inputs = [] }) =>
    inputs.flatMap((source) =>
      source &&
      byId.has(source) &&
      byId.has(id) &&
      count(inputs, source) > count(byId.get(id)!.inputs, source)
        ? `${source} ${link} ${id}`
        : [],
    ),
  );
}

function count(inputs: CircuitNode['inputs'], source: string): number {
  return inputs?.filter((input) => input === source).length ?? 0;
}

function subcircuitWords(before: Circuit, after: Circuit): string[] {
  const [old, now] = [groupsIn(wholeOf(before)), groupsIn(wholeOf(after))];
  const folded = (collapsed: boolean): string[] =>
    now.flatMap((group) =>
      group.collapsed === collapsed && old.some((was) => was.id === group.id && was.collapsed !== collapsed)
        ? group.id
        : [],
    );
  const onlyIn = (these: Group[], those: Group[]): string[] =>
    these.flatMap(({ id }) => (those.some((other) => other.id === id) ? [] : `subcircuit ${id}`));
  return [
    ...sentence('Made', onlyIn(now, old), 'subcircuits'),
    ...sentence('Removed', onlyIn(old, now), 'subcircuits'),
    ...sentence('Collapsed', folded(true), 'subcircuits'),
    ...sentence('Opened', folded(false), 'subcircuits'),
  ];
}

export function describeEdit(before: Circuit, after: Circuit): string {
  const [old, now] = [nestingOf(wholeOf(before)), nestingOf(wholeOf(after))];
  const kept = after.nodes.filter(({ id }) => old.byId.has(id));
  const idsWhere = (differs: (id: string) => boolean): string[] => kept.map(({ id }) => id).filter(differs);
  const differ = (a: unknown, b: unknown): boolean => a !== b && JSON.stringify(a) !== JSON.stringify(b);
  const settingsOf = (node: CircuitNode | undefined): unknown => ({
    ...node,
    inputs: undefined,
    scope: undefined,
  });
  const notes = (after.notes?.length ?? 0) - (before.notes?.length ?? 0);
  const structure = [
    ...subcircuitWords(before, after),
    ...sentence('Added', after.nodes.filter(({ id }) => !old.byId.has(id)).map(nameOf), 'nodes'),
    ...sentence('Removed', before.nodes.filter(({ id }) => !now.byId.has(id)).map(nameOf), 'nodes'),
    ...sentence('Disconnected', [...new Set(wiresOnlyIn(before, after, 'from'))], 'wires'),
    ...sentence('Connected', [...new Set(wiresOnlyIn(after, before, 'to'))], 'wires'),
    ...sentence(
      'Changed',
      idsWhere((id) => differ(settingsOf(old.byId.get(id)), settingsOf(now.byId.get(id)))),
      'nodes',
    ),
    ...(notes === 0 ? [] : [notes > 0 ? 'Added a note.' : 'Removed a note.']),
  ];
  if (structure.length > 0) return structure.join(' ');
  const rehoused = idsWhere((id) => old.parentOf(id) !== now.parentOf(id));
  const moved = idsWhere((id) => differ(own(before.layout, id), own(after.layout, id)));
  const [words = ''] = [
    ...sentence(
      'Moved',
      rehoused.map((id) => `${id} ${now.parentOf(id) ? `into ${now.parentOf(id)}` : 'outside'}`),
      'nodes to another frame',
    ),
    ...sentence(
      'Rewired',
      idsWhere((id) => differ(old.byId.get(id)!.inputs, now.byId.get(id)!.inputs)),
      'nodes',
    ),
    ...sentence('Moved', before.layout ? moved : [], 'nodes'),
    ...(before.ticks === after.ticks ? [] : ['The ticks changed.']),
  ];
  return words;
}
