import { expect, test, type Page } from '@playwright/test';
import { expectCleanPicture } from './support/canvas.js';
import { button, canvasNode, region, selectNode } from './support/panels.js';

async function openExample(page: Page, title: string) {
  await page.goto('./');
  await button(page, 'Examples').click();
  await button(page.getByRole('dialog'), title).click();
}

test('each optimization is switched into the derivation, with its cost before and after', async ({
  page,
}) => {
  await openExample(page, 'Six optimizations');
  await expect(canvasNode(page, 'titled')).toBeVisible();
  await button(page, 'Incrementalize').click();
  await button(page, 'Optimize').click();
  const derivation = region(page, 'Derivation');
  const step = derivation.locator('[aria-current=step]');
  const stored = step.getByRole('row', { name: 'rows stored' }).getByRole('cell');

  await derivation.getByLabel('Merge equal subcircuits').check();
  await expect(derivation.getByText('nothing to do here')).toBeVisible();
  await derivation.getByLabel('Merge equal subcircuits').uncheck();
  // In all: 8 orders, 3 customers twice, 8 orders with their customers, 2 products and 3 visits. 3 orders are large.
  for (const [law, before, after] of [
    ['Fold constants', '27', '27'],
    ['Push filters down', '27', '17'],
    ['Drop unused columns', '17', '17'],
    ['Merge equal subcircuits', '17', '17'],
    ['Share indexes', '17', '14'],
    ['Delta joins', '14', '11'],
  ] as const) {
    await derivation.getByLabel(law).check();
    await expect(step).toContainText(law);
    await expect(stored).toHaveText([before, after]);
    await expect(derivation.getByText('They agree')).toBeVisible();
    await expectCleanPicture(page, law);
  }
});

test('a filter on a stored table shows the parts that it read and skipped', async ({ page }) => {
  await openExample(page, 'Skipping parts of a table');
  const inspector = region(page, 'Inspector');
  await inspector.getByRole('tab', { name: 'Parts' }).click();
  await expect(inspector).toContainText('of 21 parts: 1 read, 20 skipped');
  await expect(inspector.getByRole('row', { name: 'may match' })).toContainText(/origin: S\w\w to S\w\w/);
  await selectNode(page, 'to_sfo');
  await expect(inspector).toContainText('of 21 parts: 21 read, 0 skipped');
});
