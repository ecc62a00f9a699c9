import AxeBuilder from '@axe-core/playwright';
import { expect, test, type Page } from '@playwright/test';
import { readFileSync } from 'node:fs';
import { button, canvasNode, columns, expectTick, selectNode, stepTimes, visit } from './support/panels.js';

const example = (name) => JSON.parse(readFileSync(`public/examples/${name}.json`, 'utf8'));
const dialog = (page: Page) => page.getByRole('dialog', { name: 'Export' });
const preview = (page: Page) => dialog(page).getByRole('region', { name: 'Preview' });
const choose = (page: Page, name: string) => dialog(page).getByRole('radio', { name, exact: true }).check();

async function openTab(page: Page, name: string) {
  await button(page, 'Export as…').click();
  await dialog(page).getByRole('tab', { name }).click();
}

async function download(page: Page) {
  const started = page.waitForEvent('download');
  await button(dialog(page), 'Download').click();
  const file = await started;
  const bytes = Buffer.concat(await (await file.createReadStream()).toArray());
  return { name: file.suggestedFilename(), bytes, text: bytes.toString() };
}

test('the canvas leaves as SVG, PNG, TikZ and Graphviz', async ({ page }) => {
  await visit(page, { ...example('large-orders'), title: 'Orders <b>' });
  await stepTimes(page, 1);
  await expectTick(page, 0);
  await openTab(page, 'Picture');
  await expect(preview(page).getByRole('img')).toBeVisible();
  expect((await new AxeBuilder({ page }).include('dialog').analyze()).violations).toEqual([]);

  const svg = await download(page);
  expect(svg.name).toBe('orders-b.svg');
  const parsed = await page.evaluate((text) => {
    const root = new DOMParser().parseFromString(text, 'image/svg+xml').documentElement;
    return {
      width: Number(root.getAttribute('width')),
      texts: [...root.querySelectorAll('title, text')].map((each) => each.textContent),
    };
  }, svg.text);
  expect(parsed.texts).toEqual(expect.arrayContaining(['Orders <b>', 'orders', 'amount > 100']));

  await choose(page, 'PNG');
  const { bytes } = await download(page);
  expect([bytes.toString('latin1', 1, 4), bytes.readUInt32BE(16)]).toEqual(['PNG', 2 * parsed.width]);

  await choose(page, 'TikZ');
  await expect(preview(page)).toContainText('\\sigma');
  const shown = await page.locator('.wire-label[data-wire="large"] .value-chip').first().innerText();
  await dialog(page).getByRole('checkbox', { name: 'Values at the cursor' }).check();
  await expect(preview(page)).toContainText(shown);

  await choose(page, 'Graphviz');
  await choose(page, 'The whole derivation');
  await expect(preview(page)).toContainText('Bilinear: three terms');
  expect((await download(page)).name).toBe('orders-b-derivation.dot');
});

test('a query leaves as SQL for each database, and its ticks apart', async ({ page }) => {
  await visit(page, example('closure-naive'));
  await openTab(page, 'SQL');
  await expect(preview(page)).toContainText('CREATE VIEW reach AS WITH RECURSIVE');
  await choose(page, 'Materialize');
  await expect(preview(page)).toContainText('WITH MUTUALLY RECURSIVE');
  await choose(page, 'Feldera');
  await expect(dialog(page)).toContainText('not run on a server');
  expect((await download(page)).text).toContain('DECLARE RECURSIVE VIEW paths');
  await choose(page, 'Ticks');
  await expect(preview(page)).toContainText('start_transaction');
  expect((await download(page)).name).toMatch(/-feldera-ticks\.sh$/);
});

test('what SQL cannot say is refused, and its node is shown', async ({ page }) => {
  await visit(page, example('minimum'));
  await openTab(page, 'SQL');
  await expect(preview(page).getByRole('alert')).toContainText(
    'Node "change": Cannot export this as SQL: 𝒟 remembers earlier ticks',
  );
  await expect(button(dialog(page), 'Download')).toBeDisabled();
  await button(dialog(page), 'Show the node').click();
  await expect(canvasNode(page, 'change')).toHaveClass(/selected/);
});

test('a wire leaves whole, as CSV or as a change file', async ({ page }) => {
  const rows = Array.from({ length: 5000 }, (_, n) => [[n, `=${n}`], 1]);
  const nodes = [
    { id: 't', op: 'table', columns: columns({ n: 'integer', s: 'text' }) },
    { id: 'v', op: 'output', inputs: ['t'] },
  ];
  await visit(page, { nodes, ticks: [{ t: rows }, { t: [[rows[0]![0], -1]] }] });
  await stepTimes(page, 2);
  await expectTick(page, 1);
  await openTab(page, 'Data');
  await choose(page, 'Tick 1 alone');
  await expect(dialog(page).getByRole('status')).toContainText('Only the start is shown');
  const lines = (await download(page)).text.trim().split('\n');
  expect([lines.length, lines[0], lines.at(-1)]).toEqual([5000, 'n,s,weight', `4999,"'=4999",1`]);
  await choose(page, 'Change file');
  const changes = await download(page);
  expect([changes.name, changes.text.trim().split('\n').at(-1)]).toEqual([
    'circuit-v.jsonl',
    '{"delete":{"n":0,"s":"=0"}}',
  ]);
});

test('the selected wire in a scope leaves as its matrix', async ({ page }) => {
  await visit(page, example('closure-semi-naive'));
  await selectNode(page, 'paths');
  await openTab(page, 'Data');
  await expect(preview(page)).toContainText('tick,iteration,s,t,weight');
});
