/** Subcircuits of one name are copies of one another. Any of them can be edited, and the others made to match it. */
import { withNodesRenamed, type Circuit, type CircuitNode } from '@deltaboard/engine';
import type { Group } from '../../drawing/group.js';
import { carried, cornerOf } from '../../drawing/layout/frames.js';
import { nestingOf } from '../../drawing/scopes.js';
import { portCount } from '../../drawing/shape.js';
import { groupsIn, wholeOf } from '../../drawing/view.js';
import { fragmentOf, insertFragment } from '../canvas/edits/fragments.js';
import { homeIn, recordOf } from '../canvas/edits/membership.js';
import { removeNodes } from '../canvas/edits/removal.js';
import { withClocks } from '../canvas/edits/scoping.js';
import { connect } from '../canvas/edits/wiring.js';

/** The first copy of each subcircuit. */
export function definitionsIn(circuit: Circuit): Group[] {
  const groups = groupsIn(wholeOf(circuit));
  return groups.filter((group) => group === groups.find(({ name }) => name === group.name));
}

/** The other copies. One that lies inside this one, or around it, cannot be a copy of it. */
export function copiesOf(circuit: Circuit, group: Group): Group[] {
  return groupsIn(wholeOf(circuit)).filter(
    ({ name, nodeIds }) => name === group.name && nodeIds.every((id) => group.partOf(id) === undefined),
  );
}

/** The scopes around a subcircuit, innermost first. */
function outerClocks(circuit: Circuit, { id }: Group): string[] {
  return nestingOf(wholeOf(circuit)).clocksOf(id).slice(1).reverse();
}

/** What a subcircuit computes, whatever its nodes are called and wherever it stands. */
function meaningOf(circuit: Circuit, group: Group): string {
  const outer = outerClocks(circuit, group);
  const partOf = (id: string | null | undefined): string | undefined => (id ? group.partOf(id) : undefined);
  const clockOf = (id: string): string => JSON.stringify(partOf(id) ?? outer.indexOf(id));
  const describe = ([part, node]: [string, CircuitNode]): string => {
    const inputs = Array.from({ length: portCount(node) }, (_, port) => partOf(node.inputs?.[port]));
    const fields = Object.entries({
      ...withClocks(node, clockOf),
      id: part,
      inputs,
      scope: partOf(node.scope),
    });
    return JSON.stringify(fields.filter(([, value]) => value !== undefined).sort());
  };
  return [...group.parts].map(describe).sort().join();
}

export function differingCopies(circuit: Circuit, group: Group): Group[] {
  const meaning = meaningOf(circuit, group);
  return copiesOf(circuit, group).filter((copy) => meaningOf(circuit, copy) !== meaning);
}

/** For each of `these`, the place of its match among `those`. What has no match takes what is left, in order. */
function pairUp<Item>(
  these: readonly Item[],
  those: readonly Item[],
  isSame: (a: Item, b: Item) => boolean,
): (number | undefined)[] {
  const matches = these.map((item) => those.findIndex((other) => isSame(item, other)));
  const left = [...those.keys()].filter((place) => !matches.includes(place));
  return matches.map((place) => (place >= 0 ? place : left.shift()));
}

/** Puts the model's nodes in place of the copy's. Those that play the same part keep their ids and their ticks. */
function replaceNodes(
  circuit: Circuit,
  model: Group,
  copy: Group,
): { circuit: Circuit; idOf(id: string): string } {
  const nesting = nestingOf(wholeOf(circuit));
  const [modelClocks, copyClocks] = [outerClocks(circuit, model), outerClocks(circuit, copy)];
  const { nodes, subcircuits = [] } = fragmentOf(circuit, model.nodeIds);
  const fragment: Circuit = {
    format: circuit.format,
    version: circuit.version,
    nodes: nodes.map((node) => withClocks(node, (clock) => copyClocks[modelClocks.indexOf(clock)] ?? clock)),
    subcircuits: subcircuits.filter(({ name }) => name !== model.name),
    layout: Object.fromEntries(carried(circuit, model.nodeIds, cornerOf(circuit, copy.nodeIds)!)),
  };
  const kept = new Map(
    [...model.parts].flatMap(([part, { id }]) =>
      copy.parts.has(part) ? [[id, copy.parts.get(part)!.id]] : [],
    ),
  );
  const replaced = new Set(kept.values());
  const inner = [...nesting.withContents(copy.members)].map((id) => nesting.groupOf(id)?.subcircuit);
  const cleared = {
    ...circuit,
    nodes: circuit.nodes.filter(({ id }) => !replaced.has(id)),
    subcircuits: circuit.subcircuits!.filter((each) => !inner.includes(each)),
  };
  const inserted = insertFragment(cleared, fragment, homeIn(circuit, nesting.parentOf(copy.id)), kept);
  return {
    circuit: inserted.circuit,
    idOf: (id) => inserted.ids[nodes.findIndex((node) => node.id === id)]!,
  };
}

/** The copy becomes like the model, and keeps its own wires to the rest of the circuit. */
function matchCopy(circuit: Circuit, model: Group, copy: Group): Circuit {
  const [wanted, had] = [recordOf(model, circuit), recordOf(copy, circuit)];
  const { circuit: replaced, idOf } = replaceNodes(circuit, model, copy);

  const partsOf = (group: Group): string[] => group.outputs.map((id) => group.partOf(id)!);
  const outputs = pairUp(partsOf(copy), partsOf(model), (a, b) => a === b);
  const readInstead = (id: string | null): string | null => {
    const place = outputs[copy.outputs.indexOf(id!)];
    return place === undefined ? id : idOf(model.outputs[place]!);
  };
  const inside = new Set(model.nodeIds.map(idOf));
  const record = { ...withNodesRenamed(wanted, idOf), collapsed: had.collapsed };
  let result: Circuit = {
    ...replaced,
    nodes: replaced.nodes.map((node) =>
      inside.has(node.id) || !node.inputs?.some((id) => id !== readInstead(id))
        ? node
        : { ...node, inputs: node.inputs.map(readInstead) },
    ),
    subcircuits: replaced.subcircuits!.map((each) => (each === copy.subcircuit ? record : each)),
  };

  const inputs = pairUp(wanted.inputs!, had.inputs!, (a, b) =>
    a.some(([part, port]) => b.some((end) => end[0] === part && end[1] === port)),
  );
  for (const [i, ends] of model.ends.entries()) {
    const source = copy.inputs[inputs[i] ?? -1];
    for (const { node, port } of source ? ends : [])
      result = connect(result, source!, { node: idOf(node), port });
  }
  return removeNodes(
    result,
    copy.nodeIds.filter((id) => !inside.has(id)),
  );
}

/** Makes every other copy match this one. */
export function updateCopies(circuit: Circuit, model: Group): Circuit {
  const [anchor] = model.nodeIds;
  const find = (within: Circuit, member: string | undefined): Group =>
    groupsIn(wholeOf(within)).find((each) => each.name === model.name && each.partOf(member!) !== undefined)!;
  return differingCopies(circuit, model).reduce(
    (result, { nodeIds }) => matchCopy(result, find(result, anchor), find(result, nodeIds[0])),
    circuit,
  );
}
