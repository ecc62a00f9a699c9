import { expect, test } from '@playwright/test';
import {
  addRow,
  button,
  canvasNode,
  columns,
  expectCells,
  exported,
  region,
  selectNode,
  stepTimes,
  tickCell,
  typeCode,
  valueTable,
  visit,
} from './support/panels.js';

const SHOP = {
  nodes: [
    { id: 'orders', op: 'table', columns: columns({ who: 'text', amount: 'integer' }) },
    { id: 'people', op: 'table', columns: columns({ name: 'text', 'Home town': 'text' }) },
    { id: 'joined', op: 'join', inputs: ['orders', 'people'], on: 'l.who = r.name', select: 'l.amount' },
    { id: 'result', op: 'output', inputs: ['joined'] },
  ],
  ticks: [
    {
      orders: [
        [['Ada', 250], 1],
        [['Bo', 40], 1],
      ],
      people: [
        [['Ada', 'Oslo'], 1],
        [['Bo', 'Lima'], 1],
      ],
    },
    {
      orders: [
        [['Ada', 250], -1],
        [['Ada', 90], 2],
      ],
    },
  ],
};

test('a wire is shown as a diff, in view and searchable', async ({ page }) => {
  await visit(page, SHOP);
  const inspector = region(page, 'Inspector');
  await stepTimes(page, 2);
  await expect(inspector).toContainText('Matches the reference evaluator up to tick 1');
  await expectCells(valueTable(page), [
    ['40', '+1'],
    ['90', '+2'],
  ]);
  await inspector.getByRole('textbox', { name: 'Description' }).fill('<b>Who</b> bought what');

  await selectNode(page, 'joined');
  await expect(inspector).toContainText('snapshots rows (amount integer)');
  await expect(inspector.locator('.katex').first()).toBeVisible();
  await expectCells(valueTable(page), [
    ['90', '0', '+2', '+2'],
    ['250', '+1', '−1', '0'],
    ['40', '+1', '0', '+1'],
  ]);
  await expect(valueTable(page).getByRole('row').last()).toBeInViewport({ ratio: 1 });
  await inspector.getByRole('searchbox', { name: 'Find rows' }).fill('25');
  await expectCells(valueTable(page), [['250', '+1', '−1', '0']]);
  expect((await exported(page)).description).toBe('<b>Who</b> bought what');
});

test('expressions complete column names and underline their errors', async ({ page }) => {
  await visit(page, SHOP);
  const inspector = region(page, 'Inspector');
  await stepTimes(page, 1);
  await selectNode(page, 'joined');
  await typeCode(page, 'Select list', 'r.');
  await expect(page.locator('.suggest-widget .label-name')).toHaveText(['name', '"Home town"']);
  await page.keyboard.press('ArrowDown');
  await page.keyboard.press('Tab');
  await expectCells(valueTable(page), [
    ['Lima', '0', '+1', '+1'],
    ['Oslo', '0', '+1', '+1'],
  ]);

  await typeCode(page, 'Condition', 'l.who = r.nobody');
  await expect(inspector.getByRole('alert')).toContainText('nobody');
  await expect(inspector.locator('.squiggly-error')).toBeVisible();
  await typeCode(page, 'Condition', 'l.who <> r.name AND l.amount > 100\n');
  await expectCells(valueTable(page), [['Lima', '0', '+1', '+1']]);
  expect((await exported(page)).nodes.find(({ id }) => id === 'joined').on).toBe(
    'l.who <> r.name AND l.amount > 100',
  );
});

test('column edits keep the rows of every tick in step', async ({ page }) => {
  await visit(page, { nodes: SHOP.nodes.slice(0, 1), ticks: SHOP.ticks.map(({ orders }) => ({ orders })) });
  const inspector = region(page, 'Inspector');
  await selectNode(page, 'orders');
  await button(inspector, 'Add column').click();
  await inspector.getByRole('textbox', { name: 'Name of column 3' }).fill('who');
  await page.keyboard.press('Enter');
  await expect(inspector.getByRole('alert')).toHaveText('There is already a column "who".');
  await inspector.getByRole('textbox', { name: 'Name of column 3' }).fill('paid');
  await button(inspector, 'Move column 2 up').click();
  await inspector.getByRole('combobox', { name: 'Type of column 1' }).selectOption('text');
  await inspector.getByRole('combobox', { name: 'Type of column 2' }).selectOption('date');
  await expect(inspector.getByRole('alert')).toContainText(/At tick 0.*Ada/);
  await button(inspector, 'Keep text').click();
  await button(inspector, 'Remove column 2').click();

  const { nodes, ticks } = await exported(page);
  expect(nodes[0].columns).toEqual(columns({ amount: 'text', paid: 'integer' }));
  expect(ticks[1].orders).toEqual(
    expect.arrayContaining([
      [['250', null], -1],
      [['90', null], 2],
    ]),
  );
});

test('a node takes any name, and its wires and ticks follow', async ({ page }) => {
  await visit(page, SHOP);
  const name = region(page, 'Inspector').getByRole('textbox', { name: 'Name', exact: true });
  await stepTimes(page, 1);
  await selectNode(page, 'orders');
  await name.fill('people');
  await name.press('Enter');
  await expect(region(page, 'Inspector').getByRole('alert')).toHaveText('Another node is named "people".');
  for (const id of ['my "big" table', '__proto__']) {
    await name.fill(id);
    await name.press('Enter');
    await expect(canvasNode(page, id)).toBeVisible();
    await expect(tickCell(page, id, 1)).toContainText('−1');
    await expect(valueTable(page).getByRole('cell', { name: 'Ada' })).toBeVisible();
  }
  await expect(tickCell(page, 'result', 0)).toHaveText('+1 (40) +1 (250)');
});

test('state, wiring, groups and constants', async ({ page }) => {
  await visit(page, {
    ...SHOP,
    nodes: [
      ...SHOP.nodes,
      { id: 'fixed', op: 'constant', columns: columns({ who: 'text', amount: 'integer' }) },
      { id: 'grouped', op: 'group', inputs: ['orders'], by: 'who', select: 'amount' },
    ],
  });
  const inspector = region(page, 'Inspector');
  await stepTimes(page, 2);
  await selectNode(page, 'fixed');
  await addRow(inspector, ['Di', '7']);
  await selectNode(page, 'grouped');
  await expect(inspector).toContainText('groups (who text) → (amount integer)');
  await inspector.getByRole('tab', { name: 'Wiring' }).click();
  await inspector.getByRole('combobox', { name: 'Input' }).selectOption({ label: 'fixed' });
  await expect(tickCell(page, 'grouped', 1)).toHaveText('+1 (Di, 7)');

  await selectNode(page, 'joined');
  await inspector.getByRole('checkbox', { name: 'over ticks' }).check();
  await inspector.getByRole('tab', { name: 'State' }).click();
  await expectCells(inspector.getByRole('table', { name: /input r/ }), [
    ['Ada', 'Oslo', '+2'],
    ['Bo', 'Lima', '+2'],
  ]);
});
