import { AxeBuilder } from '@axe-core/playwright';
import { expect, test, type Page } from '@playwright/test';
import { readFileSync } from 'node:fs';
import {
  button,
  canvasNode,
  cellsOf,
  columns,
  expectCells,
  expectTick,
  exported,
  region,
  selectNode,
  stepTimes,
  tickCell,
  valueTable,
  visit,
} from './support/panels.js';

const example = (name: string) =>
  JSON.parse(readFileSync(new URL(`../public/examples/${name}.json`, import.meta.url), 'utf8'));

const why = (page: Page) => region(page, 'Why');
const entries = (page: Page, source: string) =>
  why(page).getByRole('table', { name: `Entries of ${source}` });
const wireLabel = (page: Page, id: string) => page.locator(`.wire-label[data-wire="${id}"]`);

async function expectLit(page: Page, wires: string[]) {
  const lit = () =>
    page
      .locator('.lights path')
      .evaluateAll((paths) => paths.map(({ dataset }) => `${dataset.from}>${dataset.to}`).sort());
  await expect.poll(lit).toEqual(wires);
}

async function expectAccessible(page: Page, selector: string) {
  const { violations } = await new AxeBuilder({ page }).include(selector).analyze();
  expect(violations.filter(({ impact }) => impact === 'serious' || impact === 'critical')).toEqual([]);
}

test('a clicked output row is traced to its entries, and follows the cursor to its retraction', async ({
  page,
}) => {
  await visit(page, example('large-orders'));
  await stepTimes(page, 2);
  await valueTable(page).getByRole('row', { name: /Oslo/ }).click();
  await expect(why(page).getByRole('status')).toHaveText(
    'It is there at tick 1. That comes from 2 input rows.',
  );
  await expectCells(entries(page, 'orders'), [['0', 'Ada', '250', '+1']]);
  await expectCells(entries(page, 'customers'), [['0', 'Ada', 'Oslo', '+1']]);
  await expectLit(page, ['addressed>deliveries', 'customers>addressed', 'large>addressed', 'orders>large']);
  await expect(wireLabel(page, 'orders')).toHaveAttribute('title', '+1 (Ada, 250)');

  await stepTimes(page, 1);
  await expect(why(page).getByRole('status')).toContainText('is retracted at tick 2');
  await expectCells(entries(page, 'orders'), [
    ['2', 'Ada', '250', '−1'],
    ['0', 'Ada', '250', '+1'],
  ]);
  await expect(tickCell(page, 'orders', 2)).toHaveClass(/traced/);
  await expect(tickCell(page, 'orders', 1)).not.toHaveClass(/traced/);
  await why(page).getByText('large').click();
  await expectCells(why(page).getByRole('table', { name: 'Traced on large' }), [['2', 'Ada', '250', '−1']]);
  await expectAccessible(page, '.inspector');

  await button(page, 'Stop tracing').click();
  await expectLit(page, []);
  await expect(wireLabel(page, 'orders')).toHaveAttribute('title', /Bo, 120/);
});

test('the keyboard traces a lost path through the recursion, also in the incremental form', async ({
  page,
}) => {
  await visit(page, example('closure-naive'));
  await stepTimes(page, 4);
  await selectNode(page, 'reach');
  await expect(valueTable(page).getByRole('row').nth(1)).toContainText('−1');
  await valueTable(page).getByRole('row').nth(1).focus();
  for (const key of ['ArrowDown', 'ArrowDown', 'Enter']) await page.keyboard.press(key);
  await expect(why(page).getByRole('heading', { level: 2 })).toHaveText('Why (b, d)?');
  const edges = [
    ['3', 'b', 'c', '−1'],
    ['1', 'c', 'd', '+1'],
    ['0', 'b', 'c', '+1'],
  ];
  await expectCells(entries(page, 'edges'), edges);

  await button(page, 'Incrementalize').click();
  await region(page, 'Derivation').getByRole('listitem').last().getByRole('button').click();
  await selectNode(page, 'reach');
  await valueTable(page).getByRole('row', { name: /^b d/ }).click();
  await expect(why(page).getByRole('status')).toContainText('is retracted, with weight −1, at tick 3');
  await expectCells(entries(page, 'edges'), edges);
  await button(page, 'Stop tracing').press('Escape');
  await expect(why(page)).toBeHidden();
  await expect(valueTable(page).getByRole('row', { name: /^b d/ })).toBeFocused();
});

test('a tick is walked node by node, and its changes move unless motion is reduced', async ({ page }) => {
  await page.emulateMedia({ reducedMotion: 'no-preference' });
  await visit(page, example('large-orders'));
  await stepTimes(page, 2);
  await button(page, 'Node by node').click();
  const account = region(page, 'Node by node').getByRole('status');
  const parcel = page.locator('.parcel');
  await expect(account).toContainText(
    '1 of 5 · tick 1 orders emits 4 rows, a change of +1 (Ada, 15) +1 (Bo, 120)',
  );
  await expect(parcel).toHaveCSS('animation-name', 'carry');
  await expect(parcel).toHaveCSS('offset-path', /^path/);
  await expect(wireLabel(page, 'large')).toBeHidden();

  await page.emulateMedia({ reducedMotion: 'reduce' });
  await button(page, 'Next node').click({ clickCount: 2 });
  await expect(account).toContainText(
    'large takes 4 rows, and emits +1 (Ada, 250) +1 (Bo, 120), a change of +1 (Bo, 120)',
  );
  await expectLit(page, ['large>addressed']);
  await expect(parcel).toHaveCSS('animation-name', 'none');
  await expect(wireLabel(page, 'large')).toBeVisible();
  await expect(wireLabel(page, 'addressed')).toBeHidden();
  await expectAccessible(page, '.walk');

  await button(page, 'Play this tick').click();
  await expect(account).toContainText('5 of 5');
  await button(page, 'Next node').click();
  await expectTick(page, 2);
  await expect(account).toContainText('1 of 5 · tick 2');
  await button(page, 'Show the whole tick').click();
  await expect(wireLabel(page, 'addressed')).toBeVisible();
});

test('laws chosen by hand lead to the incremental form, and the others say why not', async ({ page }) => {
  await visit(page, example('large-orders'));
  await stepTimes(page, 2);
  await button(page, 'Incrementalize').click();
  const derivation = region(page, 'Derivation');
  const steps = derivation.getByRole('list', { name: 'Laws applied' }).getByRole('listitem');
  const laws = derivation.getByRole('group', { name: 'Laws by hand' });
  const apply = async (node: string, law: string) => {
    const count = await steps.count();
    await canvasNode(page, node).click();
    await expect(laws).toContainText(`Laws that apply to ${node}`);
    await button(laws, law).click();
    await expect(steps.nth(count)).toHaveAttribute('aria-current', 'step');
    await expect(derivation.getByRole('status')).toContainText('They agree');
  };
  await button(page, 'By hand').click();
  await expect(steps).toHaveCount(1);
  await apply('addressed', 'Wrap in ℐ and 𝒟');
  await expect(laws).toContainText('No law applies to addressed yet');
  await expect(laws).toContainText('Every wire in must come from an ℐ, and there is none after “large”');
  await expectAccessible(page, '.derivation');
  await apply('large', 'Chain rule');
  await apply('addressed', 'Chain rule');
  await expect(laws).toContainText('is linear in each input but not in both at once');
  await apply('deliveries_changes', 'ℐ and 𝒟 cancel');
  await expect(laws).toContainText('Fully incremental');
  await apply('addressed', 'Bilinear: three terms');
  await expect(canvasNode(page, 'addressed_new_new')).toBeVisible();

  // A choice at an earlier step takes the place of those after it.
  await steps.nth(2).getByRole('button').click();
  await selectNode(page, 'large');
  await button(laws, 'Linear operators').click();
  await expect(steps).toHaveText([/The query/, /Wrap/, /Chain rule/, /Linear operators/]);
  await button(page, 'By hand').click();
  await expect(steps.nth(1)).toContainText('Lift to streams');
});

test('the cost curves part as the data grows, and the table has their numbers', async ({ page }) => {
  await visit(page, example('large-orders'));
  await stepTimes(page, 2);
  const counted = (await region(page, 'Inspector')
    .getByText(/^This tick touched/)
    .textContent())!.match(/\d+/g)!;
  await button(page, 'Cost chart').click();
  const dialog = page.getByRole('dialog', { name: 'Cost at each tick' });
  const atTickOne = async () => {
    await expect(dialog.getByRole('status')).toContainText('After tick 0');
    return (await cellsOf(dialog.getByRole('table')))[1]!.map((cell) => Number(cell!.replaceAll(',', '')));
  };
  const [, touched, touchedIncrementally, stored] = await atTickOne();
  expect([touched, stored]).toEqual(counted.map(Number));
  await expect(
    dialog.getByRole('img', { name: /^Rows (touched|stored) at each tick: up to \d+/ }),
  ).toHaveCount(2);

  const size = dialog.getByRole('slider', { name: 'Data size' });
  await size.fill('6');
  await expect(size).toHaveAttribute('aria-valuetext', /^×100 /);
  const grown = await atTickOne();
  expect(grown[1]).toBeGreaterThan(50 * touched!);
  expect(grown[2]).toBe(touchedIncrementally);
  await expectAccessible(page, '.dialog');
  await page.keyboard.press('Escape');
  expect((await exported(page)).ticks[0].orders).toHaveLength(2);
});

test('changes fed to operators that need snapshots are warned of, and mended in a click each', async ({
  page,
}) => {
  const numbers = columns({ n: 'integer' });
  await visit(page, {
    nodes: [
      { id: 'a', op: 'input', columns: numbers },
      { id: 'b', op: 'input', columns: numbers },
      { id: 'pairs', op: 'join', inputs: ['a', 'b'], on: 'l.n = r.n', select: 'l.n' },
      { id: 'counted', op: 'aggregate', inputs: ['pairs'], select: 'count(*)' },
      { id: 'v', op: 'output', inputs: ['counted'] },
    ],
    ticks: [{ a: [[[1], 1]] }, { b: [[[1], 1]] }, {}],
  });
  await stepTimes(page, 3);
  await expectCells(valueTable(page), [['0', '+1']]);
  const problems = region(page, 'Inspector').getByRole('list', { name: 'Problems' });
  await expect(problems.getByRole('listitem')).toHaveText([/misses the pairs/, /needs snapshots/]);
  await button(problems, 'Make it incremental').click();
  await expect(problems.getByRole('listitem')).toHaveCount(1);
  await button(problems, 'Add ℐ').click();
  await expect(problems).toBeHidden();
  await expectCells(valueTable(page), [['1', '+1']]);
});
