import { expect, test } from '@playwright/test';
import { allNodes, arrive } from './support/canvas.js';
import { COUNTER } from './support/library.js';
import { button, canvasNode, exported, openText } from './support/panels.js';

const COUNTER_TEXT = JSON.stringify({ format: 'deltaboard', version: 1, ...COUNTER });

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
