/** Wire types. They flow forwards from the sources; around a cycle they are guessed from its way in, then iterated to a fixed point. */
import { describeWireType, INTEGER_WIRE, type WireType } from '../algebra/wire-type.js';
import { selectNames } from '../expression/index.js';
import type { Behaviour } from '../operators/operator.js';
import { NodeError, Parameters } from '../operators/parameters.js';
import { components, isCyclic } from './graph.js';
import { wiredInputs, type Placed, type Report } from './structure.js';

/** Types only widen and names only move, so a cycle that needs more rounds than this has no type. */
const MOST_REVISIONS = 12;

export interface Typing {
  /** Also for nodes that are unfinished, where it is clear what they will carry. */
  readonly types: Map<Placed, WireType>;
  readonly behaviours: Map<Placed, Behaviour>;
}

function attempt(node: Placed, inputs: readonly WireType[]): Behaviour | NodeError {
  try {
    return node.operator.check(new Parameters(node.node, node.operator), inputs);
  } catch (error) {
    if (error instanceof NodeError) return error;
    throw error;
  }
}

/** The column names that a wire will have, where a select list upstream spells them out. */
function promisedNames(start: Placed | undefined): string[] | undefined {
  const seen = new Set<Placed>();
  let source = start;
  while (source?.operator.keepsType && seen.size < seen.add(source).size) source = source.inputs[0];
  const select = source?.node.select;
  return typeof select === 'string' ? selectNames(select) : undefined;
}

/** A node's type from whichever of its inputs are known so far. */
function guess(node: Placed, types: Map<Placed, WireType>): WireType | undefined {
  const inputs = node.inputs.map((input) => input && types.get(input));
  let fallback = node.operator.keepsType ? inputs.find(Boolean) : undefined;
  if (fallback && !inputs[0]) {
    const names = promisedNames(node.inputs[0]);
    const columns = fallback.columns.map((column, i) => ({ ...column, name: names?.[i] ?? column.name }));
    fallback = { ...fallback, columns };
  }
  if (!fallback && !inputs.every(Boolean)) return undefined;
  const result = attempt(
    node,
    inputs.map((type) => type ?? fallback!),
  );
  return result instanceof NodeError ? fallback : result.type;
}

function settleCycle(cycle: readonly Placed[], types: Map<Placed, WireType>, report: Report): void {
  const members = new Set(cycle);
  const revisions = new Map<Placed, number>();
  const propagate = (start: readonly Placed[]): void => {
    const waiting = new Set(start);
    for (const node of waiting) {
      waiting.delete(node);
      const [old, type] = [types.get(node), guess(node, types)];
      if (!type || (old && describeWireType(old) === describeWireType(type))) continue;
      revisions.set(node, (revisions.get(node) ?? 0) + 1);
      if (revisions.get(node)! > MOST_REVISIONS) {
        return report({
          severity: 'error',
          node: node.id,
          message: 'The columns change on each trip around this loop',
        });
      }
      types.set(node, type);
      for (const reader of node.readers) if (members.has(reader)) waiting.add(reader);
    }
  };
  propagate(cycle);

  const entrances = cycle.flatMap(({ inputs }) => inputs.filter((input) => !input || !members.has(input)));
  const untyped = cycle.filter((node) => !types.has(node));
  if (untyped.length < cycle.length || entrances.some((input) => !input || !types.has(input))) return;
  // Nothing that enters says what the loop carries. A counter is such a loop, and carries integers.
  const seed = untyped.find(({ operator }) => operator.memory === 'delays') ?? untyped[0]!;
  if (
    seed.readers.some(
      (reader) =>
        attempt(
          reader,
          reader.inputs.map(() => INTEGER_WIRE),
        ) instanceof NodeError,
    )
  ) {
    const message = 'Nothing says which columns this loop carries. Feed its starting rows in through a +';
    return report({ severity: 'error', node: seed.id, message });
  }
  types.set(seed, INTEGER_WIRE);
  propagate(seed.readers);
}

export function inferTypes(nodes: readonly Placed[], report: Report): Typing {
  const types = new Map<Placed, WireType>();
  const behaviours = new Map<Placed, Behaviour>();
  for (const component of components(nodes, wiredInputs)) {
    const isCycle = isCyclic(component, wiredInputs);
    if (isCycle) settleCycle(component, types, report);
    for (const node of component) {
      const inputs = node.inputs.map((input) => input && types.get(input));
      const result = inputs.every(Boolean) ? attempt(node, inputs as WireType[]) : undefined;
      if (result instanceof NodeError) {
        report({ severity: 'error', node: node.id, message: result.message, ...result.place });
      } else if (result) {
        behaviours.set(node, result);
      }
      const type = isCycle ? undefined : (behaviours.get(node)?.type ?? guess(node, types));
      if (type) types.set(node, type);
    }
  }
  return { types, behaviours };
}
