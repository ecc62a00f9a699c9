/** What sharing, delta joins and parts save, as the engine counts rows and as the heap and the clock do. */
import {
  compileSql,
  incrementalize,
  scanAt,
  Simulation,
  start,
  type Circuit,
  type OptimizationName,
} from '../src/index.js';
import { shop, type Tick } from './data.js';
import { duration, heapOf, inTurns, megabytes, printTable, ratio, timed } from './measure.js';
import { shopWorkloads } from './workloads.js';

const ROWS = 100_000;
const count = (rows: number) => rows.toLocaleString('en');

function simulated(circuit: Circuit, load: Tick): Simulation {
  const simulation = new Simulation({ ...circuit, ticks: [load] });
  Array.from(simulation.runTo(0));
  return simulation;
}

function withAndWithout(title: string, views: string, law: OptimizationName): void {
  const data = shop(ROWS);
  const query = compileSql(data.schema + views);
  const forms = [[], [law]].map((optimize) => {
    const [circuit, feed] = [incrementalize(query, { optimize }), data.feed()];
    const { stored } = simulated(circuit, feed.load).cost(0)!;
    const loaded = () => {
      const run = start(circuit, { history: false });
      run.step(feed.load);
      return run;
    };
    const run = loaded();
    const tick = () => {
      const entries = feed.next(1000);
      return timed(() => run.step(entries));
    };
    return { stored, heap: heapOf(loaded), tick };
  });
  const times = inTurns(
    40,
    forms.map(({ tick }) => tick),
  );
  const row = (name: string, [before, after]: number[], show: (value: number) => string) => [
    name,
    show(before!),
    show(after!),
    ratio(after! / before!),
  ];
  printTable(
    title,
    ['', 'without', 'with', 'ratio'],
    [
      row(
        'rows stored',
        forms.map(({ stored }) => stored),
        count,
      ),
      row(
        'heap',
        forms.map(({ heap }) => heap),
        megabytes,
      ),
      row('a 1,000-row tick', times, duration),
    ],
  );
}

function skippedParts(): void {
  const events = Array.from({ length: ROWS }, (_, n): [(number | string)[], number] => [
    [n, new Date(Date.UTC(2026, 0, 1) + n * 1000).toISOString().slice(0, 19).replace('T', ' ')],
    1,
  ]);
  const reads = [`at >= '${events[ROWS * 0.99]![0][1]}'`, 'n % 100 = 0'].map((where) => {
    const circuit = compileSql(
      `CREATE TABLE events (n integer, at timestamp); CREATE VIEW v AS SELECT * FROM events WHERE ${where}`,
    );
    const filter = circuit.nodes.find(({ op }) => op === 'filter')!;
    const { read } = scanAt(simulated(circuit, { events }), filter.id, 0, 0, 0)!;
    const run = start(circuit, { history: false });
    run.step({ events });
    return {
      skipped: `${read.filter((isRead) => !isRead).length} of ${read.length}`,
      time: () => timed(() => run.step({})),
    };
  });
  const times = inTurns(
    40,
    reads.map(({ time }) => time),
  );
  const rows = ['the last 1% by time', 'every hundredth row'].map((name, i) => [
    name,
    reads[i]!.skipped,
    duration(times[i]!),
  ]);
  printTable('Reading 1% of a table in time order', ['rows wanted', 'parts skipped', 'time'], rows);
}

export function optimizations(): void {
  const tenJoins = Array.from(
    { length: 10 },
    (_, i) =>
      `CREATE VIEW v${i} AS SELECT o.${i % 2 ? 'id' : 'amount'}, c.name FROM orders o JOIN customers c ON o.customer = c.id WHERE c.region = ${i};`,
  );
  withAndWithout('Ten joins on one table and key: a shared index', tenJoins.join(''), 'shared-index');
  const { sql } = shopWorkloads(ROWS).find(({ query }) => query === 'threeWay')!;
  withAndWithout(
    'A join of 100,000, 10,000 and 100 rows: a delta join',
    `CREATE VIEW v AS ${sql}`,
    'delta-join',
  );
  skippedParts();
}
