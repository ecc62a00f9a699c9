/** One tick, a node at a time, in the order in which the engine works: loops are unrolled, and z⁻¹ acts twice. */
import type { Checked } from '../../circuit/check.js';
import { schedule, type Pass, type Task } from '../../runtime/schedule.js';
import type { Simulation } from '../simulation.js';
import type { Cursor, Summary } from '../views.js';

interface Turn extends Task {
  readonly cursor: Cursor;
}

export interface Move {
  /** Its place among the tick's moves, from 0, and how many there are. */
  readonly index: number;
  readonly count: number;
  readonly node: string;
  /** A z⁻¹ emits what it holds before its input is known, and absorbs that later. */
  readonly kind: Task['kind'];
  readonly cursor: Cursor;
  /** None for a z⁻¹ that emits, or for an ∫, which has read its input all through the loop. */
  readonly inputs: readonly { readonly id: string; readonly summary?: Summary }[];
  /** None where the tick failed before it. */
  readonly output?: Summary;
  /** How a wire of snapshots differs from the tick before. */
  readonly change?: Summary;
  /** The value of each wire that has been computed so far. In a loop: during this iteration. */
  readonly wires: ReadonlyMap<string, Summary | undefined>;
}

function isLeave({ operator }: Checked): boolean {
  return operator.role === 'leave';
}

function* turns(simulation: Simulation, body: readonly (Task | Pass)[], cursor: Cursor): Generator<Turn> {
  for (const item of body) {
    if (item.kind !== 'pass') {
      if (!isLeave(item.node)) yield { ...item, cursor };
      continue;
    }
    const count = simulation.iterations(item.scope, cursor);
    const at = (index: number): Cursor => ({
      ...cursor,
      iterations: { ...cursor.iterations, [item.scope]: index },
    });
    for (let index = 0; index < count; index++) yield* turns(simulation, item.body, at(index));
    for (const task of item.body)
      if (task.kind === 'step' && isLeave(task.node)) yield { ...task, cursor: at(Math.max(0, count - 1)) };
  }
}

/** The move at an index, or the last one. */
export function moveOf(simulation: Simulation, tick: number, wanted: number): Move | undefined {
  const fired = new Map<Checked, Cursor>();
  let current: Turn | undefined;
  let total = 0;
  for (const turn of turns(simulation, schedule(simulation.drawn.nodes), { tick })) {
    if (total++ > wanted) continue;
    current = turn;
    if (turn.kind === 'step') fired.set(turn.node, turn.cursor);
  }
  if (!current) return undefined;
  const { node, kind, cursor } = current;
  const { id, operator, inputs } = node;
  const read = isLeave(node) || (kind === 'step' && operator.memory === 'delays') ? [] : inputs;
  const isCurrent = ([{ wireClocks }, then]: [Checked, Cursor]): boolean =>
    wireClocks.every(
      (scope) =>
        cursor.iterations?.[scope] === undefined || cursor.iterations[scope] === then.iterations?.[scope],
    );
  return {
    index: Math.min(wanted, total - 1),
    count: total,
    node: id,
    kind,
    cursor,
    inputs: read.map((input) => ({ id: input.id, summary: simulation.summary(input.id, cursor) })),
    output: simulation.summary(id, cursor),
    change: simulation.labelOf(id, 0) === 'snapshots' ? simulation.changeSummary(id, cursor) : undefined,
    wires: new Map(
      [...fired].filter(isCurrent).map(([wire, then]) => [wire.id, simulation.summary(wire.id, then)]),
    ),
  };
}
