/**
 * Whether each wire carries snapshots or changes, on each of its clocks. A label is a reading of the circuit, for
 * people: it may warn, and nothing else depends on it.
 */
import type { Label } from '../operators/operator.js';
import type { Diagnostic, Mend } from './diagnostic.js';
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
  return new Set(cycles.flat().filter(({ operator }) => operator.variadic && operator.algebra === 'linear'));
}

/** A node's label where it does not just follow its inputs. */
function ownLabel(node: Placed, clock: number, integrals: Set<Placed>): Label | undefined {
  const differentiates = (reader: Placed): boolean => {
    const [first, second] = reader.inputs;
    const isByHand =
      reader.node.op === 'minus' && has(second, 'delays', clock) && second!.inputs[0] === first;
    return isByHand || has(reader, 'subtracts', clock);
  };
  const entersHere = node.operator.role === 'enter' && node.clocks.length === clock + 1;
  const isMadeIncremental =
    node.incremental.includes(clock) && (node.operator.algebra !== 'linear' || !node.operator.memory);
  if (isMadeIncremental || differentiates(node) || entersHere) return 'changes';
  // An input is whatever it is used as, and 𝒟 is applied to snapshots.
  const isDifferentiated = node.operator.role === 'entry' && node.readers.some(differentiates);
  return has(node, 'sums', clock) || integrals.has(node) || isDifferentiated
    ? 'snapshots'
    : node.operator.label;
}

/** What an operator misses when it is given changes on a clock, if anything. */
function misuse(
  node: Placed,
  clock: number,
  changes: Set<Placed>,
  integrals: Set<Placed>,
): string | undefined {
  const { algebra, name, family, variadic } = node.operator;
  const inputs = wiredInputs(node);
  const step = clock === 0 ? 'tick' : 'iteration';
  if (algebra === 'keyed')
    return `${name} is given changes, so it sees only this ${step}’s rows. It usually needs snapshots`;
  if (algebra === 'linear') {
    const isSnapshot = (input: Placed): boolean => input.operator.memory === 'sums' && !changes.has(input);
    const mixes = clock === 0 && variadic && !integrals.has(node) && inputs.some(isSnapshot);
    return mixes ? 'This adds changes to a snapshot' : undefined;
  }
  // Changes joined with a snapshot are a stream's look-ups, and a join that is added to others is one of its terms.
  const isTerm = node.readers.some(
    (sum) =>
      sum.operator.algebra === 'linear' &&
      sum.inputs.some(
        (other) => other !== node && other?.node.on === node.node.on && other?.operator === node.operator,
      ),
  );
  const joins = (algebra === 'bilinear' || algebra === 'multilinear') && family !== 'Arithmetic';
  return joins && !isTerm && inputs.every((input) => changes.has(input))
    ? `${name} is given only changes, so it misses the pairs of a new row and a row from an earlier ${step}`
    : undefined;
}

function warningsAt(node: Placed, clock: number, changes: Set<Placed>, integrals: Set<Placed>): Diagnostic[] {
  const { id, operator, incremental, inputs, inputClocks } = node;
  const ports = inputs.flatMap((input, port) => (input && changes.has(input) ? [port] : []));
  const message = ports.length > 0 && !incremental.includes(clock) && misuse(node, clock, changes, integrals);
  if (!message) return [];
  // One ℐ would not do for several wires, and a loop that is fed changes is meant to work on them.
  const staysOnChanges =
    operator.algebra !== 'linear' &&
    ports.length === inputs.length &&
    (ports.length > 1 || inputClocks.length > 1);
  const mend: Mend = staysOnChanges
    ? { label: 'Make it incremental', incremental: inputClocks[clock]!, insert: [] }
    : {
        label: 'Add ℐ',
        insert: [{ op: 'integrate', scope: inputClocks.slice(1).at(-1), clock: inputClocks[clock]! }],
      };
  return [{ severity: 'warning', node: id, port: ports[0]!, message, mend }];
}

export function labelWires(nodes: readonly Placed[]): {
  labels: Map<Placed, Label[]>;
  warnings: Diagnostic[];
} {
  const labels = new Map(nodes.map((node): [Placed, Label[]] => [node, []]));
  const warnings: Diagnostic[] = [];
  for (let clock = 0; nodes.some(({ wireClocks }) => wireClocks.length > clock); clock++) {
    const wires = nodes.filter(({ wireClocks }) => wireClocks.length > clock);
    const integrals = handmadeIntegrals(wires, clock);
    const own = new Map(wires.map((node) => [node, ownLabel(node, clock, integrals)]));
    const changes = reachable(
      wires.filter((node) => own.get(node) === 'changes'),
      ({ readers }) => readers.filter((reader) => own.has(reader) && own.get(reader) === undefined),
    );
    for (const node of wires) labels.get(node)!.push(changes.has(node) ? 'changes' : 'snapshots');
    warnings.push(...wires.flatMap((node) => warningsAt(node, clock, changes, integrals)));
  }
  return { labels, warnings };
}
