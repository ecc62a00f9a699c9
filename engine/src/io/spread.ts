/** Which tick each record of a file goes into, counted from the first that is fed. */
import type { Json } from '../algebra/json.js';
import { valueReader } from '../algebra/sql/index.js';
import { compareValues } from '../algebra/value.js';
import { pastLimit } from '../circuit/limits.js';
import type { TypedField } from './columns.js';
import type { Listing } from './listing.js';
import { refuse, type Spread } from './options.js';

export const MOST_SPREAD_TICKS = 100_000;

export interface Schedule {
  readonly ticks: number;
  tickOf(record: number): number;
}

export interface ValueColumn extends TypedField {
  readonly values: readonly Json[];
}

/** A column of ticks gives their numbers. Any other gives a tick to each of its values, in ascending order. */
function byColumn(listing: Listing, { use, heading, position, type, values }: ValueColumn): Schedule {
  const bad = values.findIndex((value) => value === null || (use === 'tick' && (value as number) < 0));
  if (bad >= 0) {
    const cause = values[bad] === null ? 'has no value' : 'is negative';
    refuse(
      `"${heading}" ${cause} here, so the row has no tick.`,
      listing.placeOf(listing.body[bad]!, position),
    );
  }
  if (use === 'tick') {
    const last = values.reduce((latest: number, value) => Math.max(latest, Number(value)), 0);
    return { ticks: last + 1, tickOf: (record) => values[record] as number };
  }
  const read = valueReader(type);
  const sorted = [...new Set(values)].map((json) => ({ json, value: read(json) }));
  sorted.sort((a, b) => compareValues(a.value, b.value));
  const ranks = new Map<Json, number>();
  let ticks = 0;
  sorted.forEach(({ json, value }, i) => {
    if (i === 0 || compareValues(sorted[i - 1]!.value, value) !== 0) ticks++;
    ranks.set(json, ticks - 1);
  });
  return { ticks, tickOf: (record) => ranks.get(values[record]!)! };
}

function scheduleFor(listing: Listing, spread: Spread, column: ValueColumn | undefined): Schedule {
  const { body, batches, format } = listing;
  if (column && format === 'Debezium changes')
    refuse('Events must stay in their order. Spread them by count or by batch, not by a column.');
  if (column) return byColumn(listing, column);
  if (spread === 'batches') {
    if (batches === undefined) refuse(`Only JSON files have batches, and this is ${format}.`);
    const ticks = body.reduce((most, { batch }) => Math.max(most, batch! + 1), batches);
    return { ticks, tickOf: (record) => body[record]!.batch! };
  }
  const size = typeof spread === 'object' && 'rows' in spread ? spread.rows : Infinity;
  const first = body[0]?.change ?? 0;
  const tickOf = (record: number): number => Math.floor(((body[record]?.change ?? record) - first) / size);
  return { ticks: tickOf(body.length - 1) + 1, tickOf };
}

/** There is always a first tick. */
export function schedule(listing: Listing, spread: Spread, column: ValueColumn | undefined): Schedule {
  const { ticks, tickOf } = scheduleFor(listing, spread, column);
  if (ticks > MOST_SPREAD_TICKS) refuse(`${pastLimit('The rows would fill', MOST_SPREAD_TICKS, 'ticks')}.`);
  return { ticks: Math.max(ticks, 1), tickOf };
}
