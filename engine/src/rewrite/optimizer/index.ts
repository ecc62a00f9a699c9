/**
 * Laws that make Q^Δ cheaper and leave its outputs, and the ticks at which it fails, as they are. They run after the
 * chain rule, so the circuits before and after each can be measured against one another.
 */
import type { CheckedCircuit } from '../../circuit/check.js';
import type { Fresh, Rewrite } from '../law.js';
import { deltaJoins } from './delta-join.js';
import { folding } from './folding.js';
import { merging } from './merging.js';
import { OPTIMIZATIONS, type OptimizationName } from './names.js';
import { asRewrite, type Optimization } from './optimization.js';
import { pruning } from './pruning.js';
import { pushdown } from './pushdown.js';
import { sharing } from './sharing.js';

export { OPTIMIZATIONS, type OptimizationName };

const LAWS: Record<OptimizationName, Optimization> = {
  'constant-folding': folding,
  'filter-pushdown': pushdown,
  'column-pruning': pruning,
  'common-subcircuits': merging,
  'shared-index': sharing,
  'delta-join': deltaJoins,
};

export type Pass = (circuit: CheckedCircuit, fresh: Fresh) => Rewrite | undefined;

/** Those chosen, wherever they apply; or with no choice, all of them where they pay. */
export function optimizerPasses(chosen?: readonly OptimizationName[]): Pass[] {
  const names = Object.keys(OPTIMIZATIONS) as OptimizationName[];
  const unknown = chosen?.find((name) => !names.includes(name));
  if (unknown !== undefined)
    throw new RangeError(`There is no optimization called "${unknown}". There are: ${names.join(', ')}`);
  return names
    .filter((name) => chosen?.includes(name) ?? true)
    .map(
      (name) => (circuit, fresh) =>
        asRewrite(name, LAWS[name], circuit, LAWS[name].propose(circuit, fresh, !chosen)),
    );
}
