/**
 * Whether each wire carries snapshots or changes, on each of its clocks. A label is a reading of the circuit, for
 * people: it may warn, and nothing else depends on it.
 */
import type { Label } from '../operators/operator.js';
import type { Diagnostic } from './diagnostic.js';
import { components, isCyclic, reachable } from './graph.js';
import { wiredInputs, type Placed } from './structure.js';

function has(node: Placed | undefined, memory: string, clock: number): boolean {
  return node?.operator.memory === memory && node.clock === clock;
}

/** The sums in cycles that are ℐ drawn by hand: changes go in, and a z⁻¹ brings the total back. */
function handmadeIntegrals(nodes: readonly Placed[], clock: number): Set<Placed> {
  const worksOnChanges = (node: Placed): boolean =>
    node.incremental.includes(clock) ||
    has(node, 'subtracts', clock) ||
    has(node, 'sums', clock) ||
    node.readers.some(({ operator, clocks }) => operator.role === 'leave' && clocks.length === clock + 1);
  const cycles = components(nodes, wiredInputs).filter(
    (cycle) =>
      isCyclic(cycle, wiredInputs) &&
      cycle.some((node) => has(node, 'delays', clock)) &&
      !cycle.some(worksOnChanges),
  );
  return new Set(cycles.flat().filter(({ operator }) => operator.variadic));
}

/** A node's label where it does not just follow its inputs. */
function ownLabel(node: Placed, clock: number, integrals: Set<Placed>): Label | undefined {
  const [first, second] = node.inputs;
  const isHandmadeDerivative =
    node.node.op === 'minus' && has(second, 'delays', clock) && second!.inputs[0] === first;
  const entersHere = node.operator.role === 'enter' && node.clocks.length === clock + 1;
  const isMadeIncremental =
    node.incremental.includes(clock) && (node.operator.algebra !== 'linear' || !node.operator.memory);
  if (isMadeIncremental || has(node, 'subtracts', clock) || isHandmadeDerivative || entersHere)
    return 'changes';
  // An input is whatever it is used as, and 𝒟 is applied to snapshots.
  const isDifferentiated =
    node.operator.role === 'entry' && node.readers.some((reader) => has(reader, 'subtracts', clock));
  return has(node, 'sums', clock) || integrals.has(node) || isDifferentiated
    ? 'snapshots'
    : node.operator.label;
}

function warningsAt(node: Placed, changes: Set<Placed>, integrals: Set<Placed>): Diagnostic[] {
  const { id, operator, incremental, inputs, inputClocks } = node;
  const port = inputs.findIndex((input) => input && changes.has(input));
  if (port < 0 || incremental.includes(0)) return [];
  const mend = {
    label: 'Add ℐ',
    insert: [{ op: 'integrate', scope: inputClocks.slice(1).at(-1), clock: 'tick' }],
  };
  if (operator.algebra === 'keyed') {
    const message = `${operator.name} is given changes, so it sees only this tick’s rows. It usually needs snapshots`;
    return [{ severity: 'warning', node: id, port, message, mend }];
  }
  const isSnapshot = (input: Placed | undefined): boolean =>
    input?.operator.memory === 'sums' && !changes.has(input);
  if (!operator.variadic || integrals.has(node) || !inputs.some(isSnapshot)) return [];
  return [{ severity: 'warning', node: id, port, message: 'This adds changes to a snapshot', mend }];
}

export function labelWires(nodes: readonly Placed[]): {
  labels: Map<Placed, Label[]>;
  warnings: Diagnostic[];
} {
  const labels = new Map(nodes.map((node): [Placed, Label[]] => [node, []]));
  let warnings: Diagnostic[] = [];
  for (let clock = 0; nodes.some(({ wireClocks }) => wireClocks.length > clock); clock++) {
    const wires = nodes.filter(({ wireClocks }) => wireClocks.length > clock);
    const integrals = handmadeIntegrals(wires, clock);
    const own = new Map(wires.map((node) => [node, ownLabel(node, clock, integrals)]));
    const changes = reachable(
      wires.filter((node) => own.get(node) === 'changes'),
      ({ readers }) => readers.filter((reader) => own.has(reader) && own.get(reader) === undefined),
    );
    for (const node of wires) labels.get(node)!.push(changes.has(node) ? 'changes' : 'snapshots');
    if (clock === 0) warnings = wires.flatMap((node) => warningsAt(node, changes, integrals));
  }
  return { labels, warnings };
}
