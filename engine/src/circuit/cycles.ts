/** Every cycle must pass through a z⁻¹ on the clock of the innermost scope that holds all of it, or on a clock outside that. */
import { components, isCyclic } from './graph.js';
import { isStrictOn, wiredInputs, type Placed, type Report } from './structure.js';

const MOST_NAMED = 8;

/** The wire on which a z⁻¹ reads best: from the cycle's result, back to where the cycle is entered. */
function feedbackWire(
  cycle: ReadonlySet<Placed>,
  level: number,
): { reader: Placed; port: number } | undefined {
  const isOutside = (node: Placed | undefined): boolean => !node || !cycle.has(node);
  const wires = [...cycle].flatMap((reader) =>
    reader.inputs.flatMap((source, port) => {
      if (!source || !cycle.has(source) || source.wireClocks.length !== level + 1) return [];
      return [{ reader, port, merit: 2 * +reader.inputs.some(isOutside) + +source.readers.some(isOutside) }];
    }),
  );
  return wires.sort((a, b) => b.merit - a.merit)[0];
}

export function checkCycles(nodes: readonly Placed[], report: Report): void {
  const depth = nodes.reduce((deepest, { wireClocks }) => Math.max(deepest, wireClocks.length), 0);
  for (let level = 0; level < depth; level++) {
    const isWithin = (node: Placed): boolean => node.wireClocks.length > level;
    const dependencies = (node: Placed): Placed[] =>
      isStrictOn(node, level) ? [] : wiredInputs(node).filter(isWithin);
    for (const component of components(nodes.filter(isWithin), dependencies)) {
      // A cycle with no wire at this level lies in a deeper scope, and is judged there.
      const wire = isCyclic(component, dependencies) && feedbackWire(new Set(component), level);
      if (!wire) continue;
      const scope = level > 0 ? wire.reader.inputClocks[level] : undefined;
      const names = component.toReversed().map(({ id }) => id);
      const through = names.slice(0, MOST_NAMED).join(', ') + (names.length > MOST_NAMED ? ', …' : '');
      const hasInnerDelay = component.some(({ operator }) => operator.memory === 'delays');
      const clock = hasInnerDelay
        ? ` on the clock of ${scope === undefined ? 'the tick' : `"${scope}"`}`
        : '';
      report({
        severity: 'error',
        node: wire.reader.id,
        port: wire.port,
        message: `This loop has no delay${clock}: the cycle through ${through} needs a z⁻¹`,
        mend: { label: 'Add z⁻¹', insert: [{ op: 'delay', scope }] },
      });
    }
  }
}
