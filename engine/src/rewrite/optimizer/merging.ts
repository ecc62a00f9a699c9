/**
 * Two parts that do the same to the same wires carry the same values, so one can serve the readers of both. A part is a
 * node, or a whole loop: its members are compared in the order in which the document lists them.
 */
import type { Checked, CheckedCircuit } from '../../circuit/check.js';
import { components, groupBy } from '../../circuit/graph.js';
import { named } from '../law.js';
import type { Optimization } from './optimization.js';

/** For each node that goes, the one that takes its place. */
type Twins = Map<string, string>;

function signatureOf(part: readonly Checked[], twins: Twins): string {
  const places = new Map(part.map(({ id }, place) => [id, place]));
  const nameOf = (id: string): string | number => places.get(id) ?? standIn(id, twins);
  return JSON.stringify(
    part.map(({ node, operator, clocks, clock, incremental, inputs }) => [
      node.op,
      operator.parameters.map(({ name, kind }) => (kind === 'clock' ? clock : node[name])),
      clocks.map(nameOf),
      incremental,
      inputs.map(({ id }) => nameOf(id)),
    ]),
  );
}

function standIn(id: string, twins: Twins): string {
  const twin = twins.get(id);
  return twin === undefined ? id : standIn(twin, twins);
}

/** Merges the parts that the strongly connected components of a relation make. Sources and outputs go by their ids. */
function mergeParts(
  nodes: readonly Checked[],
  tiedTo: (node: Checked) => readonly Checked[],
  twins: Twins,
): void {
  const positions = new Map(nodes.map((node, position) => [node, position]));
  const known = new Map<string, readonly Checked[]>();
  for (const component of components(nodes, tiedTo)) {
    const isNamed = ({ operator: { role } }: Checked): boolean => role === 'entry' || role === 'output';
    const isBareFrame = component.every(({ operator }) => operator.role === 'frame');
    if (isBareFrame || component.some((node) => isNamed(node) || twins.has(node.id))) continue;
    const part = component.sort((a, b) => positions.get(a)! - positions.get(b)!);
    const signature = signatureOf(part, twins);
    const first = known.get(signature);
    if (first) part.forEach(({ id }, place) => twins.set(id, first[place]!.id));
    else known.set(signature, part);
  }
}

function twinsIn({ nodes, byId }: CheckedCircuit): Twins {
  const twins: Twins = new Map();
  const everything = [...byId.values()];
  // A scope and all that is in it hold on to one another, and so make one part.
  const contents = groupBy(everything, ({ node }) => node.scope);
  const withScopes = (node: Checked): Checked[] => [
    ...node.inputs,
    ...(contents.get(node.id) ?? []),
    ...(node.node.scope === undefined ? [] : [byId.get(node.node.scope)!]),
  ];
  mergeParts(everything, withScopes, twins);
  mergeParts(nodes, ({ inputs }) => inputs, twins);
  return twins;
}

export const merging: Optimization = {
  formula: String.raw`\big(Q(s),\ Q(s)\big) = (x, x) \quad \text{where } x = Q(s)`,
  propose(circuit) {
    const twins = twinsIn(circuit);
    const replacements = new Map(
      [...twins.keys()].map((id) => [id, { nodes: [], wire: standIn(id, twins) }]),
    );
    const reason =
      `The work of ${named([...twins.keys()].map((id) => ({ id })))} is already done, on the same input, ` +
      `by ${named([...new Set(twins.values())].map((id) => ({ id })))}. It is now done and stored once.`;
    return { replacements, reason };
  },
};
