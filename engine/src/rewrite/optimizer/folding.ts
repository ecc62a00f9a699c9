import type { Checked } from '../../circuit/check.js';
import type { Replacement } from '../../circuit/replace.js';
import { build, conjunctsOf, fold, isLiteral } from '../../expression/index.js';
import { named } from '../law.js';
import { blockOf, headingOf, withCondition, withItems } from './block.js';
import type { Optimization } from './optimization.js';

function folded(target: Checked): Replacement | undefined {
  const block = blockOf(target);
  if (!block) return undefined;
  let { node } = target;
  const items = block.items.map(({ name, expr }) => ({ name, expr: fold(expr) }));
  if (items.some(({ expr }, i) => expr !== block.items[i]!.expr))
    node = withItems(node, headingOf(target), items);

  // A join's keys are computed for every row whatever else its condition says, so there each conjunct folds alone.
  const isWhole = node.op === 'filter' && block.conjuncts.length > 1;
  const given = isWhole ? [build.connective('and', block.conjuncts)] : block.conjuncts;
  const conjuncts = given.map(fold).filter((conjunct) => !isLiteral(conjunct, true));
  if (node.op === 'filter' && conjuncts.length === 0) return { nodes: [], wire: target.inputs[0]!.id };
  if (given.some((conjunct, i) => conjunct !== conjuncts[i]))
    node = withCondition(node, headingOf(target), conjuncts.flatMap(conjunctsOf));
  return node === target.node ? undefined : { nodes: [node] };
}

export const folding: Optimization = {
  formula: String.raw`f(c_1, \dots, c_n) = c \quad \text{unless it fails}`,
  propose({ nodes }) {
    const replacements = new Map<string, Replacement>();
    for (const node of nodes) {
      const replacement = folded(node);
      if (replacement) replacements.set(node.id, replacement);
    }
    const reason =
      `In ${named(nodes.filter(({ id }) => replacements.has(id)))}, what is the same for every row is worked out now. ` +
      'A constant that fails, such as 1 / 0, stays until a row reaches it, and x * 0 stays because x may be NULL.';
    return { replacements, reason };
  },
};
