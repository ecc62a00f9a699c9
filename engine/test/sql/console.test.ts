import { expect, test } from 'vitest';
import {
  compileSql,
  incrementalize,
  NEW_CONNECTION,
  splitStatements,
  SqlServer,
  type Circuit,
} from '../../src/index.js';
import { seededRandom } from '../../src/inspect/equivalence/random-ticks.js';
import { usePostgres } from '../support/postgres.js';

const postgres = usePostgres();

const BANK = `CREATE TABLE accounts (id serial PRIMARY KEY, balance integer NOT NULL DEFAULT 0 CHECK (balance >= 0));
  CREATE VIEW total AS SELECT sum(balance) AS money FROM accounts;
  INSERT INTO accounts (balance) VALUES (100), (50), (10);`;

/** Two consoles on one document, with their replies applied as the page applies them. */
function open(start: Circuit = { ...compileSql(BANK), sql: { lines: [BANK] } }) {
  const server = new SqlServer();
  const state = { document: start, since: 0 };
  const connect = () => {
    let connection = NEW_CONNECTION;
    const send = (statement?: string) => {
      const { document, since } = state;
      const reply = statement
        ? server.execute(document, connection, statement, since)
        : server.poll(document, connection);
      const ticks = reply.tick ? [...document.ticks!, reply.tick] : document.ticks;
      state.document = { ...document, nodes: reply.nodes ?? document.nodes, ticks };
      connection = reply.connection;
      return reply;
    };
    return {
      send,
      rows: (statement?: string) => {
        const { result, message } = send(statement);
        return result?.rows.map((row) => row.join(' ')) ?? message;
      },
    };
  };
  return { state, a: connect(), b: connect() };
}

test.each([
  ['on snapshots', undefined],
  ['on changes', incrementalize(compileSql(BANK))],
])('a write is the next tick, and any tick can be read, in a circuit %s', (_, circuit) => {
  const { a, state } = open(circuit);
  expect(a.send('UPDATE accounts SET balance = balance + 5 WHERE id < 3').message).toBe('UPDATE 2 as tick 1');
  expect(state.document.ticks![1]).toEqual({
    accounts: [
      [[1, 100], -1],
      [[1, 105], 1],
      [[2, 50], -1],
      [[2, 55], 1],
    ],
  });
  expect(a.rows('SELECT id, money FROM accounts, total ORDER BY balance LIMIT 2')).toEqual([
    '3 170',
    '2 170',
  ]);
  expect(a.rows('SELECT * FROM total AS OF 0')).toEqual(['160']);
  a.send('CREATE VIEW rich AS SELECT id FROM accounts, total WHERE 2 * balance > money');
  expect(a.rows('TABLE rich')).toEqual(['1']);
  a.send('DROP VIEW total');
  expect([a.rows('TABLE rich'), a.rows('TABLE total')]).toEqual([
    ['1'],
    expect.stringContaining('does not exist'),
  ]);
  a.send('DROP VIEW rich');
  expect(state.document.nodes.map(({ id }) => id)).toEqual(['accounts']);
});

test('a script’s defaults and serial numbers go on', () => {
  expect(open().a.rows('INSERT INTO accounts DEFAULT VALUES RETURNING *')).toEqual(['4 0']);
});

test.each([
  ['UPDATE accounts SET balance = balance - 20', 'balance'],
  ['INSERT INTO accounts VALUES (1, 1)', 'duplicate key'],
  ['DELETE FROM total', 'is a view'],
  ['SELEC 1', 'syntax error'],
  [`SELECT 'open`, 'unterminated'],
  ['SELECT * FROM accounts AS OF 7', 'has not been written'],
  ['DELETE FROM accounts RETURNING id AS OF 0', 'changes nothing'],
  ['CREATE VIEW total AS SELECT 1', 'already exists'],
  [`SET now = '2026-01-01'`, 'has no clock'],
  ['FETCH 1 FROM nothing', 'does not exist'],
  ['COMMIT', 'no transaction'],
  ['GRANT ALL ON accounts TO x', 'GRANT is not supported'],
])('%s fails, and changes nothing', (statement, cause) => {
  const { a, state } = open();
  const { document } = state;
  expect(a.send(statement)).toEqual({
    connection: NEW_CONNECTION,
    hasFailed: true,
    message: expect.stringContaining(cause),
  });
  expect(state.document).toEqual(document);
});

test('a write that would make a view fail is refused, and the next is taken', () => {
  const { a } = open();
  a.send('CREATE VIEW shares AS SELECT 100 / balance AS share FROM accounts');
  expect(a.send('UPDATE accounts SET balance = 0').message).toContain('division by zero');
  expect(a.send('DELETE FROM accounts WHERE id > 1').message).toBe('DELETE 2 as tick 1');
  expect(a.rows('TABLE shares')).toEqual(['1']);
});

test('a read before since says why it cannot be answered', () => {
  const { a, state } = open();
  a.send('DECLARE c CURSOR FOR TABLE accounts');
  for (const id of [1, 2]) a.send(`DELETE FROM accounts WHERE id = ${id}`);
  state.since = 2;
  for (const read of ['TABLE total AS OF 1', 'FETCH c'])
    expect(a.rows(read)).toContain('before since, which is 2');
  expect(a.rows('TABLE total AS OF 2')).toEqual(['10']);
});

test('prepared statements take parameters, and a cursor reads the tick at which it was declared', () => {
  const { a, b } = open();
  a.send(
    `PREPARE pay (integer, integer) AS UPDATE accounts SET balance = balance + $2 WHERE id = $1 AND '$1' <> ''`,
  );
  b.send('DECLARE c CURSOR FOR SELECT balance FROM accounts ORDER BY id');
  expect(b.rows('FETCH 2 FROM c')).toEqual(['100', '50']);
  expect(a.send(`EXECUTE pay ('3', greatest(1, 2) * 3)`).message).toBe('UPDATE 1 as tick 1');
  expect([b.rows('FETCH ALL FROM c'), b.rows('FETCH c'), b.rows('TABLE total')]).toEqual([
    ['10'],
    [],
    ['166'],
  ]);
  expect([a.rows('EXECUTE pay (1)'), b.rows('EXECUTE pay (1, 1)')]).toEqual([
    expect.stringContaining('takes 2 parameters'),
    expect.stringContaining('does not exist'),
  ]);
});

test('a subscription gives the rows and then each tick’s changes, also those that the clock makes', () => {
  const { a, b } = open();
  a.send('CREATE VIEW due AS SELECT id FROM accounts WHERE mz_now() >= balance');
  expect(b.rows('SUBSCRIBE TO (SELECT count(*) FROM due)')).toEqual(['0 1 0']);
  for (const statement of ['SET now = 60', 'SET now = 70', 'DELETE FROM accounts WHERE id = 3'])
    a.send(statement);
  expect([b.rows(), b.rows()]).toEqual([['1 -1 0', '1 1 2', '3 1 1', '3 -1 2'], []]);
});

test('EXPLAIN lists the incremental circuit', () => {
  const { result } = open().a.send('EXPLAIN SELECT DISTINCT balance FROM accounts WHERE id > 1');
  expect(result!.rows.map(([, operator]) => operator)).toEqual([
    'Table Δ',
    'Filter',
    'Map',
    'Distinct Δ',
    'Output',
  ]);
});

test('a lost update is provoked, and prevented', () => {
  const { a, b } = open();
  a.send('BEGIN');
  a.send('UPDATE accounts SET balance = balance + 1 WHERE id = 1');
  b.send('UPDATE accounts SET balance = balance * 2 WHERE id = 1');
  expect(a.send('COMMIT').message).toContain('ran again on the new rows: UPDATE 1');
  expect(a.rows('SELECT balance FROM accounts WHERE id = 1')).toEqual(['201']);
});

test('text is cut at the semicolons that end statements', () => {
  expect(splitStatements(`SELECT ';' -- a; b\n; ; TABLE "é;"`)).toEqual([`SELECT ';'`, 'TABLE "é;"']);
});

test('any interleaving of two consoles equals PostgreSQL running their transactions one after another', async () => {
  const seen = new Set<string>();
  for (let seed = 1; seed <= 12; seed++) {
    const below = seededRandom(seed);
    const { a, b, state } = open(compileSql(BANK));
    const id = () => 1 + below(4);
    const statements = [
      () => `UPDATE accounts SET balance = balance + ${below(9)} WHERE id = ${id()}`,
      () => `UPDATE accounts SET balance = balance * 2 - 30 WHERE balance > ${below(60)}`,
      () => `UPDATE accounts SET balance = (SELECT max(balance) FROM accounts) WHERE id = ${id()}`,
      () => `DELETE FROM accounts WHERE id = ${id()} AND balance > 60`,
      () => `INSERT INTO accounts SELECT ${id()}, count(*) FROM accounts`,
      () => `SELECT id, balance FROM accounts WHERE id = ${id()}`,
      () => 'TABLE total',
    ];
    type Ran = [statement: string, rows: unknown];
    /** A writer stands at its tick, and a reader just after the tick that it read. */
    const serial: { place: number; ran: Ran[] }[] = [];
    const consoles = [a, b].map(({ send }) => ({ send, open: undefined as (typeof serial)[0] | undefined }));
    for (let turn = 0; turn < 40; turn++) {
      const console = consoles[below(2)]!;
      const upper = state.document.ticks!.length;
      const transaction = console.open ?? { place: upper - 0.5, ran: [] };
      const statement = below(3)
        ? statements[below(statements.length)]!()
        : console.open
          ? 'COMMIT'
          : 'BEGIN';
      const reply = console.send(statement);
      if (!reply.hasFailed && !/^(BEGIN|COMMIT)/.test(statement))
        transaction.ran.push([statement, reply.result?.rows ?? []]);
      console.open = reply.connection.transaction && transaction;
      if (!console.open && !reply.hasFailed)
        serial.push({ ...transaction, place: reply.tick ? upper : transaction.place });
      seen.add(/ran again|could not serialize/.exec(reply.message)?.[0] ?? '');
    }
    await postgres.reset();
    await postgres.exec(BANK);
    const last = 'SELECT * FROM accounts ORDER BY id';
    const final: Ran = [last, open(state.document).a.send(last).result!.rows];
    for (const [statement, rows] of [
      ...serial.sort((x, y) => x.place - y.place).flatMap(({ ran }) => ran),
      final,
    ])
      expect((await postgres.query(statement)).rows, `seed ${seed}: ${statement}`).toEqual(rows);
  }
  expect([...seen].sort()).toEqual(['', 'could not serialize', 'ran again']);
});
