import { describe, expect, test } from 'vitest';
import { deltaboard, file, jsonLines } from './support.js';

const SCHEMA = `CREATE TABLE orders (id integer PRIMARY KEY, amount integer);
CREATE VIEW large AS SELECT id FROM orders WHERE 1000 / amount < 10;
`;
const SHOP = `${SCHEMA}INSERT INTO orders VALUES (1, 250), (2, 40);
UPDATE orders SET amount = 300 - amount;
`;
const SHOP_CHANGES = [
  [[[1], 1]],
  [
    [[1], -1],
    [[2], 1],
  ],
];

const changesIn = (stdout) => jsonLines(stdout).map(({ outputs }) => outputs.large);

describe('run', () => {
  test.each([
    ['UTF-8', SHOP],
    ['UTF-16 with CRLF', Buffer.from(`\ufeff${SHOP.replaceAll('\n', '\r\n')}`, 'utf16le')],
  ])('prints the changes to the views of a script in %s', (_, content) => {
    const { status, stdout, stderr } = deltaboard('run', file('shop.SQL', content), '--json');
    expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
    expect(changesIn(stdout)).toEqual(SHOP_CHANGES);
  });

  test('lets the first statement see the rows of --data', () => {
    const script = file('seen.sql', `${SCHEMA}DELETE FROM orders WHERE id = 1;`);
    const data = `orders=${file('orders.csv', 'amount,id\n250,1\n300,2\n')}`;
    expect(changesIn(deltaboard('run', script, '--json', '--data', data).stdout)).toEqual([[[[2], 1]]]);
  });

  test('says that an empty script has nothing to print', () => {
    expect(deltaboard('run', file('empty.sql', '')).stderr).toContain('no view');
  });

  test('names the tables that --data can feed', () => {
    const data = `large=${file('large.csv', 'id\n1\n')}`;
    expect(deltaboard('run', file('shop.sql', SHOP), '--data', data)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('This circuit has "orders"'),
    });
  });

  test('shows a fault in the text under its line, and runs nothing', () => {
    const script = file('typo.sql', `${SHOP}\tCREATE VIEW v AS SELECT '日本', amont FROM orders;`);
    const { status, stdout, stderr } = deltaboard('run', script);
    expect({ status, stdout }).toEqual({ status: 1, stdout: '' });
    expect(stderr.split('\n')).toEqual([
      expect.stringMatching(/^typo\.sql: line 5, column 32: column "amont" does not exist/),
      "  5 |   CREATE VIEW v AS SELECT '日本', amont FROM orders;",
      `    | ${' '.repeat(34)}^^^^^`,
      '',
    ]);
  });

  test.each([
    ['makes a view fail', 'INSERT INTO orders VALUES (3, 0);', /line 5, .*division by zero/],
    ['breaks a key', 'INSERT INTO orders VALUES (1, 5);', /line 5, .*duplicate key/],
    [
      'breaks a key in a transaction',
      'BEGIN;\nDELETE FROM orders WHERE id = 2;\nINSERT INTO orders VALUES (1, 5);\nCOMMIT;',
      /line 7, .*duplicate key/,
    ],
  ])('prints the ticks before a statement that %s', (_, statement, message) => {
    const { status, stdout, stderr } = deltaboard('run', file('late.sql', SHOP + statement), '--json');
    expect(status).toBe(1);
    expect(changesIn(stdout)).toEqual(SHOP_CHANGES);
    expect(stderr).toMatch(message);
  });
});

test('compile prints a circuit on snapshots', () => {
  const compiled = file('shop.json', deltaboard('compile', file('shop.sql', SHOP)).stdout);
  expect(changesIn(deltaboard('run', compiled, '--json').stdout)).toEqual([[[[1], 1]], [[[2], 1]]]);
});

test('compile prints nothing of a script that breaks a key', () => {
  const script = file('twice.sql', `${SHOP}INSERT INTO orders VALUES (1, 5);`);
  expect(deltaboard('compile', script)).toMatchObject({ status: 1, stdout: '' });
});

test('check holds a script to its incremental form, and tells two scripts apart', () => {
  const script = file('shop.sql', SHOP);
  const incremental = file('changes.json', deltaboard('incrementalize', script).stdout);
  expect(deltaboard('check', script, incremental, '--changes', '--trials', '20').status).toBe(0);
  const other = deltaboard('check', script, file('other.sql', SHOP.replace('< 10', '> 10')));
  expect(other).toMatchObject({ status: 1, stdout: expect.stringContaining('The circuits differ') });
});
