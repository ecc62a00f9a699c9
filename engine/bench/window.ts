/** A sliding window over an endless stream: at each tick the clock moves on, and ten rows enter as ten leave. */
import { compileSql, incrementalize, start } from '../src/index.js';
import { duration, heapUsed, inTurns, megabytes, printTable, ratio, timed } from './measure.js';

const ROWS_A_SECOND = 10;

function windowOf(seconds: number) {
  const view = compileSql(`CREATE TABLE events (id bigint, ms bigint);
    CREATE VIEW v AS SELECT id FROM events WHERE ms <= mz_now() AND mz_now() < ms + ${seconds * 1000}`);
  const run = start(incrementalize(view), { history: false });
  let second = 0;
  const nextTick = () => ({
    now: [[[new Date(++second * 1000).toISOString().slice(0, 19)], 1]],
    events: Array.from({ length: ROWS_A_SECOND }, (_, i) => [[second * ROWS_A_SECOND + i, second * 1000], 1]),
  });
  /** Milliseconds a tick. */
  return (count: number) => {
    const ticks = Array.from({ length: count }, nextTick);
    return timed(() => ticks.forEach((tick) => run.step(tick))) / count;
  };
}

export function slidingWindow(): void {
  const [small, large] = [100, 10_000].map((seconds) => {
    const play = windowOf(seconds);
    play(seconds);
    return play;
  });
  const times = inTurns(50, [() => small!(100), () => large!(100)]);
  printTable(
    'A tick of a sliding window',
    ['1,000 rows in it', '100,000 rows in it', 'ratio'],
    [[...times.map(duration), ratio(times[1]! / times[0]!)]],
  );

  const empty = heapUsed();
  const play = windowOf(5000);
  const heaps = [1, 9].map((rounds) => {
    for (let round = 0; round < rounds; round++) play(10_000);
    return heapUsed() - empty;
  });
  printTable(
    'Heap of a window of 50,000 rows',
    ['after 100,000 rows', 'after 1,000,000', 'ratio'],
    [[...heaps.map(megabytes), ratio(heaps[1]! / heaps[0]!)]],
  );
  play(1);
}
