/** One contestant on one workload: bulk loads, then small ticks, then large ones, all on the same rows as the others. */
import type { Pairs, Tick } from './data.js';
import { heapUsed, median } from './measure.js';
import { usedBy, type Contestant, type Workload } from './workloads.js';

export type Entrant = () => Contestant | undefined | Promise<Contestant>;

export interface Trial {
  /** Milliseconds for the load, a two-row tick and a 1,000-row tick. */
  times: [number, number, number];
  heap: number;
  /** The result after the first few ticks, which every contestant runs however slow it is. */
  result: Map<string, number>;
}

const SIZES = [2, 1000];
const CHECKED_TICKS = 2;
const BUDGET_MS = Number(process.env.BENCH_BUDGET_MS ?? 1500);

/** Times at least one batch, and more until the budget is spent. */
async function sample(most: number, batch: () => Promise<number>): Promise<number> {
  const times: number[] = [];
  for (
    const end = performance.now() + BUDGET_MS;
    times.length < most && (times.length === 0 || performance.now() < end);
  ) {
    times.push(await batch());
  }
  return median(times);
}

/** Milliseconds a tick. A synchronous step is not awaited: that would cost as much as a small tick does. */
async function play(contestant: Contestant, ticks: Tick[], keep?: (changes: Pairs) => void): Promise<number> {
  for (const tick of ticks) await contestant.prepare?.(tick);
  const start = performance.now();
  for (const tick of ticks) {
    const changes = contestant.step(tick);
    if (changes instanceof Promise) await changes.then(keep);
    else keep?.(changes);
  }
  return (performance.now() - start) / ticks.length;
}

export async function runTrial(
  { data, sql }: Pick<Workload, 'data' | 'sql'>,
  enter: Entrant,
): Promise<Trial | undefined> {
  let contestant = await enter();
  if (!contestant) return undefined;
  const { recomputes } = contestant;

  const result = new Map<string, number>();
  let feed = data.feed();
  const checkedTimes: number[] = [];
  for (const tick of [
    usedBy(sql, feed.load),
    ...SIZES.flatMap((size) => Array.from({ length: CHECKED_TICKS }, () => feed.next(size))),
  ]) {
    let changes: Pairs = [];
    checkedTimes.push(await play(contestant, [tick], (pairs) => (changes = pairs)));
    if (recomputes) result.clear();
    for (const [row, weight] of changes) {
      const key = row.join();
      if (result.set(key, (result.get(key) ?? 0) + weight).get(key) === 0) result.delete(key);
    }
  }
  // A contestant this slow has long been warm, and would take minutes to measure again.
  const isSlow = checkedTimes[0]! > 2 * BUDGET_MS;

  let heap = 0;
  if (isSlow) {
    const loaded = heapUsed();
    contestant = undefined;
    const [load, ...ticks] = checkedTimes;
    return {
      times: [load!, median(ticks.slice(0, CHECKED_TICKS)), median(ticks.slice(CHECKED_TICKS))],
      heap: loaded - heapUsed(),
      result,
    };
  }
  const load = await sample(9, async () => {
    contestant = undefined;
    feed = data.feed();
    const empty = heapUsed();
    contestant = (await enter())!;
    const time = await play(contestant, [usedBy(sql, feed.load)]);
    heap = heapUsed() - empty;
    return time;
  });
  const times: number[] = [];
  for (const size of SIZES) {
    let batch = 1;
    times.push(
      await sample(size === 2 ? 300 : 100, async () => {
        const time = await play(
          contestant!,
          Array.from({ length: batch }, () => feed.next(size)),
        );
        // Ticks much quicker than the clock's own cost are timed in batches.
        if (!recomputes) batch = Math.max(1, Math.min(200, Math.floor(1 / time)));
        return time;
      }),
    );
  }
  return { times: [load, times[0]!, times[1]!], heap, result };
}

export function rowsThatDiffer(a: Trial, b: Trial): number {
  return [...new Set([...a.result.keys(), ...b.result.keys()])].filter(
    (key) => a.result.get(key) !== b.result.get(key),
  ).length;
}
