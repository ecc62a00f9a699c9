import { expect, test } from '@playwright/test';
import { readdirSync, readFileSync } from 'node:fs';
import { allNodes, arrive, drag, expectCleanPicture, restingBox, title, wire } from './support/canvas.js';
import { button, canvasNode, expectTick, openText, region, visit } from './support/panels.js';

test.use({ reducedMotion: 'reduce' });

const exampleText = (file: string) => readFileSync(`public/examples/${file}`, 'utf8');

test('a first visit is stepped, says what to press, and names each control once', async ({ page }) => {
  await arrive(page);
  await expectTick(page, 1);
  await expect(region(page, 'Canvas').getByText(/^Press Step/)).toBeVisible();
  await expect(page.locator('.wire-label').first()).toBeVisible();
  for (const name of [
    'Open',
    'Export JSON',
    'Share',
    'Step back',
    'Run',
    'Reset',
    'Incrementalize',
    'Lessons',
  ]) {
    await expect(page.getByRole('button', { name }), name).toBeInViewport({ ratio: 1 });
  }
  await button(page, 'Light or dark').click();
  await page.reload();
  await expect(page.locator('html')).toHaveCSS('color-scheme', 'dark');
});

test('in every example nothing overlaps, spills or is crossed by a wire', async ({ page }) => {
  await arrive(page);
  for (const file of readdirSync('public/examples')) {
    await openText(page, exampleText(file));
    await expect(title(page)).toHaveValue(JSON.parse(exampleText(file)).title);
    await page.keyboard.press('.');
    await expect(page.locator('.wire-label').first()).toBeVisible();
    await expectCleanPicture(page, file);
  }
});

for (const [file, joins] of [
  ['join-distinct.json', 3],
  ['closure-naive.json', 4],
] as const) {
  test(`nor at any step of the derivation of ${file}`, async ({ page }) => {
    await visit(page, { ...JSON.parse(exampleText(file)), layout: undefined });
    await button(page, 'Step').click();
    await button(page, 'Incrementalize').click();
    await expect(page.locator('.node.upcoming').first()).toBeVisible();
    for (let step = 1; await button(page, 'Next rule').isEnabled(); step++) {
      await button(page, 'Next rule').click();
      await expectCleanPicture(page, `step ${step}`);
    }
    await expect(page.getByRole('group', { name: /^Join / })).toHaveCount(joins);
    await expect(page.locator('.node.touched').first()).toBeVisible();
  });
}

test('a step is read-only, leaves untouched nodes where they were, and tells changes from snapshots', async ({
  page,
}) => {
  await visit(page, JSON.parse(exampleText('join-distinct.json')));
  const dashes = () => wire(page, 't_filter', 't_map').locator('.wire-line');
  const place = () => canvasNode(page, 'joined').evaluate((node) => node.style.transform);
  const before = await place();
  await button(page, 'Incrementalize').click();
  await button(page, 'Next rule').click({ clickCount: 2 });
  await expect(allNodes(page)).toHaveCount(11);
  await drag(page, canvasNode(page, 'joined'), canvasNode(page, 'result'));
  await canvasNode(page, 'joined').click();
  await page.keyboard.press('Delete');
  expect(await place()).toBe(before);

  await button(page, 'Next rule').click({ clickCount: 2 });
  await expect(dashes()).toHaveCSS('stroke-dasharray', 'none');
  await button(page, 'Next rule').click({ clickCount: 3 });
  await expect(canvasNode(page, 'joined')).toContainText('(↑⋈)Δ');
  await expect(dashes()).not.toHaveCSS('stroke-dasharray', 'none');
});

test('panels are resized and folded, and a phone still steps and reads', async ({ page }) => {
  await arrive(page);
  const width = async () => (await restingBox(region(page, 'Canvas'))).width;
  const before = await width();
  await drag(page, page.getByRole('separator', { name: 'Right panel width' }), { x: 900, y: 300 });
  await expect.poll(width).toBeLessThan(before - 100);
  await button(page, 'Hide right panel').click();
  await expect.poll(width).toBeGreaterThan(before + 300);

  await page.setViewportSize({ width: 390, height: 760 });
  await expect(button(page, 'Incrementalize')).toBeInViewport({ ratio: 1 });
  await expect(button(page, 'Step')).toBeInViewport({ ratio: 1 });
  await button(page, 'Step').click();
  await expectTick(page, 2);
  await expectCleanPicture(page);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
});
