import { expect, test, type Page } from '@playwright/test';
import { allNodes, arrive, drag, expectCleanPicture, middleOf, selectedNodes } from './support/canvas.js';
import {
  button,
  canvasNode,
  chooseCsv,
  expectTick,
  exported,
  openText,
  region,
  selectNode,
  typeCode,
  valueTable,
} from './support/panels.js';

const SHOP = `CREATE TABLE orders (id int, amount int);
CREATE VIEW large AS
SELECT * FROM orders o
WHERE amount > 100;
INSERT INTO orders VALUES (1, 250), (2, 40);
DELETE FROM orders WHERE id = 1;`;

const tab = (page: Page) => region(page, 'SQL');
const line = (page: Page, text: string) => tab(page).locator('.view-line', { hasText: text });
const filter = (page: Page) => allNodes(page).filter({ hasText: 'amount >' });

/** The first example has an `orders` and a `large` too, so only the filter shows that the script's circuit is drawn. */
async function openScript(page: Page) {
  await arrive(page);
  await openText(page, SHOP, 'shop.sql');
  await expect(canvasNode(page, 'large_where_orders')).toBeVisible();
}

/** Puts the caret before the last characters of a line. */
async function caretIn(page: Page, text: string, fromEnd = 0) {
  await line(page, text).click({ position: { x: 2, y: 8 } });
  await page.keyboard.press('End');
  for (let i = 0; i < fromEnd; i++) await page.keyboard.press('ArrowLeft');
}

async function expectMarkOn(page: Page, mark: string, text: string) {
  // Monaco replaces its lines as it redraws, so one may have no box for a moment.
  const top = async (box) => Math.round((await box.first().boundingBox())?.y ?? NaN);
  await expect.poll(async () => (await top(tab(page).locator(mark))) - (await top(line(page, text)))).toBe(0);
}

test('a first script asks before it replaces a drawing, and undo brings the drawing back', async ({
  page,
}) => {
  await arrive(page);
  await button(page, 'SQL').click();
  await button(page, 'Use a starter script').click();
  await expect(tab(page)).toContainText('1 table, 1 view, 3 ticks');
  await expect(canvasNode(page, 'deliveries')).toBeVisible();
  await button(page, 'Replace the circuit').click();
  await expect(canvasNode(page, 'totals')).toBeVisible();
  await expectCleanPicture(page);
  await button(page, 'Undo').click();
  await expect(canvasNode(page, 'deliveries')).toBeVisible();
});

test('the circuit follows the text, stays while it is broken, and both are saved', async ({ page }) => {
  await openScript(page);
  const table = canvasNode(page, 'orders');
  const { layout: arranged } = await exported(page);
  const start = await middleOf(table);
  await drag(page, start, { x: start.x, y: start.y + 80 });
  const { layout } = await exported(page);
  expect(layout.orders[1]).toBeGreaterThan(arranged.orders[1]);

  await caretIn(page, 'amount > 100', 1);
  await page.keyboard.insertText('5');
  await expect(filter(page)).toContainText('amount > 1005');
  expect((await exported(page)).layout.orders).toEqual(layout.orders);
  await button(page, 'Undo').click();
  await expect(filter(page)).not.toContainText('1005');
  await expect(line(page, 'amount > 100;')).toBeVisible();

  await caretIn(page, 'amount > 100', 1);
  await page.keyboard.insertText(' + nope ');
  await expect(tab(page).getByRole('alert')).toContainText('Line 4, column 22: column "nope" does not exist');
  await expect(tab(page).locator('.squiggly-error')).toBeVisible();
  await expect(filter(page)).toBeVisible();
  await page.reload();
  await expect(tab(page).getByRole('alert')).toContainText('"nope"');
  await expect(filter(page)).toBeVisible();
  expect((await exported(page)).sql.lines[3]).toBe('WHERE amount > 100 + nope ;');
});

test('the text, the nodes and the ticks point at each other, and columns complete', async ({ page }) => {
  await openScript(page);
  await caretIn(page, 'amount > 100', 3);
  await expect(selectedNodes(page)).toContainText('amount > 100');
  await selectNode(page, 'orders');
  await expectMarkOn(page, '.script-node-mark', 'CREATE TABLE');
  await button(page, 'Step').click();
  await expectMarkOn(page, '.script-tick-mark', 'INSERT');
  await button(page, 'Step').click();
  await expectMarkOn(page, '.script-tick-mark', 'DELETE');

  await caretIn(page, 'amount > 100', 1);
  await page.keyboard.type(' + o.');
  await expect(page.locator('.suggest-widget .label-name')).toHaveText(['id', 'amount']);
  await page.keyboard.press('Tab');
  await expect(filter(page)).toContainText('+ id');
  await page.keyboard.press('Escape');
  await page.keyboard.press('Tab');
  await expect(tab(page).getByRole('textbox')).not.toBeFocused();
});

test('an edit by hand parts the circuit from the text, and typing asks before replacing it', async ({
  page,
}) => {
  await openScript(page);
  await filter(page).click();
  await typeCode(page, 'Condition', 'amount > 7');
  await expect(tab(page)).toContainText('have parted');
  await caretIn(page, 'amount > 100', 1);
  await page.keyboard.insertText('5');
  await expect(tab(page)).toContainText('Replace the edited circuit');
  await expect(button(page, 'Replace the circuit')).toBeEnabled();
  await button(page, 'Keep the circuit').click();
  await expect(filter(page)).toContainText('amount > 7');
  await button(page, 'Replace the circuit').click();
  await expect(filter(page)).toContainText('amount > 1005');
  await expect(tab(page)).not.toContainText('parted');
});

test('rows from a CSV file outlast typing, even a new column', async ({ page }) => {
  await openScript(page);
  await selectNode(page, 'orders');
  const dialog = await chooseCsv(page, region(page, 'Inspector'), { text: 'amount,id\n777,9\n' });
  await button(dialog, 'Load 1 row').click();
  await expect(tab(page)).toContainText('1 row loaded into orders');
  await caretIn(page, 'CREATE TABLE', 2);
  await page.keyboard.insertText(', note text');
  await button(page, 'Step').click();
  await expectTick(page, 0);
  await selectNode(page, 'large');
  await expect(valueTable(page)).toContainText('note');
  await expect(valueTable(page)).toContainText('777');
});

test('an outer join expands into primitives, undoably', async ({ page }) => {
  await arrive(page);
  await button(page, 'Examples').click();
  await button(page, 'Left join with totals').click();
  await expect(tab(page)).toContainText('2 tables, 1 view, 4 ticks');
  const before = await allNodes(page).count();
  await expect(button(page, 'Expand into primitives')).toBeHidden();
  await allNodes(page).filter({ hasText: '⟕' }).click();
  await button(page, 'Expand into primitives').click();
  await expect.poll(() => allNodes(page).count()).toBeGreaterThan(before);
  await expect(tab(page)).toContainText('have parted');
  await expectCleanPicture(page);
  await button(page, 'Undo').click();
  await expect(allNodes(page)).toHaveCount(before);
  await expect(tab(page)).not.toContainText('parted');
});

test('the editor works when an expression box has started Monaco first', async ({ page }) => {
  const errors: Error[] = [];
  page.on('pageerror', (error) => errors.push(error));
  await arrive(page);
  await typeCode(page, 'Condition', 'true');
  await openText(page, SHOP, 'shop.sql');
  await expect(canvasNode(page, 'deliveries')).toBeHidden();
  await caretIn(page, 'DELETE');
  await page.keyboard.press('ControlOrMeta+/');
  await expect(tab(page)).toContainText('1 table, 1 view, 1 tick');
  await page.keyboard.press('ControlOrMeta+F');
  await expect(tab(page).getByRole('textbox', { name: 'Find' })).toBeFocused();
  expect(errors).toEqual([]);
});

test('a statement that takes too long gives way to the next text', async ({ page }) => {
  const slow = 'INSERT INTO orders SELECT count(*), 1 FROM n a, n b, n c WHERE a.i + b.i + c.i < 0;';
  const numbers = 'CREATE TABLE n AS SELECT generate_series(1, 2000) AS i;';
  await openScript(page);
  await caretIn(page, 'DELETE');
  await page.keyboard.insertText(`\n${numbers}\n${slow}`);
  await expect(tab(page)).toContainText('Compiling…');
  await button(page, 'Step').click();
  await expectTick(page, 0);
  await caretIn(page, 'CREATE TABLE orders');
  await page.keyboard.press('ControlOrMeta+A');
  await page.keyboard.insertText('CREATE TABLE quick (a int);');
  await expect(allNodes(page)).toHaveText([/quick/]);
});
