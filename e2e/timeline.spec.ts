import { expect, test } from '@playwright/test';
import {
  addRow,
  button,
  chooseCsv,
  columns,
  editEntry,
  expectCells,
  expectTick,
  exported,
  region,
  selectNode,
  stepTimes,
  tickCell,
  track,
  valueTable,
  visit,
} from './support/panels.js';

const SUMS = {
  nodes: [
    { id: 's', op: 'input' },
    { id: 'sum', op: 'integrate', inputs: ['s'] },
    { id: 'total', op: 'output', inputs: ['sum'] },
  ],
  ticks: [{ s: 1 }, { s: 2 }, { s: 3 }],
};

const orders = (ticks: object[]) => ({
  nodes: [
    { id: 'orders', op: 'table', columns: columns({ who: 'text', amount: 'integer' }) },
    { id: 'result', op: 'output', inputs: ['orders'] },
  ],
  ticks,
});

test('the transport steps, goes back, scrubs, runs and resets', async ({ page }) => {
  await visit(page, SUMS);
  const totals = track(page, 'total').getByRole('gridcell');
  await stepTimes(page, 4);
  await expectTick(page, 3);
  await expect(totals).toHaveText(['1', '3', '6', '6', '']);
  await button(page, 'Step back').click();
  await expectTick(page, 2);
  await page.getByRole('slider', { name: 'Tick' }).fill('0');
  await expect(region(page, 'Inspector').getByLabel('Value of total')).toHaveText('1');

  await button(page, 'Reset').click();
  await expectTick(page, -1);
  await expect(totals).toHaveText(['', '', '', '']);
  await button(page, 'Run').click();
  await expectTick(page, 2);
  await expect(button(page, 'Pause')).toBeHidden();
  await expect(totals).toHaveText(['1', '3', '6', '']);

  await page.keyboard.press(',');
  await expectTick(page, 1);
  await button(page, 'All wires').click();
  await expect(region(page, 'Timeline').getByRole('rowheader')).toHaveText([/s$/, /total$/, /sum$/]);
});

test('integers are typed in place, and every edit re-runs to the cursor', async ({ page }) => {
  await visit(page, SUMS);
  const totals = track(page, 'total').getByRole('gridcell');
  await stepTimes(page, 3);
  await tickCell(page, 's', 0).click();
  await page.keyboard.type('10\n-4\n');
  await expect(totals).toHaveText(['10', '6', '9', '']);

  await page.keyboard.type('1.5\n');
  await expect(region(page, 'Timeline').getByRole('alert')).toHaveText('"1.5" is not a whole number');
  await expect(page.getByRole('textbox', { name: 's at tick 2' })).toHaveValue('1.5');
  await page.keyboard.press('Escape');
  await page.keyboard.press('Delete');
  await expect(totals).toHaveText(['10', '6', '6', '']);

  await page.getByRole('columnheader', { name: 'tick 1' }).click({ button: 'right' });
  await page.getByRole('menuitem', { name: 'Insert a tick before' }).click();
  await expect(totals).toHaveText(['10', '10', '6', '', '']);
  await page.getByRole('columnheader', { name: 'tick 0' }).click({ button: 'right' });
  await page.getByRole('menuitem', { name: 'Remove this tick' }).click();
  await button(page, 'Add tick').click();
  expect((await exported(page)).ticks).toEqual([{}, { s: -4 }, {}, {}]);
});

test('rows are added, refused, updated and deleted like a spreadsheet', async ({ page }) => {
  await visit(page, orders([]));
  await stepTimes(page, 2);
  await selectNode(page, 'result');
  let editor = await editEntry(page, 'orders', 0);
  for (const [who, amount] of [
    ['Ada', '250'],
    ['Bo', '40'],
    ['Cy', 'lots'],
  ]) {
    await page.keyboard.type(who);
    await page.keyboard.press('Tab');
    await page.keyboard.type(`${amount}\n`);
  }
  await expect(editor.getByRole('alert')).toContainText('invalid input syntax for type integer');
  await button(editor, 'Close the editor').click();

  editor = await editEntry(page, 'orders', 0);
  await expect(editor.getByRole('textbox', { name: 'New who' })).toHaveValue('Cy');
  await addRow(editor, ['Cy', '', '2']);
  await button(editor, 'Edit the tick after').click();

  const held = page.getByRole('group', { name: 'Held rows' });
  await expect(held.getByRole('textbox', { name: 'who' })).toHaveCount(3);
  await held.getByRole('textbox', { name: 'amount' }).first().fill('300');
  await page.keyboard.press('Enter');
  await button(held, 'Delete this row').nth(1).click();
  await expectCells(valueTable(page), [
    ['Ada', '250', '+1', '−1', '0'],
    ['Ada', '300', '0', '+1', '+1'],
    ['Bo', '40', '+1', '−1', '0'],
    ['Cy', 'NULL', '+2', '0', '+2'],
  ]);

  const weight = page
    .getByRole('group', { name: 'Changes' })
    .getByRole('textbox', { name: 'weight', exact: true })
    .nth(1);
  await weight.fill('5');
  await weight.press('Enter');
  await expect(valueTable(page).getByRole('row').nth(2).getByRole('cell')).toHaveText([
    'Ada',
    '300',
    '0',
    '+5',
    '+5',
  ]);
});

test('rows copied from a spreadsheet are pasted whole or not at all', async ({ page, context }) => {
  await context.grantPermissions(['clipboard-write']);
  await visit(page, orders([]));
  const editor = await editEntry(page, 'orders', 0);
  const paste = async (text: string) => {
    await page.evaluate((copied) => navigator.clipboard.writeText(copied), text);
    await page.keyboard.press('ControlOrMeta+V');
  };
  await paste('Ada\t1\nBo\ttwo\n');
  await expect(editor.getByRole('alert')).toContainText('Nothing was pasted. Line 2');
  await paste('Ada\t1\nBo\t2\n');
  await expect(tickCell(page, 'orders', 0)).toHaveText('+1 (Ada, 1) +1 (Bo, 2)');
});

test('an input inside nested scopes takes a list for each iteration', async ({ page }) => {
  await visit(page, {
    nodes: [
      { id: 'n', op: 'input', scope: 'inner' },
      { id: 'rows', op: 'input', scope: 'inner', columns: columns({ k: 'text' }) },
      { id: 'outer', op: 'scope', iterations: 2 },
      { id: 'inner', op: 'scope', iterations: 2, scope: 'outer' },
      { id: 'seen', op: 'output', inputs: ['n'], scope: 'inner' },
    ],
  });
  await tickCell(page, 'n', 0).click();
  await page.keyboard.type('1, 2\n');
  await expect(region(page, 'Timeline').getByRole('alert')).toContainText('like [1, 2], []');
  await page.getByRole('textbox', { name: 'n at tick 0' }).fill('[1, 2], [3, 4]');
  await page.keyboard.press('Enter');

  const editor = await editEntry(page, 'rows', 0);
  await button(editor.getByRole('group', { name: 'Iteration of inner to edit' }), 'Add an iteration').click();
  await addRow(editor, ['late']);
  expect((await exported(page)).ticks).toEqual([
    {
      n: [
        [1, 2],
        [3, 4],
      ],
      rows: [[[], [[['late'], 1]]]],
    },
  ]);

  await stepTimes(page, 1);
  await expect(tickCell(page, 'seen', 0)).toHaveText('1');
  await button(page.getByRole('group', { name: 'Iterations of outer' }), 'Next iteration').click();
  await expect(tickCell(page, 'seen', 0)).toHaveText('3');
  await button(page.getByRole('group', { name: 'Iterations of inner' }), 'Next iteration').click();
  await expect(tickCell(page, 'seen', 0)).toHaveText('4');
});

test('a CSV file loads whole or not at all', async ({ page }) => {
  await visit(page, orders([{ orders: [[['Ada', 1], 1]] }]));
  await stepTimes(page, 1);
  await selectNode(page, 'orders');
  let dialog = await chooseCsv(page, region(page, 'Timeline'), { text: 'amount,who\n2,Bo\nmany,Cy\n' });
  await expect(dialog.getByRole('alert')).toContainText(/line 3, column 1.*many/);
  await expect(button(dialog, 'Load')).toBeDisabled();
  await button(dialog, 'Cancel').click();

  dialog = await chooseCsv(page, region(page, 'Inspector'), { text: 'amount,who\n2,Bo\n' });
  await button(dialog, 'Load 1 row').click();
  await expectCells(valueTable(page), [
    ['Ada', '1', '0', '+1', '+1'],
    ['Bo', '2', '0', '+1', '+1'],
  ]);

  dialog = await chooseCsv(page, region(page, 'Inspector'), { text: 'day\n2026-03-01\n' });
  await dialog.getByRole('radio', { name: /^Take the file’s columns/ }).check();
  await button(dialog, 'Load 1 row').click();
  await expectCells(valueTable(page), [['2026-03-01', '0', '+1', '+1']]);
  await expect(page.getByRole('combobox', { name: 'Type of column 1' })).toHaveValue('date');
});
