/** One contestant on one workload: bulk loads, then small ticks, then large ones, all on the same rows as the others. */
import type { Pairs, Tick } from './data.js';
import { heapUsed, median } from './measure.js';
import { usedBy, type Contestant, type Workload } from './workloads.js';

export type Entrant = () => Contestant | undefined | Promise<Contestant>;

export interface Trial {
  /** Milliseconds for the load, a two-row tick and a 1,000-row tick. */
  times: number[];
  heap: number;
  /** The result after the first few ticks, which every contestant runs however slow it is. */
  result: Map<string, number>;
}

const SIZES = [2, 1000];
const CHECKED_TICKS = 2;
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
  const result = new Map<string, number>();
  const feed = data.feed();
  const times: number[] = [];
  const ticks = SIZES.flatMap((size) => Array.from({ length: CHECKED_TICKS }, () => feed.next(size)));
  for (const tick of [usedBy(sql, feed.load), ...ticks]) {
    let changes: Pairs = [];
    times.push(await play(contestant, [tick], (pairs) => (changes = pairs)));
    if (contestant.recomputes) result.clear();
    for (const [row, weight] of changes) {
      const key = row.join();
      if (result.set(key, (result.get(key) ?? 0) + weight).get(key) === 0) result.delete(key);
    }
  }
  const [load, ...rest] = times;
  return { result, times: [load!, median(rest.slice(0, CHECKED_TICKS)), median(rest.slice(CHECKED_TICKS))] };
}

async function timedPass({ data, sql }: Subject, enter: Entrant): Promise<number[]> {
  let contestant: Contestant | undefined;
  let feed = data.feed();
  const times = [
    await sample(9, async () => {
      [contestant, feed] = [await enter(), data.feed()];
      gc!();
      return play(contestant!, [usedBy(sql, feed.load)]);
    }),
  ];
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
    times.push(await sample(size === 2 ? 400 : 100, nextBatch));
  }
  return times;
}

/** What is freed when a loaded contestant is let go, the input rows that it kept included. */
async function heapHeld({ data, sql }: Subject, enter: Entrant): Promise<number> {
  const held: Contestant[] = [];
  await (async () => {
    held.push((await enter())!);
    await play(held[0]!, [usedBy(sql, data.feed().load), {}]);
  })();
  await new Promise(setImmediate);
  const loaded = heapUsed();
  held.pop();
  return loaded - heapUsed();
}

export async function runTrial(subject: Subject, enter: Entrant): Promise<Trial | undefined> {
  const first = await Promise.resolve(enter()).then(
    (contestant) => contestant && checkedPass(subject, contestant),
  );
  if (!first) return undefined;
  // A contestant this slow has long been warm, and would take minutes to measure again.
  const times = first.times[0]! > 3 * BUDGET_MS ? first.times : await timedPass(subject, enter);
  return { times, heap: await heapHeld(subject, enter), result: first.result };
}

export function rowsThatDiffer(a: Trial, b: Trial): number {
  return [...new Set([...a.result.keys(), ...b.result.keys()])].filter(
    (key) => a.result.get(key) !== b.result.get(key),
  ).length;
}
