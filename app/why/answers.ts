/** In the worker: the latest trace is kept, so that showing more of its rows does not trace again. */
import { traceRow, type Cursor, type Lineage, type Simulation, type Subject } from '@deltaboard/engine';

const latest = new WeakMap<
  Simulation,
  { readonly question: string; readonly list: ReturnType<typeof traceRow> }
>();

export function lineageOf(
  run: Simulation,
  subject: Subject,
  cursor: Cursor,
  limit: number,
): Lineage | undefined {
  const question = JSON.stringify([subject, cursor, run.since]);
  // A tick that failed may since have been mended. One that has run never changes.
  if (cursor.tick >= run.ticks) return traceRow(run, subject, cursor)?.(limit);
  if (latest.get(run)?.question !== question)
    latest.set(run, { question, list: traceRow(run, subject, cursor) });
  return latest.get(run)!.list?.(limit);
}
