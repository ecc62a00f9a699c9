/** The laws one node at a time, in any order. Each keeps the meaning wherever it is offered. */
import { check, type Checked, type CheckedCircuit } from '../circuit/check.js';
import { components, isCyclic } from '../circuit/graph.js';
import { labelWires } from '../circuit/labels.js';
import { idSupply } from '../circuit/replace.js';
import { withScopeClocksOnNodes } from '../runtime/lower.js';
import { associativity, ASSOCIATIVITY } from './associativity.js';
import { bilinear, fourTerms } from './bilinear.js';
import { binaryJoins } from './binary-joins.js';
import { chain, CHAIN, CYCLE } from './chain.js';
import { consolidation } from './consolidation.js';
import { definition } from './definition.js';
import type { Step } from './derivation.js';
import { nestedDistinct, zeroCrossing } from './distinct.js';
import { inversion, INVERSION, undoesItsInput } from './inversion.js';
import { applyLaw, idsOf, named, type Fresh, type LawName, type LocalLaw, type Rewrite } from './law.js';
import { linear } from './linear.js';
import { unfolding } from './no-law.js';
import { SEMI_NAIVE, semiNaive } from './semi-naive.js';
import { wrap, WRAP } from './wrap.js';

export interface Choice {
  readonly node: string;
  readonly rule: string;
}

export interface Offer extends LawName {
  readonly applies: boolean;
  /** Why it applies, or why not. */
  readonly reason: string;
}

/** As much of a step as the laws read. */
export type Form = Pick<Step, 'circuit' | 'outputs'>;

interface Place {
  readonly node: Checked;
  readonly circuit: CheckedCircuit;
  readonly outputs: Step['outputs'];
  readonly fresh: Fresh;
}

/** An attempt gives the rewrite, or the reason why there is none. */
type Law = readonly [name: LawName, attempt: (place: Place) => Rewrite | string];

function local(law: LocalLaw): Law {
  return [
    law,
    ({ node, circuit, fresh }) =>
      law.targets(circuit).includes(node) ? applyLaw(law, circuit, [node], fresh) : law.whyNot(node, circuit),
  ];
}

function isIntegral({ operator, inputs }: Checked): boolean {
  return operator.memory === 'sums' && inputs.length > 0;
}

function cycleThrough({ node, circuit }: Place): Checked[] | undefined {
  const inputsOf = ({ inputs }: Checked): Checked[] => inputs;
  const component = new Set(components([node], inputsOf).at(-1));
  return isCyclic([...component], inputsOf)
    ? circuit.nodes.filter((other) => component.has(other))
    : undefined;
}

/** The side condition of Q ∘ ℐ = ℐ ∘ Q^Δ. */
function pushPast(members: readonly Checked[], isCycle: boolean, place: Place): Rewrite | string {
  const terminal = members.find(
    ({ operator: { role } }) => role === 'entry' || role === 'output' || role === 'frame',
  );
  if (terminal) return `ℐ passes operators, and “${terminal.id}” is not one.`;
  const feeds = [...new Set(members.flatMap(({ inputs }) => inputs))].filter(
    (feed) => !members.includes(feed),
  );
  const bare = feeds.filter((feed) => !isIntegral(feed));
  if (bare.length > 0) {
    const advice =
      place.outputs === 'same'
        ? 'Wrap the circuit first.'
        : !isCycle && cycleThrough(place)
          ? 'In a feedback loop, use the cycle rule.'
          : '';
    return `Every wire in must come from an ℐ, and there is none after ${named(bare)}. ${advice}`.trim();
  }
  const clock = feeds[0]?.clock ?? 0;
  if (feeds.some((feed) => feed.clock !== clock)) return `${named(feeds)} sum on different clocks.`;
  const edge = members.find(
    ({ inputClocks, wireClocks }) => clock >= Math.min(inputClocks.length, wireClocks.length),
  );
  if (edge) return `The clock of ${named(feeds)} ends at “${edge.id}”, so that ℐ cannot pass it.`;
  return chain(place.circuit, { ids: idsOf(members), isCycle }, place.fresh, clock);
}

function pushPastCycle(place: Place): Rewrite | string {
  const cycle = cycleThrough(place);
  return cycle ? pushPast(cycle, true, place) : `“${place.node.id}” is on no feedback loop.`;
}

function cancel({ node, circuit }: Place): Rewrite | string {
  const seconds = undoesItsInput(node) ? [node] : node.readers.filter(undoesItsInput);
  return (
    inversion(circuit, seconds) ??
    `“${node.id}” is not one of an ℐ and a 𝒟 that are side by side on one clock.`
  );
}

function makeSemiNaive({ node, circuit, fresh }: Place): Rewrite | string {
  const clocks = node.operator.role === 'frame' ? [...node.clocks, node.id] : node.clocks;
  if (clocks.length === 1) return `“${node.id}” is in no scope.`;
  const scope = clocks.at(-1)!;
  return (
    semiNaive(circuit, clocks.length - 1, fresh, scope) ?? `Nothing in “${scope}” lies between ↑ℐ and ↑𝒟.`
  );
}

function wrapOnce({ circuit, outputs, fresh }: Place): Rewrite | string {
  return outputs === 'same' ? wrap(circuit, fresh) : 'The circuit is wrapped already.';
}

function gather({ node: { id }, circuit }: Place): Rewrite | string {
  return associativity(circuit, new Set([id])) ?? `“${id}” is not a sum that only another sum reads.`;
}

/** Those that are most often wanted come first. */
const LAWS: readonly Law[] = [
  [CHAIN, (place) => pushPast([place.node], false, place)],
  ...[linear, bilinear, zeroCrossing].map(local),
  [INVERSION, cancel],
  [CYCLE, pushPastCycle],
  [WRAP, wrapOnce],
  [SEMI_NAIVE, makeSemiNaive],
  ...[consolidation, definition, fourTerms, nestedDistinct, binaryJoins, unfolding].map(local),
  [ASSOCIATIVITY, gather],
];

function placeOf({ circuit: drawn, outputs }: Form, id: string): Place | undefined {
  const circuit = withScopeClocksOnNodes(check(drawn));
  const node = circuit.byId.get(id);
  return node && { node, circuit, outputs, fresh: idSupply(drawn) };
}

export function lawsAt(form: Form, id: string): Offer[] {
  const place = placeOf(form, id);
  if (!place) return [];
  return LAWS.map(([{ rule, title, formula }, attempt]) => {
    const result = attempt(place);
    const applies = typeof result !== 'string';
    return { rule, title, formula, applies, reason: applies ? result.reason : result };
  });
}

/** The step after this one, unless the choice is not on offer. */
export function choose(step: Step, { node, rule }: Choice): Step | undefined {
  const place = placeOf(step, node);
  const result = place && LAWS.find(([name]) => name.rule === rule)?.[1](place);
  if (typeof result !== 'object') return undefined;
  return rule === WRAP.rule
    ? { ...result, outputs: 'changes', lifted: true }
    : { ...result, outputs: step.outputs, lifted: step.lifted };
}

/** The operators that are still given whole snapshots at each tick, in the order of the flow. */
export function recomputing({ nodes }: CheckedCircuit): string[] {
  const { labels } = labelWires(nodes);
  // An ℐ or a z⁻¹ that is given snapshots only keeps them.
  const computes = ({ operator: { memory }, inputs, incremental }: Checked): boolean =>
    memory === 'subtracts'
      ? inputs[0]!.algebra !== 'source'
      : !memory && inputs.length > 0 && !incremental.includes(0);
  const inOrder = components(nodes, ({ inputs }) => inputs).flat();
  return idsOf(
    inOrder.filter(
      (node) => computes(node) && node.inputs.every((input) => labels.get(input)![0] === 'snapshots'),
    ),
  );
}
