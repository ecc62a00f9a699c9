import { expect, test } from '@playwright/test';
import {
  button,
  expectCells,
  expectTick,
  region,
  selectNode,
  stepTimes,
  valueTable,
  visit,
} from './support/panels.js';

const SUMS = {
  nodes: [
    { id: 'i', op: 'input', scope: 'loop' },
    { id: 'loop', op: 'scope' },
    { id: 'along', op: 'integrate', inputs: ['i'], scope: 'loop' },
    { id: 'outside', op: 'input' },
  ],
  ticks: [{ i: [1, 2, 3] }, { i: [5] }],
};

test('the matrix shows a wire by tick and iteration, and moves the cursor', async ({ page }) => {
  await visit(page, SUMS);
  const matrix = region(page, 'Matrix');
  await selectNode(page, 'outside');
  await expect(matrix).toBeHidden();
  await selectNode(page, 'along');
  await stepTimes(page, 2);
  await expectCells(matrix.getByRole('grid'), [
    ['1', '3', '6', '6'],
    ['5', '5', '5', '5'],
  ]);
  await expect(matrix.getByRole('gridcell').last()).toHaveAttribute('title', /the loop had stopped/);

  const cell = matrix.getByRole('gridcell').nth(1);
  await cell.hover();
  await expect(region(page, 'Computed from').getByRole('gridcell', { selected: true })).toHaveText([
    '1',
    '2',
  ]);
  await cell.click();
  await expectTick(page, 0);
  await expect(region(page, 'Inspector')).toContainText('At tick 0, iteration 1');
  await page.getByRole('combobox', { name: 'Compare with' }).selectOption('loop');
  await expectCells(valueTable(page), [['1', '+2', '3']]);
  await button(page, 'Next iteration').click();
  await expect(matrix.getByRole('gridcell', { selected: true })).toHaveText('6');
});

test('a clock is chosen in the inspector', async ({ page }) => {
  await visit(page, SUMS);
  await stepTimes(page, 2);
  await selectNode(page, 'along');
  await region(page, 'Inspector').getByRole('combobox', { name: 'Clock' }).selectOption({ label: 'ticks' });
  await expectCells(region(page, 'Matrix').getByRole('grid'), [
    ['1', '2', '3', '0'],
    ['6', '2', '3', '0'],
  ]);
});
