/** Runs a circuit for the values on one wire, whole, keeping no history. */
import { BIGINT, type Column } from '../algebra/sql/index.js';
import { integerOf, ZSet } from '../algebra/zset.js';
import { check } from '../circuit/check.js';
import { CircuitError } from '../circuit/diagnostic.js';
import type { Circuit } from '../circuit/document.js';
import { freshId } from '../circuit/edit.js';
import { labelWires } from '../circuit/labels.js';
import { Machine } from '../runtime/machine.js';
import type { Sheet } from '../trace/sheet.js';
import { VALUE } from './tables.js';

export interface Probe {
  /** No two have the same name in any case. An integer is the one row of a table of one column. */
  readonly columns: readonly Column[];
  readonly isInteger: boolean;
  /** Around the wire, the outermost first. */
  readonly scopes: readonly string[];
  readonly isChanges: boolean;
  /** The rows at each of the first ticks, in a list for each scope. */
  sheets(ticks: number): Generator<[tick: number, sheet: Sheet<ZSet>]>;
}

function apart(columns: readonly Column[]): Column[] {
  const taken = new Set<string>();
  return columns.map((column) => {
    const name = freshId(column.name, (id) => taken.has(id.toLowerCase()));
    taken.add(name.toLowerCase());
    return { ...column, name };
  });
}

export function probe(circuit: Circuit, id: string): Probe {
  const { nodes, byId } = check(circuit);
  const wire = nodes.find((node) => node.id === id);
  if (!wire) throw CircuitError.of({ message: `There is no wire called "${id}"` });
  const scopes = wire.wireClocks.slice(1);
  const output = {
    id: freshId(id, (name) => byId.has(name)),
    op: 'output',
    inputs: [id],
    scope: scopes.at(-1),
  };
  const isInteger = wire.type.kind === 'integer';
  const copy = (sheet: Sheet<ZSet>): Sheet<ZSet> =>
    Array.isArray(sheet)
      ? sheet.map(copy)
      : isInteger
        ? ZSet.of([[[integerOf(sheet)], 1]])
        : new ZSet().addAll(sheet);
  return {
    columns: isInteger ? [{ name: VALUE, type: BIGINT }] : apart(wire.type.columns),
    isInteger,
    scopes,
    isChanges: !isInteger && labelWires(nodes).labels.get(wire)![0] === 'changes',
    *sheets(ticks) {
      const probed = check({ ...circuit, nodes: [...circuit.nodes, output] });
      const machine = new Machine(probed, { history: 0, results: true });
      const place = machine.plan.outputs.findIndex(({ node }) => node.id === output.id);
      for (let tick = 0; tick < ticks; tick++)
        yield [tick, copy(machine.step(circuit.ticks?.[tick] ?? {})[place]!)];
    },
  };
}
