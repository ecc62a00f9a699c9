import { operators, type CircuitNode, type Operator } from '@deltaboard/engine';
import { Group } from './group.js';

const LIFT = '↑';
const MOST_SIGNS = 3;

/** A collapsed subcircuit shows the first few signs of what it holds. */
function signsOf({ parts }: Group): string {
  const glyphs = [...parts.values()].flatMap(({ op }) => operators.get(op)?.glyph ?? []);
  const signs = [...new Set(glyphs)].filter((glyph) => !/[a-z]{3}/i.test(glyph));
  return signs.length === 0 ? '…' : signs.slice(0, MOST_SIGNS).join(' ');
}

/** How many of the node's clocks, from the outermost, the operator is lifted over rather than acts on. */
function liftsOf(operator: Operator, node: CircuitNode, clocks: readonly string[]): number {
  if (operator.role === 'entry' || operator.role === 'output' || operator.ports.length === 0) return 0;
  if (!operator.memory && !operator.role) return clocks.length;
  const clock = clocks.indexOf(node.clock as string);
  return clock < 0 ? clocks.length - 1 : clock;
}

/**
 * A node as the paper writes it, such as `↑z⁻¹` or `(↑(↑⋈)^Δ)^Δ`. `clocks` are the node's, outermost first.
 * The arrows on a pointwise operator are left out until the circuit is `lifted`, and on + and − always.
 */
export function notationOf(node: CircuitNode, clocks: readonly string[], lifted: boolean): string {
  if (node instanceof Group) return signsOf(node);
  const operator = operators.get(node.op);
  if (!operator) return '?';
  const incremental = clocks.map((clock) => node.incremental?.includes(clock) ?? false);
  const isGroupOperation = operator.family === 'Arithmetic' && operator.algebra === 'linear';
  const showsLifts =
    operator.memory !== undefined || incremental.includes(true) || (lifted && !isGroupOperation);
  if (!showsLifts) return operator.glyph;

  const lifts = liftsOf(operator, node, clocks);
  let text = operator.glyph.replace(LIFT, '');
  for (let depth = clocks.length - 1; depth >= 0; depth--) {
    if (depth < lifts) text = LIFT + text;
    if (incremental[depth]) text = /^[^↑(⁻₀^]+$/u.test(text) ? `${text}^Δ` : `(${text})^Δ`;
  }
  return text;
}
