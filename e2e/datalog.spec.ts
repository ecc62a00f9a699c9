import { expect, test, type Page } from '@playwright/test';
import { allNodes, arrive, expectCleanPicture, selectedNodes } from './support/canvas.js';
import {
  button,
  canvasNode,
  expectTick,
  exported,
  openText,
  region,
  selectNode,
  valueTable,
} from './support/panels.js';

const PATHS = `.decl edge, path(x: number, y: number)
.input edge
.output path
edge(1, 2). edge(2, 3).
path(x, y) :- edge(x, y).
path(x, z) :- path(x, y), edge(y, z).`;

const QUERY = `{:find [?name] :where [[_ :name ?name]]}
[[:db/add 1 :name "Ada"]]
[[:db/retract 1 :name "Ada"]]`;

const line = (page: Page, text: string) => page.locator('.script-tab .view-line', { hasText: text });

async function caretAtEndOf(page: Page, text: string, fromEnd = 0) {
  await line(page, text).click({ position: { x: 2, y: 8 } });
  await page.keyboard.press('End');
  for (let i = 0; i < fromEnd; i++) await page.keyboard.press('ArrowLeft');
}

async function expectMarkOn(page: Page, mark: string, text: string) {
  const top = async (box) => Math.round((await box.first().boundingBox())?.y ?? NaN);
  await expect.poll(async () => (await top(page.locator(mark))) - (await top(line(page, text)))).toBe(0);
}

test('a .dl file opens, its rules and nodes point at each other, and its loop has a matrix', async ({
  page,
}) => {
  await arrive(page);
  await openText(page, PATHS, 'paths.dl');
  await expect(region(page, 'Soufflé')).toContainText('1 input, 1 output, 1 loop');
  await expect(canvasNode(page, 'path')).toBeVisible();
  await expectCleanPicture(page);
  await button(page, 'Step').click();
  await expectTick(page, 0);
  await caretAtEndOf(page, 'edge(y, z)', 3);
  await expect(selectedNodes(page)).toHaveAttribute('data-id', 'path_join_edge');
  await expect(region(page, 'Matrix')).toBeVisible();
  await selectNode(page, 'edge_facts');
  await expectMarkOn(page, '.script-node-mark', 'edge(1, 2)');
});

test('an error is shown at its place, and the text and the ticks outlast typing and a reload', async ({
  page,
}) => {
  await arrive(page);
  await button(page, 'Examples').click();
  await button(page, 'Shortest paths').click();
  await expect(region(page, 'Soufflé')).toContainText('1 input');
  const { ticks } = await exported(page);
  await caretAtEndOf(page, '<= 20', 1);
  await page.keyboard.insertText(' + q');
  await expect(region(page, 'Soufflé').getByRole('alert')).toContainText(
    'Line 9, column 44: the variable q is unsafe',
  );
  await expect(page.locator('.script-tab .squiggly-error')).toBeVisible();
  await page.reload();
  await expect(region(page, 'Soufflé').getByRole('alert')).toContainText('unsafe');
  await caretAtEndOf(page, '20 + q', 1);
  await page.keyboard.press('Backspace');
  await page.keyboard.insertText('1');
  await expect(region(page, 'Soufflé')).toContainText('1 input');
  await expect.poll(async () => JSON.stringify((await exported(page)).nodes)).toContain('20::bigint + 1');
  expect((await exported(page)).ticks).toEqual(ticks);
});

test('pasted EDN picks its language, and each transaction is a tick', async ({ page }) => {
  await arrive(page);
  await button(page, 'New').click();
  await button(page, 'SQL').click();
  await page.locator('.script-editor .view-lines').click();
  await page.keyboard.insertText(QUERY);
  await expect(region(page, 'EDN')).toContainText('1 attribute, 1 result, 2 ticks');
  await button(page, 'Step').click();
  await expectMarkOn(page, '.script-tick-mark', ':db/add');
  await selectNode(page, 'result');
  await expect(valueTable(page)).toContainText('Ada');
  expect((await exported(page)).edn.lines).toHaveLength(3);
});

test('each Datalog tab has a starter', async ({ page }) => {
  await arrive(page);
  for (const [name, output] of [
    ['Soufflé', 'path'],
    ['EDN', 'result'],
  ]) {
    await button(page, 'New').click();
    await expect(allNodes(page)).toHaveCount(0);
    if (name === 'Soufflé') await button(page, 'SQL').click();
    await page.getByRole('tab', { name }).click();
    await button(page, 'Use a starter script').click();
    await expect(canvasNode(page, output)).toBeVisible();
  }
});
