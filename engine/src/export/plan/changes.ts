/** Which wires of a scope are the changes, from one iteration to the next, of something that a query can say. */
import type { Checked } from '../../circuit/check.js';
import { components, reachable } from '../../circuit/graph.js';
import { isLinearIn } from './term.js';

/** ℐ of a wire is `op` of these inputs, of which those in `summed` are integrated. Without `op` it is the one input. */
export interface Integral {
  readonly op?: string;
  readonly inputs: readonly Checked[];
  readonly summed: readonly Checked[];
}

export function isIncremental({ incremental, algebra }: Checked): boolean {
  return incremental.length > 0 && algebra !== 'linear';
}

/** The input of a z⁻¹, ℐ or 𝒟 on a scope's own clock. */
function through(node: Checked | undefined, memory: string): Checked | undefined {
  const isOwn = node && node.clock > 0 && node.clock === node.clocks.length - 1;
  return isOwn && node.operator.memory === memory ? node.inputs[0] : undefined;
}

/** What the node integrates: it is ℐ, or x = terms + z⁻¹x. */
export function integrands(node: Checked): readonly Checked[] | undefined {
  if (through(node, 'sums')) return node.inputs;
  const terms = node.inputs.filter((input) => through(input, 'delays') !== node);
  return node.node.op === 'plus' && terms.length === node.inputs.length - 1 ? terms : undefined;
}

/** The wires that have one value at every iteration. */
function heldWires(nodes: readonly Checked[]): Set<Checked> {
  const [held, entered] = [new Set<Checked>(), new Set<Checked>()];
  const before = ({ operator, inputs }: Checked): Checked[] => (operator.memory === 'delays' ? [] : inputs);
  for (const node of components(nodes, before).flat()) {
    const { operator, inputs, algebra } = node;
    if (operator.role === 'enter') entered.add(node);
    else if (integrands(node)?.every((term) => entered.has(term))) held.add(node);
    else if (operator.memory || operator.role || isIncremental(node)) continue;
    else if (inputs.every((input) => held.has(input))) held.add(node);
    else if (algebra === 'linear' && inputs.every((input) => entered.has(input))) entered.add(node);
  }
  return held;
}

/** The laws that hold whatever the inputs carry. */
function exactIntegral(node: Checked): Integral | undefined {
  const { inputs, operator } = node;
  const [first, second] = inputs;
  if (isIncremental(node)) return { op: operator.op, inputs, summed: inputs };
  // ℐ ∘ 𝒟 is the identity.
  if (through(node, 'subtracts') || (operator.op === 'minus' && through(second, 'delays') === first))
    return { inputs: [first!], summed: [] };
  // H(z⁻¹ℐd, d) = 𝒟 distinct ℐd, and z⁻¹ commutes with ℐ.
  const past = through(through(first, 'delays'), 'sums') ?? through(through(first, 'sums'), 'delays');
  if (operator.op === 'h' && past === second) return { op: 'distinct', inputs: [past!], summed: [past!] };
  return undefined;
}

/** ℐ commutes with an operator that is linear in all the inputs that vary. */
function linearIntegral(node: Checked, held: ReadonlySet<Checked>): Integral | undefined {
  const { inputs, operator, algebra } = node;
  if (operator.role === 'leave' || integrands(node)) return undefined;
  if (algebra === 'linear') return { op: operator.op, inputs, summed: inputs };
  const summed = inputs.filter((input) => !held.has(input));
  const isLinear = summed.length === 1 && isLinearIn(operator.op, node, inputs.indexOf(summed[0]!));
  return isLinear ? { op: operator.op, inputs, summed } : undefined;
}

/** ℐ moves back through a linear operator only onto changes: the sum of any other wire may grow for ever. */
export function integralsOf(nodes: readonly Checked[]): Map<Checked, Integral> {
  const held = heldWires(nodes);
  const integrals = new Map<Checked, Integral>();
  const linear = new Set<Checked>();
  const others: Checked[] = [];
  for (const node of nodes.filter(({ operator }) => operator.role !== 'enter')) {
    const exact = exactIntegral(node);
    const integral = exact ?? linearIntegral(node, held);
    if (integral) integrals.set(node, integral);
    else others.push(node);
    if (integral && !exact) linear.add(node);
  }
  const summing = (node: Checked): Checked[] =>
    node.readers.filter((reader) => linear.has(reader) && integrals.get(reader)!.summed.includes(node));
  for (const node of reachable(others, summing)) integrals.delete(node);
  return integrals;
}
