/**
 * distinct(Q(distinct(i))) = distinct(Q(i)) for Q made of σ, π, + and ⋈.
 *
 * Side condition: no weight that enters Q is negative, and nothing but Q and the later distinct reads the wires in
 * between. Then only which rows are present matters on those wires, and the first distinct does not change that.
 */
import type { Checked, CheckedCircuit } from '../circuit/check.js';
import { components, reachable } from '../circuit/graph.js';
import { mayBeNegative } from '../circuit/signs.js';
import { agreeing, idsOf, named, type LocalLaw, type Rewrite } from './law.js';

function isDistinct({ node, incremental }: Checked): boolean {
  return node.op === 'distinct' && incremental.length === 0;
}

/** For each distinct that another follows, why it must stay, or `undefined` where it can go. */
function verdicts({ nodes }: CheckedCircuit): Map<Checked, string | undefined> {
  const negative = mayBeNegative(nodes);
  const known = new Map<Checked, string | undefined>();

  /** Why the weights on a wire matter. */
  function obstacle(wire: Checked): string | undefined {
    if (!known.has(wire)) {
      const found =
        wire.readers.length === 0 ? `“${wire.id}” would change` : wire.readers.map(obstacleAt).find(Boolean);
      known.set(wire, found);
    }
    return known.get(wire);
  }

  function obstacleAt(reader: Checked): string | undefined {
    if (isDistinct(reader)) return undefined;
    const { id, operator, incremental, algebra, inputs } = reader;
    if (!operator.ignoresCounts || (incremental.length > 0 && algebra !== 'linear')) {
      const subtracts =
        algebra === 'linear' && !operator.nonNegative && !operator.memory && operator.keepsType;
      return subtracts
        ? `“${id}” subtracts, so the number of copies matters`
        : `“${id}” would see other weights`;
    }
    const signed = inputs.find((input) => negative.has(input));
    return signed ? `“${id}” also reads “${signed.id}”, whose weights may be negative` : obstacle(reader);
  }

  const isStateless = ({ operator, algebra }: Checked): boolean =>
    !operator.memory && !operator.role && ['linear', 'bilinear', 'multilinear'].includes(algebra);
  // Readers first, so that a long chain is answered from `known` and not by ever deeper calls.
  components(nodes, (node) => node.readers.filter(isStateless))
    .flat()
    .forEach(obstacle);
  const distincts = nodes.filter(isDistinct);
  const followed = reachable(
    distincts.flatMap(({ inputs }) => inputs),
    (node) => (isStateless(node) ? node.inputs : []),
  );
  return new Map(
    distincts
      .filter((node) => followed.has(node))
      .map((node) => [
        node,
        negative.has(node.inputs[0]!) ? 'its input may carry negative weights' : obstacle(node),
      ]),
  );
}

export const consolidation: LocalLaw = {
  rule: 'distinct-consolidation',
  title: 'Consolidate distincts',
  formula: String.raw`\mathrm{distinct}(Q(\mathrm{distinct}(i))) = \mathrm{distinct}(Q(i)) \quad \text{if } i \ge 0`,
  isShownSingly: true,
  targets: (circuit) => [...verdicts(circuit)].filter(([, why]) => why === undefined).map(([node]) => node),
  reason: (targets) =>
    `${named(targets)} can go: no weight there is negative, and only σ, π, + and ⋈ lie between ` +
    `${agreeing(targets, 'it', 'them')} and a later distinct. Each distinct that goes is a table less to store.`,
  whyNot(node, circuit) {
    if (!isDistinct(node)) return `“${node.id}” is not a distinct on snapshots.`;
    return `“${node.id}” must stay: ${verdicts(circuit).get(node) ?? 'no other distinct follows with only σ, π, + and ⋈ between'}.`;
  },
  replacer: () => (target) => ({ nodes: [], wire: target.inputs[0]!.id }),
};

/** A step that changes nothing, and says why the law does not apply where one might expect it to. */
export function distinctsThatStay(circuit: CheckedCircuit): Rewrite | undefined {
  const kept = [...verdicts(circuit)];
  if (kept.length === 0) return undefined;
  const ids = idsOf(kept.map(([node]) => node));
  return {
    rule: consolidation.rule,
    title: agreeing(kept, 'A distinct that must stay', 'Distincts that must stay'),
    formula: consolidation.formula,
    reason: kept.map(([{ id }, why]) => `“${id}” stays although another distinct follows: ${why}.`).join(' '),
    circuit: circuit.circuit,
    before: ids,
    after: ids,
  };
}
