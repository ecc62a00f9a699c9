/** One contestant on one workload: bulk loads, then small ticks, then large ones, all on the same rows as the others. */
import type { Pairs, Tick } from './data.js';
import { heapUsed, median } from './measure.js';
import { GaveUp, usedBy, type Contestant, type Workload } from './workloads.js';

export type Entrant = () => Contestant | undefined | Promise<Contestant>;

export interface Trial {
  /** Milliseconds for the load, a two-row tick and a 1,000-row tick. Infinite where it gave up. */
  times: number[];
  heap: number;
  /** The result after the load, after a small tick and after a large one, as far as it got. */
  results: Map<string, number>[];
}

const SLOW_MS = 5000;
const SIZES = [2, 1000];
const BUDGET_MS = Number(process.env.BENCH_BUDGET_MS ?? 1500);

/** Times a few batches, and more until the budget is spent. */
async function sample(most: number, batch: () => Promise<number>): Promise<number> {
  const times: number[] = [];
  const end = performance.now() + BUDGET_MS;
  while (times.length < 3 || (times.length < most && performance.now() < end)) times.push(await batch());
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

type Subject = Pick<Workload, 'data' | 'sql'>;

/** The first pass, which also warms the code up. */
async function checkedPass({ data, sql }: Subject, contestant: Contestant) {
  const results: Trial['results'] = [];
  const times = [Infinity, Infinity, Infinity];
  const feed = data.feed();
  try {
    for (const tick of [usedBy(sql, feed.load), ...SIZES.map((size) => feed.next(size))]) {
      let changes: Pairs = [];
      times[results.length] = await play(contestant, [tick], (pairs) => (changes = pairs));
      const result = new Map(contestant.recomputes ? [] : results.at(-1));
      for (const [row, weight] of changes) {
        const key = row.join();
        if (result.set(key, (result.get(key) ?? 0) + weight).get(key) === 0) result.delete(key);
      }
      results.push(result);
    }
  } catch (error) {
    if (!(error instanceof GaveUp)) throw error;
  }
  return { results, times };
}

/** Yields each phase's median in turn. */
async function* timedPass({ data, sql }: Subject, enter: Entrant): AsyncGenerator<number> {
  let contestant: Contestant | undefined;
  let feed = data.feed();
  yield sample(9, async () => {
    [contestant, feed] = [await enter(), data.feed()];
    gc!();
    return play(contestant!, [usedBy(sql, feed.load)]);
  });
  for (const size of SIZES) {
    let batch = 1;
    const nextBatch = async () => {
      const time = await play(
        contestant!,
        Array.from({ length: batch }, () => feed.next(size)),
      );
      // Ticks much quicker than the clock's own cost are timed in batches.
      if (!contestant!.recomputes) batch = Math.max(1, Math.min(200, Math.floor(1 / time)));
      return time;
    };
    yield sample(size === 2 ? 400 : 100, nextBatch);
  }
}

/** What a loaded contestant adds to the heap, the input rows that it keeps included. */
async function heapHeld({ data, sql }: Subject, enter: Entrant): Promise<number> {
  const held: Contestant[] = [];
  const heapWithAnother = async () => {
    held.push((await enter())!);
    await play(held.at(-1)!, [usedBy(sql, data.feed().load), {}]);
    await new Promise(setImmediate);
    return heapUsed();
  };
  // A first one displaces whatever earlier runs had left reachable from compiled code.
  const withOne = await heapWithAnother();
  return (await heapWithAnother()) - withOne;
}

export async function runTrial(subject: Subject, enter: Entrant, weigh: boolean): Promise<Trial | undefined> {
  const first = await Promise.resolve(enter()).then(
    (contestant) => contestant && checkedPass(subject, contestant),
  );
  if (!first) return undefined;
  // A contestant this slow has long been warm, and would take minutes to measure again.
  const isSlow = Math.max(...first.times) > SLOW_MS;
  const medians: number[] = [];
  try {
    if (!isSlow) for await (const time of timedPass(subject, enter)) medians.push(time);
  } catch (error) {
    if (!(error instanceof GaveUp)) throw error;
  }
  return {
    // Where there is no median, the one tick of the first pass stands in.
    times: first.times.map((time, phase) => medians[phase] ?? time),
    heap: weigh ? await heapHeld(subject, enter) : NaN,
    results: first.results,
  };
}

/** The most rows in which two results differ at any tick that both reached. */
export function rowsThatDiffer(ours: Trial, theirs: Trial): number {
  const counts = theirs.results.map((b, tick) => {
    const a = ours.results[tick]!;
    return [...new Set([...a.keys(), ...b.keys()])].filter((key) => a.get(key) !== b.get(key)).length;
  });
  return Math.max(0, ...counts);
}
