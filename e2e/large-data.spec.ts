import { expect, test, type Page } from '@playwright/test';
import { printCircuit } from '../engine/src/circuit/file.js';
import { arrive, canvasPoint, drag, title } from './support/canvas.js';
import { countTraffic } from './support/counting.js';
import { manyRows } from './support/large.js';
import { openLibrary, openListed, storeRecords } from './support/library.js';
import {
  addRow,
  button,
  canvasNode,
  cellsOf,
  chooseCsv,
  chooseText,
  editEntry,
  exported,
  exportedText,
  openText,
  region,
  selectNode,
  stepTimes,
  tickCell,
  valueTable,
  visit,
  workspace,
} from './support/panels.js';

/** The ids of the pieces in storage, once the document with this title is saved. */
async function storedPieces(page: Page, name: string): Promise<string[]> {
  await expect(title(page)).toHaveValue(name);
  await button(await openLibrary(page), 'Close').click();
  return (await storeRecords(page)).pieces;
}

test('a million rows scroll to the last one, and only those in view are drawn', async ({ page }) => {
  const csv = ['id', ...Array.from({ length: 1_000_000 }, (_, id) => id)].join('\n');
  const takeTraffic = await countTraffic(page);
  await visit(page, { nodes: [{ id: 'numbers', op: 'table', columns: [{ name: 'id', type: 'integer' }] }] });
  const dialog = await chooseCsv(page, region(page, 'Timeline'), { text: csv });
  await button(dialog, 'Load 1,000,000 rows').click();
  await selectNode(page, 'numbers');
  await stepTimes(page, 1);
  const table = valueTable(page);
  await expect(table).toHaveAttribute('aria-rowcount', '1000001', { timeout: 60_000 });
  expect((await takeTraffic()).longestJson).toBeLessThan(200_000);

  const scroller = table.locator('..');
  await scroller.evaluate((element) => element.scrollTo({ top: element.scrollHeight / 2 }));
  await expect.poll(async () => Number((await cellsOf(table))[0]?.[0])).toBeCloseTo(500_000, -3);
  await scroller.press('End');
  await expect(table.getByRole('cell', { name: '999999', exact: true })).toBeInViewport();
  expect((await cellsOf(table)).length).toBeLessThan(80);
  expect(await scroller.evaluate(({ scrollHeight }) => scrollHeight)).toBeLessThan(2 ** 25 / 3);
});

test('edits do not write, send or store a large tick again, and all of it survives a reload', async ({
  page,
}) => {
  const circuit = manyRows(100_000, 2);
  const takeTraffic = await countTraffic(page);
  await visit(page, circuit);
  await stepTimes(page, 2);
  await expect(tickCell(page, 'result', 1)).not.toBeEmpty();
  const pieces = await storedPieces(page, circuit.title);
  expect((await takeTraffic()).stored).toBeGreaterThan(1_000_000);

  const editor = await editEntry(page, 'orders', 2);
  await addRow(editor, ['-1', '7', 'added']);
  await button(editor, 'Close the editor').click();
  await drag(page, canvasNode(page, 'result'), await canvasPoint(page, 0.8, 0.8));
  await page.keyboard.press('ControlOrMeta+Z');
  await title(page).fill('Edited');
  expect(await storedPieces(page, 'Edited')).toEqual(pieces);
  const { sent, stored, longestJson, computed } = await takeTraffic();
  expect(Math.max(sent, stored, longestJson)).toBeLessThan(100_000);
  expect(computed).toEqual([]);

  await page.reload();
  await expect(title(page)).toHaveValue('Edited');
  circuit.ticks[2].orders.push([[-1, 7, 'added'], 1]);
  const text = await exportedText(page);
  expect(text === printCircuit({ ...circuit, title: 'Edited', layout: JSON.parse(text).layout })).toBe(true);
  expect(JSON.parse(text).ticks[2].orders[0]).toEqual([[-1, 7, 'added'], 1]);
  expect((await takeTraffic()).stored).toBeLessThan(100_000);
});

test('large work that is replaced keeps its rows in the library, and rows that nothing lists are dropped', async ({
  page,
}) => {
  const circuit = manyRows(12_000, 1);
  await visit(page, circuit);
  const opened = await storedPieces(page, circuit.title);
  const editor = await editEntry(page, 'orders', 0);
  await editor.getByRole('searchbox', { name: 'Find changes' }).fill('11999');
  await expect(button(editor, 'Remove this line')).toHaveCount(1);
  await button(editor, 'Remove this line').click();
  await title(page).fill('Mine');
  const edited = await storedPieces(page, 'Mine');
  expect([edited.length, edited.filter((id) => !opened.includes(id)).length]).toEqual([3, 1]);

  await openText(page, JSON.stringify(manyRows(3, 1)));
  expect(await storedPieces(page, '3 orders')).toEqual(edited);
  await arrive(page);
  await openListed(page, 'Mine');
  await expect(title(page)).toHaveValue('Mine');
  expect((await exported(page)).ticks[0].orders).toEqual(circuit.ticks[0].orders.slice(0, -1));
});

test('reading a large file shows that it is at work, can be stopped, and says what is wrong', async ({
  page,
}) => {
  const text = JSON.stringify(manyRows(100_000, 1));
  await arrive(page);
  const before = await title(page).inputValue();
  // A reader that never arrives keeps the work going for as long as the test needs.
  await page.route(/reader\.worker/, () => undefined);
  await chooseText(page, text, 'large.json');
  await expect(workspace(page)).toHaveAttribute('aria-busy', 'true');
  const progress = page.getByRole('status').filter({ hasText: 'Reading large.json' });
  await button(progress, 'Stop').click();
  await expect(progress).toBeHidden();
  await expect(workspace(page)).toHaveAttribute('aria-busy', 'false');
  await page.unrouteAll();
  await openText(page, text.slice(0, -1), 'cut.json');
  await expect(page.getByRole('alert')).toContainText('the file ends too soon');
  await expect(title(page)).toHaveValue(before);
});

test('a circuit is exported even where no worker can be started', async ({ page }) => {
  const circuit = manyRows(300, 1);
  await visit(page, circuit);
  await page.route(/reader\.worker/, (route) => route.abort());
  expect((await exported(page)).ticks).toEqual(circuit.ticks);
});
