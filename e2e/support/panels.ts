/** The timeline, inspector, matrix and derivation, as a person uses them. */
import { expect, type Locator, type Page } from '@playwright/test';

export const region = (page: Page, name: string) => page.getByRole('region', { name, exact: true });
export const button = (within: Page | Locator, name: string) =>
  within.getByRole('button', { name, exact: true });
export const canvasNode = (page: Page, id: string) =>
  page.locator(`.react-flow__node[data-id=${JSON.stringify(id)}]`);

export const columns = (declared: Record<string, string>) =>
  Object.entries(declared).map(([name, type]) => ({ name, type }));

async function choose(
  page: Page,
  opener: Locator,
  file: string | { name: string; mimeType: string; buffer: Buffer },
) {
  const chooser = page.waitForEvent('filechooser');
  await opener.click();
  await (await chooser).setFiles(file);
}

/** Hands a file to Open, and returns while it may still be being read. */
export const chooseText = (page: Page, text: string, name: string) =>
  choose(page, button(page, 'Open'), { name, mimeType: 'application/json', buffer: Buffer.from(text) });

export const workspace = (page: Page) => page.locator('main');

/** Waits for the reading to end: until then the document before is on view, and may look the same. */
export async function openText(page: Page, text: string, name = 'circuit.json') {
  await chooseText(page, text, name);
  await expect(workspace(page)).toHaveAttribute('aria-busy', 'false');
}

type Drawing = { nodes: { id: string }[]; [field: string]: unknown };

/** Loads the page and opens a circuit in it, before any tick has run. */
export async function visit(page: Page, circuit: Drawing) {
  await page.goto('./');
  await expect(page.locator('.react-flow__node').first()).toBeVisible();
  await open(page, circuit);
}

export async function open(page: Page, circuit: Drawing) {
  await openText(page, JSON.stringify({ format: 'deltaboard', version: 1, ...circuit }));
  const drawnIds = () =>
    page.locator('.react-flow__node').evaluateAll((nodes) => nodes.map(({ dataset }) => dataset.id).sort());
  await expect.poll(drawnIds).toEqual(circuit.nodes.map(({ id }) => id).sort());
  await expect(canvasNode(page, circuit.nodes[0].id)).toBeVisible();
  await button(page, 'Reset').click();
}

export async function chooseCsv(page: Page, within: Locator, file: { path: string } | { text: string }) {
  const chosen =
    'path' in file ? file.path : { name: 'rows.csv', mimeType: 'text/csv', buffer: Buffer.from(file.text) };
  await choose(page, button(within, 'Load data'), chosen);
  return page.getByRole('dialog', { name: /^Load / });
}

export async function exportedText(page: Page): Promise<string> {
  const download = page.waitForEvent('download');
  await button(page, 'Export JSON').click();
  return Buffer.concat(await (await (await download).createReadStream()).toArray()).toString();
}

export async function exported(page: Page) {
  return JSON.parse(await exportedText(page));
}

export async function expectTick(page: Page, tick: number) {
  await expect(page.getByRole('slider', { name: 'Tick' })).toHaveAttribute(
    'aria-valuetext',
    tick < 0 ? 'no tick yet' : `tick ${tick}`,
  );
}

export async function stepTimes(page: Page, times: number) {
  await button(page, 'Step').click({ clickCount: times });
}

export async function selectNode(page: Page, id: string) {
  await canvasNode(page, id).click();
  await expect(region(page, 'Inspector').getByRole('textbox', { name: 'Name', exact: true })).toHaveValue(id);
}

/** A row of the timeline. A table's entries come before its wire. */
export const track = (page: Page, id: string) =>
  region(page, 'Timeline')
    .getByRole('row')
    .filter({ has: page.getByRole('rowheader', { name: id, exact: true }) })
    .first();

export const tickCell = (page: Page, id: string, tick: number) =>
  track(page, id).locator(`[aria-colindex="${tick + 2}"]`);

export async function editEntry(page: Page, id: string, tick: number) {
  await tickCell(page, id, tick).click();
  return page.getByRole('dialog', { name: `${id} at tick ${tick}` });
}

/** Types a row into an entry editor, from its first box on. */
export async function addRow(editor: Locator, cells: string[]) {
  const boxes = editor.getByRole('textbox', { name: /^New / });
  for (const [i, cell] of cells.entries()) await boxes.nth(i).fill(cell);
  await boxes.first().press('Enter');
}

/** The text of each cell of the rows in view, leaving out headers. */
export function cellsOf(table: Locator) {
  return table
    .locator('tbody tr:not([aria-hidden]), [role=row]:not(:first-child)')
    .evaluateAll((rows) =>
      rows.map((row) => [...row.querySelectorAll('td, [role=gridcell]')].map((cell) => cell.textContent)),
    );
}

export async function expectCells(table: Locator, rows: string[][]) {
  await expect.poll(() => cellsOf(table)).toEqual(rows);
}

export const valueTable = (page: Page) =>
  region(page, 'Inspector').getByRole('table', { name: /^Value of / });

/** Replaces an expression, key by key. */
export async function typeCode(page: Page, label: string, text: string) {
  const inspector = region(page, 'Inspector');
  await inspector.getByRole('textbox', { name: label }).focus();
  await expect(inspector.locator('.monaco-editor').getByRole('textbox', { name: label })).toBeFocused();
  await page.keyboard.press('ControlOrMeta+A');
  await page.keyboard.type(text);
}
