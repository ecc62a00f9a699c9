import { truncateSync, writeFileSync } from 'node:fs';
import { expect, test, type Page } from '@playwright/test';
import {
  button,
  canvasNode,
  chooseCsv,
  columns,
  editEntry,
  exported,
  region,
  visit,
} from './support/panels.js';

const ORDERS = { id: 'orders', op: 'table', columns: columns({ id: 'integer', day: 'date' }) };
const HELD = { orders: [[[1, '2026-01-01'], 1]] };

const shop = (page: Page, table = {}) => visit(page, { nodes: [{ ...ORDERS, ...table }], ticks: [HELD] });
const preview = (page: Page) => page.getByRole('dialog', { name: /^Load / });

async function drop(page: Page, name: string, content: string | Buffer) {
  await page.evaluate(
    ([fileName, bytes]) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([Uint8Array.from(bytes)], fileName));
      document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }));
    },
    [name, [...Buffer.from(content)]] as const,
  );
  return preview(page);
}

async function paste(page: Page, text: string) {
  await page.context().grantPermissions(['clipboard-write']);
  await page.evaluate((copied) => navigator.clipboard.writeText(copied), text);
  await page.keyboard.press('ControlOrMeta+V');
  return preview(page);
}

const ticksOf = async (page: Page) => (await exported(page)).ticks;

test('a dropped file becomes a table, with its columns corrected, in one undo step', async ({ page }) => {
  await shop(page);
  const csv = 'Towns of note\r\n\r\nZip;Town;Area;Note\r\n8001;Zürich;1.087,5;x\r\n3011;Bern;51,6;y\r\n';
  const dialog = await drop(page, 'Swiss towns.csv', Buffer.from(csv, 'latin1'));
  await expect(dialog.getByLabel('Type of Area').locator(':checked')).toHaveText('numeric');
  await dialog.getByLabel('Type of Zip').selectOption('text');
  await dialog.getByLabel('Name of Area').fill('km2');
  await dialog.getByLabel('Type of Note').selectOption('leave out');
  await button(dialog, 'Load 2 rows').click();
  await expect(canvasNode(page, 'swiss_towns')).toBeVisible();
  const { nodes, ticks } = await exported(page);
  expect(nodes[1]).toEqual({
    id: 'swiss_towns',
    op: 'table',
    columns: columns({ zip: 'text', town: 'text', km2: 'numeric' }),
  });
  expect(ticks[0].swiss_towns).toEqual([
    [['3011', 'Bern', '51.6'], 1],
    [['8001', 'Zürich', '1087.5'], 1],
  ]);
  await page.keyboard.press('ControlOrMeta+Z');
  await expect(canvasNode(page, 'swiss_towns')).toBeHidden();
  expect(await ticksOf(page)).toEqual([HELD]);
});

test('an ambiguous date is asked about, a column is matched by hand, and rows are spread by it', async ({
  page,
}) => {
  await shop(page);
  const dialog = await chooseCsv(page, region(page, 'Timeline'), {
    text: 'No,day\n2,03/04/2026\n3,04/03/2026\n',
  });
  await expect(dialog.getByRole('alert')).toContainText('no column "id"');
  await dialog.getByLabel('Use of No').selectOption('id: integer');
  await expect(dialog.getByRole('alert')).toContainText('line 2, column 2');
  await expect(button(dialog, 'Load')).toBeDisabled();
  await button(dialog, 'Day first: 2026-04-03').click();
  await dialog.getByLabel('From tick').fill('1');
  await dialog.getByLabel('Ticks', { exact: true }).selectOption('a tick for each day');
  await button(dialog, 'Load 2 rows').click();
  await expect
    .poll(() => ticksOf(page))
    .toEqual([HELD, { orders: [[[3, '2026-03-04'], 1]] }, { orders: [[[2, '2026-04-03'], 1]] }]);
});

test('Debezium’s events find the rows that the table holds, and are spread by count', async ({ page }) => {
  await shop(page, { constraints: 'PRIMARY KEY (id)' });
  const dialog = await drop(
    page,
    'orders.json',
    '{"op":"u","after":{"id":1,"day":20526}}\n{"op":"d","before":{"id":1}}\n',
  );
  await expect(dialog.getByRole('status')).toContainText('Debezium');
  await dialog.getByLabel('From tick').fill('1');
  await dialog.getByLabel('Ticks', { exact: true }).selectOption('spread by count');
  await dialog.getByLabel('Rows a tick').fill('1');
  await button(dialog, 'Load 3 rows').click();
  const [old, changed] = [
    [1, '2026-01-01'],
    [1, '2026-03-14'],
  ];
  await expect
    .poll(() => ticksOf(page))
    .toEqual([
      HELD,
      {
        orders: [
          [old, -1],
          [changed, 1],
        ],
      },
      { orders: [[changed, -1]] },
    ]);
});

test('cells pasted on the canvas become a source, which is an input if they delete', async ({ page }) => {
  await shop(page);
  await page.locator('.react-flow__pane').click({ position: { x: 5, y: 5 } });
  const dialog = await paste(page, 'who\tweight\n"<b>Ann</b>\nLee"\t-2\n');
  await expect(dialog).toContainText('becomes an input');
  await button(dialog, 'Load 1 row').click();
  await expect(canvasNode(page, 'pasted')).toBeVisible();
  const { nodes, ticks } = await exported(page);
  expect([nodes[1].op, ticks[0].pasted]).toEqual(['input', [[['<b>Ann</b>\nLee'], -2]]]);
});

test('a date pasted into an entry is not guessed', async ({ page }) => {
  await shop(page);
  await editEntry(page, 'orders', 1);
  const dialog = await paste(page, '2\t03/04/2026\n');
  await button(dialog, 'Month first: 2026-03-04').click();
  await button(dialog, 'Load 1 row').click();
  await expect.poll(() => ticksOf(page)).toEqual([HELD, { orders: [[[2, '2026-03-04'], 1]] }]);
});

test('in a script, a new table is declared', async ({ page }) => {
  await shop(page);
  await drop(page, 'shop.sql', Buffer.from('\uFEFFCREATE TABLE t (a int);\r\n', 'utf16le'));
  await expect(canvasNode(page, 't')).toBeVisible();
  await button(await drop(page, 'user.jsonl', '{"Order":1}\n{"Order":2}\n'), 'Load 2 rows').click();
  await expect(canvasNode(page, 'user')).toBeVisible();
  const { sql, ticks } = await exported(page);
  expect(sql.lines.join(' ')).toContain('CREATE TABLE "user" (   "order" integer );');
  expect(ticks).toEqual([
    {
      user: [
        [[1], 1],
        [[2], 1],
      ],
    },
  ]);
});

test('past a limit, a file is refused with the limit’s name and nothing changes', async ({ page }, info) => {
  await shop(page);
  const path = info.outputPath('huge.csv');
  writeFileSync(path, '');
  truncateSync(path, 250_000_001);
  const dialog = await chooseCsv(page, region(page, 'Timeline'), { path });
  await expect(dialog.getByRole('alert')).toContainText('more than 250 MB');
  await button(dialog, 'Cancel').click();
  await drop(
    page,
    'deep.json',
    `{"format":"deltaboard","version":1,"nodes":[],"x":${'['.repeat(600)}${']'.repeat(600)}}`,
  );
  await expect(page.getByText('more than 500 levels deep')).toBeVisible();
  expect(await ticksOf(page)).toEqual([HELD]);
});
