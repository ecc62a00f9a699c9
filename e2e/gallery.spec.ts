import AxeBuilder from '@axe-core/playwright';
import { expect, test } from '@playwright/test';
import { readFileSync } from 'node:fs';
import { EXAMPLE_NAMES, EXAMPLES, TOPICS } from '../app/gallery/catalog.js';

const fileOf = (name) => JSON.parse(readFileSync(`public/examples/${name}.json`, 'utf8'));
const button = (within, name) => within.getByRole('button', { name, exact: true });
const inspector = (page) => page.getByRole('region', { name: 'Inspector' });

async function choose(page, name) {
  await button(page, 'Examples').click();
  await button(page.getByRole('dialog'), fileOf(name).title).click();
}

test.beforeEach(({ page }) => page.goto('./'));

for (const topic of TOPICS) {
  test(`each example under "${topic}" opens whole and already stepped`, async ({ page }) => {
    for (const name of EXAMPLE_NAMES.filter((other) => EXAMPLES[other].topic === topic)) {
      const { nodes, description } = fileOf(name);
      await choose(page, name);
      await expect(page.getByRole('region', { name: 'Canvas' })).toContainText(description);
      await expect(page.locator('.react-flow__node')).toHaveCount(nodes.length);
      await expect(inspector(page)).toContainText(new RegExp(`tick ${EXAMPLES[name].tick}`, 'i'));
    }
  });
}

test('the airports example loads the real files and shows what Atlanta’s closing costs', async ({ page }) => {
  await choose(page, 'airports');
  await expect(inspector(page)).toContainText('8,487 lost');
  await button(page, 'Step').click();
  await expect(inspector(page)).toContainText('8,487 gained');
});

test('an example that cannot be fetched leaves the document as it was', async ({ page }) => {
  await page.route('**/data/*.csv', (route) => route.fulfill({ status: 404 }));
  await choose(page, 'airports');
  await expect(page.getByRole('alert').filter({ hasText: 'did not load' })).toBeVisible();
  await expect(page.locator('.react-flow__node[data-id="orders"]')).toBeVisible();
});

for (const colorScheme of ['light', 'dark'] as const) {
  test(`the gallery and the lessons are accessible in ${colorScheme}`, async ({ page }) => {
    await page.emulateMedia({ colorScheme });
    for (const name of ['Examples', 'Lessons']) {
      await button(page, name).click();
      await expect(page.getByRole('dialog').getByRole('listitem').last().getByRole('button')).toBeAttached();
      expect(
        (await new AxeBuilder({ page }).include('dialog[open] .dialog-body').analyze()).violations,
      ).toEqual([]);
      await page.keyboard.press('Escape');
    }
  });
}
