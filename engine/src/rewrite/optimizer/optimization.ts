import type { CheckedCircuit } from '../../circuit/check.js';
import { replaceNodes, type Replacement } from '../../circuit/replace.js';
import { idsOf, type Fresh, type Rewrite } from '../law.js';
import { OPTIMIZATIONS, type OptimizationName } from './names.js';

/** What an optimization would do to a circuit. */
export interface Proposal {
  readonly replacements: ReadonlyMap<string, Replacement>;
  readonly reason: string;
}

export interface Optimization {
  /** The law, in TeX. */
  readonly formula: string;
  /** With `onlyWhereItPays`, it leaves the places where the gain depends on the data. */
  propose(circuit: CheckedCircuit, fresh: Fresh, onlyWhereItPays: boolean): Proposal;
}

export function asRewrite(
  rule: OptimizationName,
  { formula }: Optimization,
  { circuit }: CheckedCircuit,
  { replacements, reason }: Proposal,
): Rewrite | undefined {
  if (replacements.size === 0) return undefined;
  const rewritten = replaceNodes(circuit, replacements);
  const drawn = new Set([...replacements.values()].flatMap(({ nodes, wire }) => wire ?? idsOf(nodes)));
  const after = idsOf(rewritten.nodes).filter((id) => drawn.has(id));
  return {
    rule,
    title: OPTIMIZATIONS[rule],
    formula,
    reason,
    circuit: rewritten,
    before: [...replacements.keys()],
    after,
  };
}
