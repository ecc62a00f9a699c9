import { expect, test, type Page } from '@playwright/test';
import {
  addRow,
  button,
  canvasNode,
  columns,
  editEntry,
  expectCells,
  exported,
  region,
  selectNode,
  stepTimes,
  typeCode,
  valueTable,
  visit,
} from './support/panels.js';

const QUERY = {
  nodes: [
    { id: 't', op: 'table', columns: columns({ n: 'integer' }) },
    { id: 'large', op: 'filter', inputs: ['t'], where: 'n > 1' },
    { id: 'once', op: 'distinct', inputs: ['large'] },
    { id: 'v', op: 'output', inputs: ['once'] },
  ],
  ticks: [
    {
      t: [
        [[1], 1],
        [[2], 2],
      ],
    },
    { t: [[[3], 1]] },
  ],
};

const changes = (page: Page) =>
  region(page, 'Derivation')
    .getByRole('row', { name: /^its change/ })
    .getByRole('cell');

test('the laws apply one by one, and Q and its incremental form agree', async ({ page }) => {
  await visit(page, QUERY);
  const derivation = region(page, 'Derivation');
  const laws = derivation.getByRole('listitem');
  await button(page, 'Incrementalize').click();
  await expect(laws.first()).toHaveAttribute('aria-current', 'step');
  await expect(button(page, 'Previous rule')).toBeDisabled();
  await stepTimes(page, 2);
  await expect(derivation.getByRole('status')).toContainText('They agree');
  await expect(derivation.getByRole('row', { name: /^v / }).getByRole('cell').first()).toHaveText(
    '+1 (2) +1 (3)',
  );
  await expect(changes(page)).toHaveText(['+1 (3)', '+1 (3)']);
  await expect(derivation.getByRole('row', { name: /^rows touched/ }).getByRole('cell')).toHaveText([
    /^\d+$/,
    /^\d+$/,
  ]);

  await derivation.getByRole('combobox', { name: 'Compare Q with' }).selectOption('shown');
  for (const law of (await laws.all()).slice(1)) {
    await button(page, 'Next rule').click();
    await expect(law.locator('.katex').first()).toBeVisible();
    await expect(derivation.getByRole('status')).toContainText('They agree');
  }
  await expect(button(page, 'Next rule')).toBeDisabled();
  await selectNode(page, 'v');
  await expect(region(page, 'Inspector')).toContainText('changes rows (n integer)');
  await expect(
    region(page, 'Inspector').getByRole('textbox', { name: 'Name', exact: true }),
  ).not.toBeEditable();

  const editor = await editEntry(page, 't', 1);
  await addRow(editor, ['2', '-2']);
  await expectCells(valueTable(page), [
    ['2', '+1', '−1', '0'],
    ['3', '0', '+1', '+1'],
  ]);
  await button(editor, 'Close the editor').click();

  await button(derivation, 'Use as the circuit').click();
  await expect(derivation).toBeHidden();
  expect((await exported(page)).nodes.map(({ op }) => op)).toContain('h');
  await page.keyboard.press('ControlOrMeta+Z');
  await expect(page.locator('.react-flow__node')).toHaveCount(QUERY.nodes.length);
});

test('the derivation follows edits to Q, and says why it cannot', async ({ page }) => {
  await visit(page, QUERY);
  const derivation = region(page, 'Derivation');
  await stepTimes(page, 1);
  await button(page, 'Incrementalize').click();
  await derivation.getByRole('listitem').last().getByRole('button').click();
  await button(derivation, 'Edit Q').click();
  await selectNode(page, 'large');
  await typeCode(page, 'Condition', 'nothing > 1');
  await expect(derivation).toContainText('cannot be derived');
  await expect(derivation.getByRole('list', { name: 'Problems' })).toContainText('nothing');

  await typeCode(page, 'Condition', 'n < 2');
  await expect(changes(page)).toHaveText(['+1 (1)', '+1 (1)']);
  await button(derivation, 'Edit Q').click();
  await expect(derivation.getByRole('listitem').last()).toHaveAttribute('aria-current', 'step');
  await expect(canvasNode(page, 'large')).toContainText('n < 2');
});
