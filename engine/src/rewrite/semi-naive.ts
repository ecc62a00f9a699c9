/**
 * A naive loop is δ₀ → ↑ℐ → body → ↑𝒟 → ∫: its body already sits between an ℐ and a 𝒟 on the scope's clock. The cycle
 * law on that clock makes each iteration work only on what the last one found.
 */
import type { Checked, CheckedCircuit } from '../circuit/check.js';
import { reachable } from '../circuit/graph.js';
import { CYCLE } from './chain.js';
import { named, type Fresh, type LawName, type Rewrite } from './law.js';
import { pushIntegrals } from './push.js';

export const SEMI_NAIVE: LawName = { ...CYCLE, rule: 'semi-naive', title: 'Naive to semi-naive' };

/** The nodes that lead to one of the scope's 𝒟s and are fed, in the end, only by its ℐs. */
function sandwiched(derivatives: readonly Checked[], clock: number): Checked[] {
  const remembers = (node: Checked, memory: string): boolean =>
    node.operator.memory === memory && node.clock === clock;
  const isInside = (node: Checked): boolean => node.inputClocks.length > clock;
  const bodyBefore = (isAllowed: (node: Checked) => boolean): Set<Checked> => {
    const inputsOf = (node: Checked): Checked[] =>
      node.inputs.filter((input) => !remembers(input, 'sums') && isAllowed(input));
    return reachable(derivatives.flatMap(inputsOf), (node) => (isInside(node) ? inputsOf(node) : []));
  };
  const candidates = bodyBefore(() => true);
  const isFedOtherwise = (node: Checked): boolean =>
    !isInside(node) ||
    remembers(node, 'subtracts') ||
    node.operator.role === 'entry' ||
    node.operator.role === 'output';
  const excluded = reachable([...candidates].filter(isFedOtherwise), ({ readers }) =>
    readers.filter((reader) => candidates.has(reader)),
  );
  return [...bodyBefore((node) => !excluded.has(node))];
}

/** For all the scopes at one depth of nesting, or for one `scope` there. */
export function semiNaive(
  circuit: CheckedCircuit,
  clock: number,
  fresh: Fresh,
  scope?: string,
): Rewrite | undefined {
  const derivatives = circuit.nodes.filter(
    (node) =>
      node.operator.memory === 'subtracts' &&
      node.clock === clock &&
      (scope ?? node.clocks[clock]) === node.clocks[clock],
  );
  const found = new Set(sandwiched(derivatives, clock));
  const body = circuit.nodes.filter((node) => found.has(node));
  if (body.length === 0) return undefined;
  const scopes = [...new Set(body.map(({ clocks }) => clocks[clock]!))].map((id) => ({ id }));
  return {
    ...SEMI_NAIVE,
    reason:
      `In ${named(scopes)}, the body lies between ↑ℐ and ↑𝒟, so each iteration recomputes all that the earlier ones found. ` +
      `By the cycle rule on the scope’s clock, ↑ℐ moves past ${named(body)}, and an iteration sees only what is new.`,
    ...pushIntegrals(circuit, body, clock, fresh),
  };
}
