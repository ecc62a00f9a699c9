/** Any wire that a scope's nodes read, as a matrix over that scope's iterations. */
import type { Cursor, Matrix, Range, Simulation, Summary } from '@deltaboard/engine';
import { span } from '../values/range.js';

export type Iterations = Cursor['iterations'];

function summaryOf(
  shown: Simulation,
  id: string,
  cursor: Cursor,
  search: string | undefined,
): Summary | undefined {
  const summary = shown.summary(id, cursor);
  if (search === undefined || !summary || summary.integer !== undefined) return summary;
  const rows = shown.rows(id, cursor, { offset: 0, limit: Number.MAX_SAFE_INTEGER, search })?.rows ?? [];
  const negative = rows.filter(({ weight }) => weight < 0).length;
  return { positive: rows.length - negative, negative };
}

/** The simulation knows the matrices of the scope's own nodes. A wire from outside, or from an inner ∫, is read cell by cell. */
export function matrixOf(
  shown: Simulation,
  id: string,
  scope: string,
  at: Iterations,
  ticks: Range,
  iterations: Range,
  search: string | undefined,
): Matrix {
  const node = shown.drawn.byId.get(id);
  const inside = node?.wireClocks.at(-1) === scope;
  if (inside && node.operator.role !== 'leave')
    return shown.matrix(id, { tick: 0, iterations: at }, ticks, iterations, search);

  const lengths = span(ticks).map((tick) => (inside ? shown.iterations(scope, { tick, iterations: at }) : 1));
  const width = Math.max(0, ...lengths);
  const rows = span(ticks).map((tick, row) => ({
    tick,
    ran: lengths[row]!,
    cells: span({ from: iterations.from, to: Math.min(iterations.to, width) }).flatMap(
      (iteration) => summaryOf(shown, id, { tick, iterations: { ...at, [scope]: iteration } }, search) ?? [],
    ),
  }));
  return { width, rows };
}
