/** The incremental forms of an operator that is linear in each of its two inputs: ⋈ and ×. */
import type { Checked } from '../circuit/check.js';
import { onClock, withIncremental, without, type Replacement } from '../circuit/replace.js';
import { Sketch } from '../operators/sketch.js';
import { named, wrongClocks, type Fresh, type LocalLaw } from './law.js';

/** A node's incremental clocks, innermost first, each once. */
function clocksOf({ incremental }: Checked): number[] {
  return [...new Set(incremental)].sort((a, b) => b - a);
}

/** A wire, and the part of a name that says what has been done to it. */
interface Operand {
  readonly id: string;
  readonly name: string;
}

interface Tools {
  sum(operand: Operand, clock: number, suffix?: string): Operand;
  old(operand: Operand, clock: number): Operand;
}

/** Replaces a node by a sum of terms, each a copy of it that is no longer incremental on the `expanded` clocks. */
function sumOfTerms(
  target: Checked,
  expanded: readonly number[],
  fresh: Fresh,
  terms: (a: Operand, b: Operand, tools: Tools) => Record<string, readonly [Operand, Operand]>,
): Replacement {
  const { node, clocks, inputs, incremental } = target;
  const sketch = new Sketch(node, fresh);
  // A self-join asks for the same ℐ twice, and gets one.
  const drawn = new Map<string, Operand>();
  const draw = (op: string, { id, name }: Operand, clock: number, suffix: string): Operand => {
    const key = `${op} ${clock} ${id}`;
    const longer = `${name}_${suffix}`;
    if (!drawn.has(key))
      drawn.set(key, { id: sketch.add(longer, op, [id], onClock(clocks, clock)), name: longer });
    return drawn.get(key)!;
  };
  const pairs = terms(
    { id: inputs[0]!.id, name: 'l' },
    { id: inputs[1]!.id, name: 'r' },
    {
      sum: (operand, clock, suffix = 'sum') => draw('integrate', operand, clock, suffix),
      old: (operand, clock) => draw('delay', operand, clock, 'old'),
    },
  );
  const copy = withIncremental(
    node,
    without(incremental, expanded).map((clock) => clocks[clock]!),
  );
  const products = Object.entries(pairs).map(([name, [l, r]]) =>
    sketch.add(name, node.op, [l.id, r.id], copy),
  );
  return { nodes: sketch.finish(sketch.add('terms', 'plus', products)) };
}

function whyNot(node: Checked): string {
  return node.algebra === 'bilinear'
    ? wrongClocks(node)
    : `${node.operator.name} is not a product of two inputs, as ⋈ and × are.`;
}

export const bilinear: LocalLaw = {
  rule: 'bilinear',
  title: 'Bilinear: three terms',
  formula: String.raw`(a \bowtie b)^\Delta = a \bowtie b + z^{-1}\mathcal{I}a \bowtie b + a \bowtie z^{-1}\mathcal{I}b`,
  isShownSingly: true,
  targets: ({ nodes }) => nodes.filter((node) => node.algebra === 'bilinear' && clocksOf(node).length === 1),
  reason: (targets) =>
    `In ${named(targets)} a new pair is new with new, old with new, or new with old. ` +
    'Each side’s past is kept by an ℐ, and every term has a change in it, so none rereads both tables.',
  whyNot,
  replacer: (_, fresh) => (target) => {
    const clock = target.incremental[0]!;
    return sumOfTerms(target, [clock], fresh, (a, b, { sum, old }) => ({
      old_new: [old(sum(a, clock), clock), b],
      new_new: [a, b],
      new_old: [a, old(sum(b, clock), clock)],
    }));
  },
};

/** Three terms on each of two clocks would make nine. Collected, they are four. */
export const fourTerms: LocalLaw = {
  rule: 'nested-bilinear',
  title: 'Bilinear on two clocks: four terms',
  formula: String.raw`\begin{aligned} ({\uparrow}(a \bowtie b)^\Delta)^\Delta ={}& z^{-1}\mathcal{I}a \bowtie {\uparrow}z^{-1}{\uparrow}\mathcal{I}b \\ {}+{}& \mathcal{I}{\uparrow}\mathcal{I}a \bowtie b \\ {}+{}& {\uparrow}\mathcal{I}a \bowtie z^{-1}\mathcal{I}b \\ {}+{}& a \bowtie {\uparrow}z^{-1}\mathcal{I}{\uparrow}\mathcal{I}b \end{aligned}`,
  isShownSingly: true,
  targets: ({ nodes }) => nodes.filter((node) => node.algebra === 'bilinear' && clocksOf(node).length > 1),
  reason: (targets) =>
    `In ${named(targets)} the bilinear law applies on two clocks, which gives nine terms. ` +
    'Collected they are four: one for each way of sharing the latest tick and the latest iteration between the two sides.',
  whyNot,
  replacer: (_, fresh) => (target) => {
    const [inner, outer] = clocksOf(target) as [number, number];
    return sumOfTerms(target, [inner, outer], fresh, (a, b, { sum, old }) => {
      const down = (operand: Operand): Operand => sum(operand, outer, 't');
      const along = (operand: Operand): Operand => sum(operand, inner, 'j');
      return {
        term1: [old(down(a), outer), old(along(b), inner)],
        term2: [down(along(a)), b],
        term3: [along(a), old(down(b), outer)],
        term4: [a, old(down(along(b)), inner)],
      };
    });
  },
};
