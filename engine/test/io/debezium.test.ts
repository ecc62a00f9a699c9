import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readTable } from '../../src/io/index.js';
import { subtract } from '../support/changes.js';
import { declare, lines, outcomes } from './support.js';

const columns = declare({ id: 'integer', city: 'text' });
const keyed = { into: { name: 'people', constraints: 'NOT NULL city, PRIMARY KEY ("id")' } };
const [oslo, rome] = [
  { id: 1, city: 'Oslo' },
  { id: 1, city: 'Rome' },
];
const event = (op, before, after, source = {}) => ({ before, after, source, op, ts_ms: 1 });
const read = (events, options?, declared = columns) =>
  readTable(lines(...events), declared, options).rows.map(([row, weight]) => `${weight} ${row}`);

const MOVED = ['1 1,Oslo', '-1 1,Oslo', '1 1,Rome', '-1 1,Rome'];

test('before is −1 and after is +1, bare or under payload, and tombstones are skipped', () => {
  const events = [event('r', null, oslo), event('u', oslo, rome), event('d', rome, null), null];
  expect(read(events)).toEqual(MOVED);
  expect(read(events.map((payload) => ({ schema: null, payload })))).toEqual(MOVED);
  expect(read([null, ...events.map((payload) => ({ payload }))])).toEqual(MOVED);
  expect(readTable(lines(...events)).columns).toEqual(columns);
});

test.each([[{ id: 1 }], [{ id: 1, city: null }], [{ id: 1, city: '' }]])(
  'the old row is found by its key in %j',
  (before) => {
    expect(read([event('c', null, oslo), event('u', null, rome), event('d', before, null)], keyed)).toEqual(
      MOVED,
    );
  },
);

test('without a primary key, a part of a row finds the one row that has it', () => {
  const events = [
    event('c', null, oslo),
    event('u', { id: 1 }, rome),
    event('d', { id: 1, city: null }, null),
  ];
  expect(read(events)).toEqual(MOVED);
});

test('an update without the old row asks for the key', () => {
  const events = [event('c', null, { id: 1 }), event('u', null, { id: 1 })];
  expect(outcomes((options) => read(events, options, declare({ id: 'integer' })))).toEqual({
    'key id': ['1 1', '-1 1', '1 1'],
  });
});

test('rows that the table already holds are found, and truncated', () => {
  const into = {
    ...keyed.into,
    held: [
      [[1, 'Oslo'], 1],
      [[2, 'Bern'], 1],
    ],
  };
  expect(read([event('u', null, rome), { op: 't', source: {} }], { into })).toEqual([
    '-1 1,Oslo',
    '1 1,Rome',
    '-1 2,Bern',
    '-1 1,Rome',
  ]);
});

test('a row sent again replaces itself, and a value left out of an update is kept', () => {
  const unchanged = { id: 1, city: '__debezium_unavailable_value' };
  const changes = read([event('c', null, oslo), event('r', null, oslo), event('u', null, unchanged)], keyed);
  expect(changes).toEqual(['1 1,Oslo', '-1 1,Oslo', '1 1,Oslo', '-1 1,Oslo', '1 1,Oslo']);
});

test('of several tables, the one that is fed is read', () => {
  const events = [
    event('c', null, { x: 'y' }, { table: 'other' }),
    event('c', null, oslo, { table: 'people' }),
  ];
  expect(read(events, keyed)).toEqual(['1 1,Oslo']);
  expect(() => read(events)).toThrow('holds the tables "other", "people"');
});

test('an update stays in one tick, and a transaction can be a tick', () => {
  const text = lines(
    event('c', null, oslo, { txId: 7 }),
    event('u', oslo, rome, { txId: 7 }),
    event('d', rome, null, { txId: 9 }),
  );
  const sizes = (spread) => readTable(text, columns, { spread }).ticks.map((rows) => rows.length);
  expect(sizes({ rows: 1 })).toEqual([1, 2, 1]);
  expect(sizes('batches')).toEqual([3, 1]);
});

test('the schema says how dates and decimals are written', () => {
  const fields = [
    { field: 'day', name: 'io.debezium.time.Date' },
    { field: 'at', name: 'io.debezium.time.MicroTimestamp' },
    { field: 'price', name: 'org.apache.kafka.connect.data.Decimal', parameters: { scale: '2' } },
    { field: 'debt', name: 'io.debezium.data.VariableScaleDecimal' },
  ];
  const bytes = (value) => Buffer.from(Int16Array.of(value).buffer).reverse().toString('base64');
  const after = {
    day: 20526,
    at: 1773480600000001,
    price: bytes(4990),
    debt: { scale: 1, value: bytes(-5) },
  };
  const payload = event('c', null, after);
  expect(readTable(lines({ schema: { fields: [{ field: 'after', fields }] }, payload }))).toMatchObject({
    columns: declare({ day: 'date', at: 'timestamp', price: 'numeric', debt: 'numeric' }),
    rows: [[['2026-03-14', '2026-03-14 09:30:00.000001', '49.90', '-0.5'], 1]],
  });
  const dates = declare({ day: 'date', at: 'timestamp' });
  expect(outcomes((options) => read([payload], options, dates))).toEqual({
    'epoch microseconds': ['1 2026-03-14,2026-03-14 09:30:00.000001'],
  });
});

test.each([
  [event('d', { id: 9 }, null), /line 2, column 11: .*id = 9, but none is in the table/],
  [event('u', null, { id: 9, city: 'x' }), /line 2.*id = 9, but none/],
  [event('d', null, null), /line 2.*no row in "before"/],
  [event('x', null, rome), /line 2.*"op" is c, r, u, d or t/],
])('%j is refused', (bad, message) =>
  expect(() => read([event('c', null, oslo), bad], keyed)).toThrow(message),
);

test('the changes of any history sum to the table that it leaves', () => {
  const step = fc.record({
    id: fc.nat(3),
    city: fc.option(fc.constantFrom('a', 'b')),
    kind: fc.nat(9),
    logs: fc.nat(2),
  });
  const property = fc.property(fc.array(step, { minLength: 1, maxLength: 30 }), (steps) => {
    const table = new Map();
    const events = steps.map(({ id, city, kind, logs }) => {
      const [old, row] = [table.get(id), { id, city }];
      const logged = [old, { id }, { id, city: null }][logs];
      if (kind === 0) return (table.clear(), event('t', null, null));
      if (old && kind < 4) return (table.delete(id), event('d', logged, null));
      table.set(id, row);
      return old ? event('u', kind > 7 ? null : logged, row) : event('c', null, row);
    });
    const left = [...table.values()].map(({ id, city }) => [[id, city], 1]);
    expect(subtract(readTable(lines(...events), columns, keyed).rows, left, 0)).toEqual([]);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});
