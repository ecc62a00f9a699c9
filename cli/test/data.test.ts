import { truncateSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ProgressLine } from '../progress.js';
import { circuitFile, deltaboard, file, folder, jsonLines } from './support.js';

const shop = () =>
  file(
    'shop.sql',
    'CREATE TABLE orders (id int PRIMARY KEY, day date); CREATE VIEW v AS SELECT * FROM orders;',
  );

function changes(script: string, name: string, content: string, ...flags: string[]) {
  const { stdout, stderr } = deltaboard(
    'run',
    script,
    '--json',
    '--data',
    `orders=${file(name, content)}`,
    ...flags,
  );
  expect(stderr).toBe('');
  return jsonLines(stdout).map(({ outputs }) => outputs.v.map(([row, weight]) => `${weight} ${row}`));
}

test.each([
  ['a.json', '[{"id":1,"day":"2026-03-14"}]'],
  ['a.facts', '1\t2026-03-14\n'],
  ['a.csv', 'id,day,weight,tick\n2,,1,0\n1,2026-03-14,1,5\n2,,-1,7\n'],
  ['feldera', '{"insert":{"id":2}}\n{"delete":{"id":2}}\n{"insert":{"ID":1,"day":"2026-03-14"}}'],
  [
    'debezium.jsonl',
    '{"op":"c","after":{"id":1,"day":1}}\n{"op":"u","before":null,"after":{"id":1,"day":20526}}',
  ],
])('%s goes into tick 0', (name, content) =>
  expect(changes(shop(), name, content)).toEqual([['1 1,2026-03-14']]),
);

test('what is in doubt is refused with the flags that settle it', () => {
  const csv = 'id,day\n1,03/04/2026\n';
  expect(deltaboard('run', shop(), '--data', `orders=${file('b.csv', csv)}`)).toEqual({
    status: 1,
    stdout: '',
    stderr: expect.stringMatching(
      /^b.csv: line 2, column 2: .*--dates day-first .*2026-04-03.* or --dates month-first/,
    ),
  });
  expect(changes(shop(), 'b.csv', csv, '--dates', 'day-first', '--dates', 'orders=month-first')).toEqual([
    ['1 1,2026-03-04'],
  ]);
});

test('spread rows follow the statements, which see the first tick', () => {
  const script = file(
    'later.sql',
    `CREATE TABLE orders (id int); CREATE VIEW v AS SELECT * FROM orders;
    UPDATE orders SET id = id * 10; INSERT INTO orders VALUES (7);`,
  );
  const flags = ['--rows-per-tick', '1', '--rename', 'No:id'];
  expect(changes(script, 'c.csv', 'No\n1\n2\n', ...flags)).toEqual([['1 10'], ['1 7'], ['1 2']]);
  expect(changes(script, 'c.json', '[]\n[{"id":3}]', '--tick-per-batch')).toEqual([[], ['1 7'], ['1 3']]);
});

test('a spread row that the table refuses ends the run at its tick', () => {
  const data = `orders=${file('d.csv', 'id,day\n1,2026-01-02\n1,2026-01-01\n')}`;
  const { status, stdout, stderr } = deltaboard(
    'run',
    shop(),
    '--json',
    '--data',
    data,
    '--tick-column',
    'day',
  );
  expect([status, jsonLines(stdout).length]).toEqual([1, 1]);
  expect(stderr).toMatch(/tick 1.*duplicate key/);
});

test.each([
  [['--data', 'orders=a.csv', '--dates', 'sideways'], /one of day-first, month-first/],
  [['--dates', 'day-first'], /needs --data/],
])('%j is a wrong call', (flags, message) => {
  expect(deltaboard('run', shop(), ...flags)).toEqual({
    status: 2,
    stdout: '',
    stderr: expect.stringMatching(message),
  });
});

test('a script saved on Windows gives the same text', () => {
  const script = "CREATE TABLE t (a text);\r\nCREATE VIEW v AS TABLE t;\r\nINSERT INTO t VALUES ('é\r\n€');";
  const { stdout } = deltaboard(
    'run',
    file('WINDOWS.SQL', Buffer.from(`\uFEFF${script}`, 'utf16le')),
    '--json',
  );
  expect(jsonLines(stdout)[0].outputs.v).toEqual([[['é\n€'], 1]]);
});

test('a file past the limit is refused unread', () => {
  truncateSync(join(folder, file('huge.csv', '')), 250_000_001);
  const { status, stderr } = deltaboard('run', circuitFile('empty.json', []), '--data', 'orders=huge.csv');
  expect([status, stderr]).toEqual([1, 'huge.csv: This file has more than 250 MB, which is the limit.\n']);
});

test('progress shows only at a terminal, after a while, and is erased', () => {
  const written = (isTTY: boolean) => {
    let [time, text] = [0, ''];
    const line = new ProgressLine({ isTTY, columns: 9, write: (more) => (text += more) }, () => time);
    for (time of [100, 600, 650, 700]) line.show(() => `at ${time} and on`);
    line.clear();
    return text.split('\r\u001b[K');
  };
  expect(written(true)).toEqual(['', 'at 600 a', 'at 700 a', '']);
  expect(written(false)).toEqual(['']);
});
