import { expect, type Page } from '@playwright/test';
import { allNodes, arrive, title } from './support/canvas.js';
import { test, type Host } from './support/host.js';
import { button, canvasNode, expectTick, openText, region, stepTimes } from './support/panels.js';

test.use({ serviceWorkers: 'allow' });

async function visitOnce(page: Page, { address }: Host) {
  await arrive(page, address);
  await page.waitForFunction(() => navigator.serviceWorker.controller);
}

test('after one visit the app works with its host gone: the editor, the parser, examples and lessons', async ({
  page,
  context,
  host,
}) => {
  await visitOnce(page, host);
  host.stop();
  await page.close();
  const later = await context.newPage();
  const failed: string[] = [];
  later.on('requestfailed', (request) => failed.push(request.url()));
  await arrive(later, `${host.address}?from=class`);

  await openText(
    later,
    'CREATE TABLE t (n integer); CREATE VIEW v AS SELECT n + 1 AS m FROM t; INSERT INTO t VALUES (41);',
    'plus.sql',
  );
  await expect(later.locator('.monaco-editor')).toContainText('CREATE');
  await expect(canvasNode(later, 'v')).toBeVisible();
  await button(later, 'Reset').click();
  await stepTimes(later, 1);
  await expect(region(later, 'Timeline')).toContainText('42');

  await button(later, 'Examples').click();
  await later
    .getByRole('dialog')
    .getByRole('button', { name: /Closing Atlanta/ })
    .first()
    .click();
  await expect(canvasNode(later, 'airports')).toBeVisible();
  await button(later, 'Lessons').click();
  await region(later, 'Lessons').getByRole('listitem').first().getByRole('button').first().click();
  await expect(canvasNode(later, 'airports')).toBeHidden();
  await expect(allNodes(later).first()).toBeVisible();
  await expect(later.getByRole('alert').filter({ hasText: /\S/ })).toHaveCount(0);
  expect(failed).toEqual([]);
});

test('a new release takes over only when it is whole and no page of the old one is open', async ({
  page,
  context,
  host,
}) => {
  await visitOnce(page, host);
  await title(page).fill('Mine');
  const isNew = (tab: Page) => tab.evaluate(() => document.documentElement.hasAttribute('data-new'));
  const update = () =>
    page.evaluate(async () => {
      const registration = await navigator.serviceWorker.ready;
      await registration.update();
      const release = registration.installing;
      while (release?.state === 'installing')
        await new Promise((changed) => (release.onstatechange = changed));
      return release?.state;
    });

  host.rewrites.set('service-worker.js', (text) =>
    text.replace(/(index\.html.,\s*"?revision"?:\s*.)/, '$1new'),
  );
  host.rewrites.set('index.html', () => undefined);
  expect(await update()).toBe('redundant');
  await page.reload();
  await expectTick(page, 1);

  const other = await context.newPage();
  await arrive(other, host.address);
  host.rewrites.set('index.html', (text) => text.replace('<html', '<html data-new'));
  await expect(async () => {
    await update();
    await expect(button(page, 'Reload')).toBeVisible({ timeout: 1000 });
  }).toPass();
  await button(page, 'Reload').click();
  await expect(page.getByRole('status').filter({ hasText: 'Close your other' })).toBeVisible();
  await other.reload();
  expect(await isNew(other)).toBe(false);

  // A tab that is closed while it loads goes on asking for files, which puts off the change of release.
  await expect(button(other, 'Reload')).toBeVisible();
  await other.waitForLoadState('networkidle');
  await other.close();
  host.stop();
  await Promise.all([page.waitForEvent('load'), button(page, 'Reload').click()]);
  expect(await isNew(page)).toBe(true);
  await expect(title(page)).toHaveValue('Mine');
});
