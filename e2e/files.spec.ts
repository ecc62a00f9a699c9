import { expect, test, type Page } from '@playwright/test';
import { randomBytes } from 'node:crypto';
import { allNodes, arrive, openText, title } from './support/canvas.js';
import { button, canvasNode, expectTick, exported, visit } from './support/panels.js';

const COUNTER = {
  title: 'Counter',
  nodes: [
    { id: 's', op: 'input' },
    { id: 'total', op: 'integrate', inputs: ['s'] },
  ],
  ticks: [{ s: 2 }, { s: 40 }],
  layout: { s: [0, 0], total: [200, 0] },
};
const COUNTER_TEXT = JSON.stringify({ format: 'deltaboard', version: 1, ...COUNTER });

async function sharedLink(page: Page) {
  await button(page, 'Share').click();
  const link = await page.getByRole('textbox', { name: 'Link' }).inputValue();
  await page.keyboard.press('Escape');
  return link;
}

test('a reload in mid-edit keeps the document and the cursor', async ({ page }) => {
  await visit(page, COUNTER);
  await button(page, 'Step').click({ clickCount: 2 });
  await title(page).press('End');
  await page.keyboard.type(' of shee');
  await page.reload();
  await expect(title(page)).toHaveValue('Counter of shee');
  await expectTick(page, 1);
  await expect(page.locator('[data-wire=total]')).toHaveText('42');
});

test('a saved record that cannot be read is reported and kept aside', async ({ page }) => {
  await arrive(page);
  await expectTick(page, 1);
  await page.evaluate(
    () =>
      new Promise((done) => {
        indexedDB.open('deltaboard').onsuccess = ({ target }) => {
          const transaction = (target as IDBOpenDBRequest).result.transaction('work', 'readwrite');
          transaction.objectStore('work').put({ version: 1, text: '{"nodes": [precious' }, 'document');
          transaction.oncomplete = () => done(undefined);
        };
      }),
  );
  await arrive(page);
  await expect(page.getByRole('alert')).toContainText('kept aside');
  await title(page).fill('Something else');
  await page.reload();
  await button(page, 'Earlier work').click();
  const download = page.waitForEvent('download');
  await button(page.getByRole('dialog'), 'Download').click();
  expect((await (await (await download).createReadStream()).toArray()).join('')).toBe('{"nodes": [precious');
});

test('without storage the page says so and still works', async ({ page }) => {
  await page.addInitScript(() => {
    IDBFactory.prototype.open = () => {
      throw new DOMException('Storage is turned off.', 'SecurityError');
    };
  });
  await arrive(page);
  await expect(page.getByRole('alert')).toContainText('cannot save your work');
  await button(page, 'Step').click();
  await expectTick(page, 2);
});

test('a link carries the circuit and the cursor, and never costs the work that was there', async ({
  page,
  context,
}) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await visit(page, COUNTER);
  await button(page, 'Step').click({ clickCount: 2 });
  const link = await sharedLink(page);
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(link);
  await title(page).fill('My own work');
  await button(page, 'Reset').click();

  const other = await context.newPage();
  await arrive(other, link);
  await expect(title(other)).toHaveValue('Counter');
  await expect(other.locator('[data-wire=total]')).toHaveText('42');
  await button(other, 'Undo').click();
  await expect(title(other)).toHaveValue('My own work');
  await button(other, 'Redo').click();
  await other.reload();
  await button(other, 'Earlier work').click();
  await button(other.getByRole('listitem').filter({ hasText: 'My own work' }), 'Restore').click();
  await expect(title(other)).toHaveValue('My own work');

  await other.goto(link.slice(0, -20));
  await expect(other.getByRole('alert')).toContainText('cut short');
  await expect(title(other)).toHaveValue('My own work');
});

test('what one tab saved is kept when another saves over it', async ({ page, context }) => {
  await visit(page, COUNTER);
  const other = await context.newPage();
  await arrive(other);
  await title(other).fill('From the second tab');
  await other.reload();
  await expect(title(other)).toHaveValue('From the second tab');
  await title(page).fill('From the first tab');
  await expect(async () => {
    await page.keyboard.press('Escape');
    await button(page, 'Earlier work').click();
    await expect(page.getByRole('dialog')).toContainText('From the second tab', { timeout: 1000 });
  }).toPass();
});

test('a circuit too large for a link is offered as a file', async ({ page }) => {
  await visit(page, { ...COUNTER, description: randomBytes(20_000).toString('hex') });
  await button(page, 'Share').click();
  const download = page.waitForEvent('download');
  await button(page, 'Download the file').click();
  expect((await download).suggestedFilename()).toBe('counter.json');
});

test('a malformed or newer file is refused with its line, and a dropped one is opened undoably', async ({
  page,
}) => {
  await arrive(page);
  const before = await exported(page);
  await openText(page, '{\n"format": "deltaboard",\n"version": 1,\n"nodes": [oops]\n}', 'broken.json');
  await expect(page.getByRole('alert').filter({ hasText: 'broken.json' })).toContainText('line 4');
  await openText(page, '{\n"format": "deltaboard",\n"version": 99,\n"nodes": []\n}', 'future.json');
  await expect(page.getByRole('alert').filter({ hasText: 'future.json' })).toContainText(/line 3.*newer/s);
  expect(await exported(page)).toEqual(before);

  const dataTransfer = await page.evaluateHandle((text) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([text], 'counter.json'));
    return transfer;
  }, COUNTER_TEXT);
  await page.locator('.react-flow').dispatchEvent('drop', { dataTransfer });
  await expect(canvasNode(page, 'total')).toBeVisible();
  await expect(page.getByRole('alert')).toHaveCount(0);
  await button(page, 'Undo').click();
  await expect(allNodes(page)).toHaveCount(before.nodes.length);
});
