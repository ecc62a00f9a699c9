/** Documents of any size, for the tests and the benchmark of the page's speed. */

const ORDERS = [
  { name: 'id', type: 'integer' },
  { name: 'customer', type: 'integer' },
  { name: 'note', type: 'text' },
];
const CUSTOMERS = 100;

function range<T>(length: number, make: (i: number) => T): T[] {
  return Array.from({ length }, (_, i) => make(i));
}

const order = (id: number, note = 'old') => [id, id % CUSTOMERS, note];

/** A word that only the row inserted at this tick has. */
export const markOf = (tick: number) => `t${tick}.`;

/** Tick 0 loads the orders. Each later tick deletes one of them and inserts another. */
function orderTicks(rows: number, ticks: number) {
  const later = range(ticks, (i) => [
    [order(i), -1],
    [order(rows + i, markOf(i + 1)), 1],
  ]);
  return [range(rows, (id) => [order(id), 1]), ...later].map((orders) => ({ orders }));
}

/** Changes to orders, joined incrementally to customers. `stored` is the whole table. */
export function manyRows(rows: number, ticks: number) {
  const [first, ...later] = orderTicks(rows, ticks);
  const incremental = ['tick'];
  return {
    format: 'deltaboard',
    version: 1,
    title: `${rows} orders`,
    nodes: [
      { id: 'orders', op: 'table', columns: ORDERS, incremental },
      { id: 'customers', op: 'table', columns: [ORDERS[0]], incremental },
      { id: 'stored', op: 'integrate', inputs: ['orders'] },
      {
        id: 'joined',
        op: 'join',
        inputs: ['orders', 'customers'],
        on: 'l.customer = r.id',
        select: 'l.note, l.id',
        incremental,
      },
      { id: 'result', op: 'output', inputs: ['joined'] },
    ],
    ticks: [{ ...first, customers: range(CUSTOMERS, (id) => [[id], 1]) }, ...later],
    layout: {
      orders: [0, 96],
      customers: [0, 240],
      stored: [240, 0],
      joined: [240, 160],
      result: [520, 176],
    },
  };
}

/** A chain of filters from `orders` to `result`, in lines of 15, with the whole table `stored` beside its start. */
export function manyNodes(count: number, ticks: number) {
  const chain = ['orders', ...range(count - 3, (i) => `filter_${i}`), 'result'];
  return {
    format: 'deltaboard',
    version: 1,
    title: `${count} nodes`,
    nodes: [
      { id: 'orders', op: 'table', columns: ORDERS, incremental: ['tick'] },
      { id: 'stored', op: 'integrate', inputs: ['orders'] },
      ...chain.slice(1, -1).map((id, i) => ({ id, op: 'filter', inputs: [chain[i]], where: 'id >= 0' })),
      { id: 'result', op: 'output', inputs: [chain.at(-2)] },
    ],
    ticks: orderTicks(1000, ticks),
    layout: Object.fromEntries([
      ['stored', [200, -128]],
      ...chain.map((id, i) => [id, [(i % 15) * 200, Math.floor(i / 15) * 128]]),
    ]),
  };
}
