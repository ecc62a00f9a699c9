import { expect, test } from '@playwright/test';
import { readFileSync } from 'node:fs';
import {
  addRow,
  editEntry,
  expectTick,
  region,
  selectNode,
  stepTimes,
  valueTable,
  visit,
} from './support/panels.js';

const example = (name: string) => JSON.parse(readFileSync(`public/examples/${name}.json`, 'utf8'));

test('a multi-way join shows who proposed and what survived, and can be switched to binary joins', async ({
  page,
}) => {
  await visit(page, example('triangles'));
  await stepTimes(page, 1);
  await selectNode(page, 'at_once');
  const inspector = region(page, 'Inspector');
  await inspector.getByRole('tab', { name: 'Search' }).click();
  await expect(inspector).toContainText('c: r3 proposed 4; 1 survived');
  const extension = inspector
    .getByRole('table', { name: 'Extensions by c' })
    .getByRole('row', { name: /^bo, ada/ });
  await expect(extension.getByRole('mark')).toHaveText('2');
  await expect(extension.getByRole('listitem')).toHaveText(['ed', 'ada by r2']);

  await inspector.getByRole('checkbox', { name: 'As binary joins' }).check();
  await expect(inspector.getByRole('tab', { name: 'Search' })).toHaveCount(0);
  await expect(valueTable(page)).toContainText(/bo\s*ada\s*ed/);
  await expect(inspector.getByRole('button', { name: 'Expand into primitives' })).toBeVisible();
});

test('a rule typed into the timeline takes effect, and an unsafe one is explained', async ({ page }) => {
  const interpreter = example('interpreter');
  await visit(page, { ...interpreter, ticks: [interpreter.ticks[0], {}] });
  await stepTimes(page, 2);
  await expectTick(page, 1);
  const editor = await editEntry(page, 'rules', 1);
  await addRow(editor, ['back(y, x) :- edge(x, y).']);
  await expect(region(page, 'Inspector')).toContainText('back(3, 2)');
  await addRow(editor, ['far(x, z) :- edge(x, y).']);
  await expect(page.getByText('unsafe rule: the variable z is in the head').first()).toBeVisible();
});
