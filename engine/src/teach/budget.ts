/** What one row's change costs a circuit, once its sources hold many. Work is counted in rows, and never timed. */
import { DataError } from '../algebra/errors.js';
import type { Json } from '../algebra/json.js';
import type { SqlType } from '../algebra/sql/index.js';
import { wireReader } from '../algebra/wire-type.js';
import { check, type Checked } from '../circuit/check.js';
import { CircuitError } from '../circuit/diagnostic.js';
import type { Circuit, Entries } from '../circuit/document.js';
import { plainValues, readableAs, seededRandom } from '../inspect/equivalence/random-ticks.js';
import { Simulation } from '../inspect/simulation.js';
import type { Budget } from './format.js';

/** A row shares values only with those of its block, so joins, groups and graphs' components stay small. */
const BLOCK = 4;
const CHANGED_ROWS = 4;
const DAY_MILLISECONDS = 86_400_000;

function nthValue(type: SqlType, n: number): Json {
  const day = new Date(n * DAY_MILLISECONDS).toISOString().slice(0, 10);
  const plain = plainValues(type);
  return readableAs(type, [String(n), day, `{${n}}`])[0] ?? plain[n % plain.length] ?? null;
}

/** The first column is a key. Rows that a table's constraints refuse are left out. */
function rowsFor({ type, behaviour }: Checked, count: number, below: (bound: number) => number): Json[] {
  const [read, admit] = [wireReader(type), behaviour.guard?.()];
  const rows = Array.from({ length: count }, (_, n) =>
    type.columns.map((column, i) => nthValue(column.type, i === 0 ? n : n - (n % BLOCK) + below(BLOCK))),
  );
  return rows.filter((row) => {
    try {
      admit?.(read([[row, 1]]));
      return true;
    } catch (error) {
      if (error instanceof DataError) return false;
      throw error;
    }
  });
}

/** Tick 0 loads each source. Each later tick deletes one row, or puts it back. */
export function workload(circuit: Circuit, count: number): Entries[] {
  const below = seededRandom(1);
  const loaded = check(circuit)
    .nodes.filter(
      ({ operator, clocks, type }) =>
        operator.role === 'entry' && clocks.length === 1 && type.kind === 'zset',
    )
    .map((source) => ({ id: source.id, rows: rowsFor(source, count, below) }));
  const changes = loaded.flatMap(({ id, rows }) =>
    rows.slice(-CHANGED_ROWS).flatMap((row) => [-1, 1].map((weight) => ({ [id]: [[row, weight]] }))),
  );
  return [Object.fromEntries(loaded.map(({ id, rows }) => [id, rows.map((row) => [row, 1])])), ...changes];
}

export interface Work {
  /** How many rows each source was loaded with. */
  readonly rows: number;
  /** The input up to the costliest tick after the load. */
  readonly ticks: readonly Entries[];
  readonly touched: number;
  /** The node that touched the most. */
  readonly node: string | undefined;
}

export function workOf(circuit: Circuit, rows: number): Work {
  const ticks = workload(circuit, rows);
  const run = new Simulation({ ...circuit, ticks });
  Array.from(run.runTo(ticks.length - 1));
  if (run.failure) throw new CircuitError([run.failure]);
  const costs = ticks.map((_, tick) => (tick === 0 ? 0 : (run.cost(tick)?.touched ?? 0)));
  const touched = Math.max(...costs);
  const tick = costs.indexOf(touched);
  const share = ({ id }: Checked): number => run.cost(tick, id)?.touched ?? 0;
  const [busiest] = run.drawn.nodes.toSorted((a, b) => share(b) - share(a));
  return { rows, ticks: ticks.slice(0, tick + 1), touched, node: busiest?.id };
}

/** The work on the budget's rows, or on the first of 1, 2, 4, … rows that already breaks the budget. */
export function workWithin(circuit: Circuit, budget: Budget): Work {
  for (let rows = 1; ; rows *= 2) {
    const work = workOf(circuit, Math.min(rows, budget.rows));
    if (work.touched > budget.touched || rows >= budget.rows) return work;
  }
}
