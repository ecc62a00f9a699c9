import { expect, test, type Page } from '@playwright/test';
import { readFileSync } from 'node:fs';
import { allNodes, arrive, title } from './support/canvas.js';
import { manyRows } from './support/large.js';
import {
  besideTheApp,
  COUNTER,
  expectLibrary,
  listed,
  openLibrary,
  openListed,
  storeRecords,
  total,
} from './support/library.js';
import {
  button,
  expectTick,
  exported,
  open,
  region,
  selectNode,
  stepTimes,
  visit,
} from './support/panels.js';

const FROZEN = JSON.parse(readFileSync('e2e/frozen/library-1.json', 'utf8'));

async function downloaded(page: Page, name: string) {
  const download = page.waitForEvent('download');
  await button(listed(page, name), 'Download').click();
  return (await (await (await download).createReadStream()).toArray()).join('');
}

test('examples join the library only when changed, and opening anything leaves other work alone', async ({
  page,
}) => {
  await arrive(page);
  await button(page, 'Step').click();
  await page.reload();
  await expectTick(page, 2);
  await expectLibrary(page, []);
  await title(page).fill('My orders');
  await open(page, COUNTER);
  await stepTimes(page, 2);
  await button(page, 'New').click();
  await open(page, COUNTER);
  await button(page, 'Examples').click();
  await page
    .getByRole('dialog')
    .getByRole('button', { name: /left join/i })
    .first()
    .click();
  await expect(page.locator('.monaco-editor')).toBeVisible();
  await page.reload();
  await expectLibrary(page, ['My orders', 'Counter']);
  await openListed(page, 'Counter');
  await expect(total(page)).toHaveText('42');
});

test('documents are renamed, duplicated and deleted, and a deletion is undone with all its rows', async ({
  page,
}) => {
  const circuit = manyRows(300, 1);
  await visit(page, circuit);
  const library = await openLibrary(page);
  const rename = async (from: string, to: string, key = 'Enter') => {
    await button(listed(page, from), 'Rename').click();
    await page.keyboard.type(to);
    await page.keyboard.press(key);
  };
  await button(listed(page, circuit.title), 'Duplicate').click();
  await rename(`${circuit.title} (copy)`, 'Spare');
  await expect(listed(page, 'Spare')).toBeVisible();
  await rename('Spare', 'Never mind', 'Escape');
  await rename(circuit.title, 'First');
  await expect(title(page)).toHaveValue('First');

  for (const name of ['First', 'Spare']) {
    await button(listed(page, name), 'Delete').click();
    await expect(listed(page, name)).toContainText('Deleted');
  }
  await expect(allNodes(page)).toHaveCount(0);
  expect((await storeRecords(page)).pieces).toEqual([]);
  await button(listed(page, 'Spare'), 'Undo').click();
  await expect(button(library, 'Rename')).toHaveCount(1);

  await page.reload();
  await expectLibrary(page, ['Spare']);
  await openListed(page, 'Spare');
  expect(await exported(page)).toMatchObject({ title: 'Spare', ticks: circuit.ticks });
});

test('a reload in mid-edit keeps the document and the cursor, even if the database is too busy to answer', async ({
  page,
  context,
}) => {
  await visit(page, COUNTER);
  await stepTimes(page, 2);
  await title(page).press('End');
  await page.keyboard.type(' of shee');
  await page.reload();
  await expect(title(page)).toHaveValue('Counter of shee');
  await expectTick(page, 1);
  await expect(total(page)).toHaveText('42');

  const busy = await context.newPage();
  await besideTheApp(busy);
  await busy.evaluate(
    () =>
      new Promise((locked) => {
        const request = indexedDB.open('deltaboard-library');
        request.onsuccess = () => {
          const store = request.result.transaction('entries', 'readwrite').objectStore('entries');
          const hold = () => (store.count().onsuccess = () => locked(void hold()));
          hold();
        };
      }),
  );
  await title(page).fill('Counter of sheep');
  await besideTheApp(page);
  await busy.close();
  await arrive(page);
  await expect(title(page)).toHaveValue('Counter of sheep');
  await expectLibrary(page, ['Counter of sheep']);
});

test('two tabs on one document: one that is returned to catches up, and changes made in both are both kept', async ({
  page,
  context,
}) => {
  await visit(page, COUNTER);
  await expectLibrary(page, ['Counter']);
  const other = await context.newPage();
  await arrive(other);
  await title(other).fill('Seen by both');
  await expectLibrary(other, ['Seen by both']);
  await page.evaluate(() => dispatchEvent(new Event('focus')));
  await expect(title(page)).toHaveValue('Seen by both');

  await title(page).fill('From the first tab');
  await expectLibrary(page, ['From the first tab']);
  await title(other).fill('From the second tab');
  await expect(other.getByRole('status').filter({ hasText: 'Both versions' })).toBeVisible();
  await Promise.all([page.reload(), other.reload()]);
  await expect(title(page)).toHaveValue('From the first tab');
  await expect(title(other)).toHaveValue('From the second tab');
  await expectLibrary(page, ['From the first tab', 'From the second tab']);
});

test('when storage is full the page says so, keeps what it has, and saves once there is room', async ({
  page,
}) => {
  await visit(page, COUNTER);
  await expectLibrary(page, ['Counter']);
  // The text is written first and the entry after it, so half a write would show.
  const fill = () => {
    const { put } = IDBObjectStore.prototype;
    IDBObjectStore.prototype.put = function (value, key) {
      if (this.name === 'entries' && !window.hasRoom) throw new DOMException('', 'QuotaExceededError');
      return put.call(this, value, key);
    };
  };
  await page.evaluate(fill);
  await page.addInitScript(fill);
  await title(page).fill('Too much');
  await expect(page.getByRole('alert')).toContainText('storage is full');

  const warning = page.waitForEvent('dialog').then(async (dialog) => (await dialog.accept(), dialog.type()));
  await page.reload();
  expect(await warning).toBe('beforeunload');
  await expect(title(page)).toHaveValue('Too much');
  await button(page, 'New').click();
  const library = await openLibrary(page);
  await expect(listed(page, 'Too much')).toContainText('Not saved');
  expect(JSON.parse(await downloaded(page, 'Too much'))).toMatchObject({ ticks: COUNTER.ticks });
  await button(library, 'Close').click();

  await page.evaluate(() => (window.hasRoom = true));
  await title(page).fill('Next');
  await expect(page.getByRole('alert')).toBeHidden();
  await page.reload();
  await expectLibrary(page, ['Too much', 'Next']);
});

test('without any storage the page says so, and still steps, opens and exports', async ({ page }) => {
  await page.addInitScript(() => {
    for (const name of ['indexedDB', 'localStorage', 'sessionStorage']) {
      Object.defineProperty(window, name, {
        get() {
          throw new DOMException('Storage is turned off.', 'SecurityError');
        },
      });
    }
  });
  await visit(page, COUNTER);
  await expect(page.getByRole('alert')).toContainText('cannot save your work. Storage is turned off');
  await stepTimes(page, 2);
  await expect(total(page)).toHaveText('42');
  await button(page, 'New').click();
  await openListed(page, 'Counter');
  expect(await exported(page)).toMatchObject(COUNTER);
});

test('the first layout of the library opens, and corrupt records beside it are reported and kept', async ({
  page,
}) => {
  await besideTheApp(page);
  await storeRecords(page, FROZEN);
  await arrive(page);
  await expectTick(page, 1);
  const ticks = [
    {
      t: [
        [[1], 1],
        [[2], 1],
        [[3], 2],
      ],
    },
    { t: [[[1], -1]] },
  ];
  expect(await exported(page)).toMatchObject({ title: 'Kept for ever', ticks });
  await expectLibrary(page, ['Kept for ever']);

  await besideTheApp(page);
  const [id] = Object.keys(FROZEN.entries);
  await storeRecords(page, {
    entries: { junk: 7, newer: { version: 2 }, rowless: { ...FROZEN.entries[id], title: 'Rowless' } },
    texts: { [id]: '{"nodes": [precious', rowless: FROZEN.texts[id].replaceAll('0123', '9999') },
  });
  await arrive(page);
  await expect(page.getByRole('alert')).toContainText('could not be read');
  await title(page).fill('Something else');
  await page.reload();
  await expectLibrary(page, [
    'Something else',
    'Kept for ever',
    'Rowless',
    'Unreadable record',
    'Unreadable record',
  ]);
  const library = await openLibrary(page);
  expect(await downloaded(page, 'Kept for ever')).toBe('{"nodes": [precious');
  await library.getByText('Rowless').click();
  await expect(library.getByRole('alert')).toContainText(
    '“Rowless” could not be opened. The record is damaged',
  );
  await expect(title(page)).toHaveValue('Something else');
});

test('a worker that crashes is restarted, and replays the run', async ({ page }) => {
  await visit(page, COUNTER);
  await stepTimes(page, 1);
  await expect(total(page)).toHaveText('2');
  const restarted = page.waitForEvent('worker', (worker) => worker.url().includes('engine.worker'));
  const engine = page.workers().find((worker) => worker.url().includes('engine.worker'))!;
  await engine.evaluate(() => reportError(new Error('out of luck'))).catch(() => undefined);
  await restarted;
  await expect(page.getByText(/restarted after a crash.*out of luck/)).toBeVisible();
  await stepTimes(page, 1);
  await expect(total(page)).toHaveText('42');
});

test('a panel that throws leaves the rest of the page working, and can be tried again', async ({ page }) => {
  await visit(page, COUNTER);
  await page.evaluate(() => {
    const { createElement } = document;
    document.createElement = function (name, options) {
      if (name === 'fieldset' && !window.isMended) throw new Error('out of luck');
      return createElement.call(this, name, options);
    };
  });
  await allNodes(page).filter({ hasText: 'total' }).click();
  await expect(page.getByRole('alert')).toContainText('could not be shown: out of luck');
  await stepTimes(page, 2);
  await expect(total(page)).toHaveText('42');
  expect(await exported(page)).toMatchObject(COUNTER);
  await page.evaluate(() => (window.isMended = true));
  await button(page, 'Try again').click();
  await selectNode(page, 'total');
  await expect(region(page, 'Inspector')).toContainText('42');
});
