/** Which parts of a stored table a filter read at one tick, and the statistics that decided it, as plain data. */
import { formatValue, type SqlType } from '../algebra/sql/index.js';
import type { Range } from '../expression/ranges/range.js';
import { Scan, type PartVerdict } from '../operators/kernels/scan.js';
import type { Simulation } from './simulation.js';

export interface ShownPart {
  readonly rows: number;
  readonly verdict: PartVerdict['verdict'];
  /** A line for each column that the condition reads, or for each field of one that is jsonb. */
  readonly statistics: readonly string[];
}

export interface ShownScan {
  /** For every part, whether it was read. */
  readonly read: readonly boolean[];
  /** The parts from `from` on. */
  readonly parts: readonly ShownPart[];
}

function describe(
  name: string,
  { values, fields, mayBeNull }: Range,
  type: SqlType,
  nulls?: number,
): string[] {
  if (fields?.size) return [...fields].flatMap(([key, field]) => describe(`${name} → ${key}`, field, type));
  if (typeof values === 'string') return [`${name}: only NULL`];
  const [low, high] = [values.low, values.high].map((end) => formatValue(end, type));
  const missing = mayBeNull ? `, ${nulls ?? 'some'} NULL` : '';
  return [`${name}: ${low === high ? low : `${low} to ${high}`}${missing}`];
}

/** Nothing where the input was read whole. */
export function scanAt(
  simulation: Simulation,
  id: string,
  tick: number,
  from: number,
  count: number,
): ShownScan | undefined {
  const filter = simulation.wire(id);
  const scan = filter && simulation.history.note(filter, tick);
  if (!(scan instanceof Scan)) return undefined;
  const { columns } = filter!.type;
  return {
    read: scan.parts.map(({ verdict }) => verdict !== 'skipped'),
    parts: scan.parts.slice(from, from + count).map(({ rows, verdict, statistics }) => ({
      rows,
      verdict,
      statistics: statistics.flatMap(({ column, range, nulls }) =>
        describe(columns[column]!.name, range, columns[column]!.type, nulls),
      ),
    })),
  };
}
