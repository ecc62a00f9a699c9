/** How costs grow: with the rows stored, with the rows loaded, and with the size of the circuit. */
import { readFileSync } from 'node:fs';
import { analyze, circuitOf, incrementalize, parseCircuit, start, type CircuitNode } from '../src/index.js';
import { deltaboard } from './contestants/deltaboard.js';
import { shop } from './data.js';
import { duration, heapOf, inTurns, megabytes, printTable, ratio, timed } from './measure.js';
import { shopWorkloads, usedBy } from './workloads.js';

function growth(name: string, [small, large]: number[], show = duration): string[] {
  return [name, show(small!), show(large!), ratio(large! / small!)];
}

function perTick<T>(makeTick: () => T, step: (tick: T) => unknown): () => number {
  return () => {
    const ticks = Array.from({ length: 100 }, makeTick);
    return timed(() => ticks.forEach((tick) => step(tick))) / ticks.length;
  };
}

export function expandedCircuit(): void {
  const circuit = parseCircuit(readFileSync('engine/test/cases/join-distinct-expanded.json', 'utf8'));
  const rows = [false, true].map((history) => {
    const measures = [1000, 100_000].map((size) => {
      const run = start(circuit, { history });
      const load = (last: number) => Array.from({ length: size }, (_, id) => [[id, id, last], 1]);
      run.step({ t: load(3), r: load(6) });
      let count = 0;
      // A new row that joins, and at the next tick its deletion.
      const oneRow = () => ({ t: [[[((count >> 1) * 7919) % size, -1, 3], count++ % 2 ? -1 : 1]] });
      return perTick(oneRow, (tick) => run.step(tick));
    });
    return growth(`history ${history ? 'on' : 'off'}`, inTurns(200, measures));
  });
  printTable('A one-row tick through Figure 1', ['', '1,000 rows', '100,000 rows', 'ratio'], rows);
}

const VIEWS = {
  min: 'SELECT min(amount) FROM orders',
  'top-k': 'SELECT id, amount FROM orders ORDER BY amount, id LIMIT 10',
  'count distinct': 'SELECT count(DISTINCT amount) FROM orders',
  'outer join': 'SELECT c.name, o.amount FROM customers c LEFT JOIN orders o ON o.customer = c.id',
  'NOT EXISTS':
    'SELECT name FROM customers c WHERE NOT EXISTS (SELECT FROM orders o WHERE o.customer = c.id AND o.amount > 900000)',
};

export function smallChanges(): void {
  const rows = Object.entries(VIEWS).map(([name, sql]) => {
    const measures = [2000, 100_000].map((size) => {
      const data = shop(size);
      const [feed, { step }] = [data.feed(), deltaboard({ data, sql })];
      step(usedBy(sql, feed.load));
      // The least amount of all comes and goes too, so that min and top-k lose their best row.
      let count = 0;
      return perTick(
        () => ({ orders: feed.next(2).orders!.concat([[[-1, 0, -1], count++ % 2 ? -1 : 1]]) }),
        step,
      );
    });
    return growth(name, inTurns(100, measures));
  });
  printTable('A three-row change to a SQL view', ['view', '2,000 rows', '100,000 rows', 'ratio'], rows);
}

export function tenTimesTheRows(): void {
  const sizes = [100_000, 1_000_000].map(shopWorkloads);
  const rows = sizes[0]!.map(({ name }, position) => {
    const heaps = [0, 0];
    const measures = sizes.map((workloads, size) => {
      const workload = workloads[position]!;
      const load = usedBy(workload.sql, workload.data.feed().load);
      heaps[size] = heapOf(() => {
        const contestant = deltaboard(workload);
        contestant.step(load);
        return contestant;
      });
      return () => {
        const contestant = deltaboard(workload);
        gc!();
        return timed(() => contestant.step(load));
      };
    });
    return [
      ...growth(name, inTurns(3, measures)),
      ...(heaps[1]! > 1e6 ? growth('', heaps, megabytes).slice(1) : ['–', '–', '–']),
    ];
  });
  printTable(
    'Ten times the rows',
    ['load', '100,000', '1,000,000', 'ratio', 'heap, 100,000', '1,000,000', 'ratio'],
    rows,
  );
}

function chainOf(size: number) {
  const columns = ['k', 'v'].map((name) => ({ name, type: 'integer' }));
  const nodes: CircuitNode[] = [{ id: 'n0', op: 'table', columns }];
  for (let i = 1; i < size; i++) {
    const [id, last] = [`n${i}`, `n${i - 1}`];
    const kinds = [
      { id, op: 'filter', inputs: [last], where: `v > ${i}` },
      { id, op: 'map', inputs: [last], select: `k, v + ${i} AS v` },
      { id, op: 'join', inputs: [last, 'n0'], on: 'l.k = r.k', select: 'l.k, r.v' },
      { id, op: 'distinct', inputs: [last] },
      { id, op: 'minus', inputs: [last, 'n0'] },
    ];
    nodes.push(kinds[i % kinds.length]!);
  }
  return circuitOf([...nodes, { id: 'out', op: 'output', inputs: [`n${size - 1}`] }]);
}

export function tenTimesTheNodes(): void {
  const circuits = [300, 3000].map(chainOf);
  const rows = Object.entries({ check: analyze, incrementalize, start }).map(([name, action]) =>
    growth(
      name,
      inTurns(
        9,
        circuits.map((circuit) => () => timed(() => action(circuit))),
      ),
    ),
  );
  printTable('Ten times the nodes', ['', '300 nodes', '3,000 nodes', 'ratio'], rows);
}
