import { expect, test, type Page } from '@playwright/test';
import {
  button,
  canvasNode,
  columns,
  expectTick,
  exported,
  open,
  region,
  selectNode,
  stepTimes,
  tickCell,
  track,
  visit,
} from './support/panels.js';

const NUMBERS = { id: 's', op: 'input' };
const ROWS = { id: 't', op: 'table', columns: columns({ n: 'integer' }) };

async function expectProblemOn(page: Page, id: string, message: RegExp) {
  await expect(canvasNode(page, id)).toContainText(message);
  await expect(region(page, 'Timeline')).toContainText(message);
  await selectNode(page, id);
  await expect(region(page, 'Inspector')).toContainText(message);
}

const DRAWINGS = {
  'a type mismatch': {
    message: /mismatch/i,
    nodes: [{ id: 'bad', op: 'plus', inputs: ['s', 't'] }, NUMBERS, ROWS],
  },
  'an unknown column': {
    message: /column "m"/,
    nodes: [{ id: 'bad', op: 'filter', inputs: ['t'], where: 'm > 1' }, ROWS],
  },
  'an open port': { message: /port is open/, nodes: [{ id: 'bad', op: 'negate', inputs: [null] }] },
  'a wire into a scope without δ₀': {
    message: /scope/,
    nodes: [{ id: 'bad', op: 'negate', inputs: ['s'], scope: 'loop' }, NUMBERS, { id: 'loop', op: 'scope' }],
  },
};

test('a fault in the drawing is marked on its node, and nothing runs', async ({ page }) => {
  await visit(page, { nodes: [NUMBERS] });
  for (const [name, { message, nodes }] of Object.entries(DRAWINGS)) {
    await test.step(name, async () => {
      await open(page, { nodes });
      await stepTimes(page, 1);
      await expectProblemOn(page, 'bad', message);
      await expectTick(page, -1);
    });
  }
});

test('a cycle without a delay is mended with one click', async ({ page }) => {
  await visit(page, {
    nodes: [
      NUMBERS,
      { id: 'bad', op: 'plus', inputs: ['s', 'bad'] },
      { id: 'sum', op: 'output', inputs: ['bad'] },
    ],
    ticks: [{ s: 1 }, { s: 2 }],
  });
  await expectProblemOn(page, 'bad', /no delay/);
  await region(page, 'Inspector')
    .getByRole('button', { name: /^Add z/ })
    .click();
  await expect(region(page, 'Timeline')).not.toContainText(/no delay/);
  await stepTimes(page, 2);
  await expect(tickCell(page, 'sum', 1)).toHaveText('3');
});

const FAILURES = {
  'a division by zero': {
    message: /division by zero/,
    expression: '12 / x',
    entry: '0',
    values: ['4', '6', '3'],
  },
  'an overflow': { message: /overflow/i, expression: 'x * x', entry: '3000000000', values: ['9', '4', '16'] },
};

for (const [name, { message, expression, entry, values }] of Object.entries(FAILURES)) {
  test(`${name} fails its tick and leaves the earlier ones`, async ({ page }) => {
    await visit(page, {
      nodes: [
        NUMBERS,
        { id: 'bad', op: 'apply', inputs: ['s'], expression },
        { id: 'y', op: 'output', inputs: ['bad'] },
      ],
      ticks: [{ s: 3 }, { s: Number(entry) }, { s: 4 }],
    });
    const results = track(page, 'y').getByRole('gridcell');
    await stepTimes(page, 3);
    await expectProblemOn(page, 'bad', message);
    await expect(region(page, 'Timeline').getByRole('alert')).toContainText('Tick 1 failed');
    await expect(results).toHaveText([values[0], '', '', '']);

    await tickCell(page, 's', 1).click();
    await page.keyboard.type('2\n');
    await page.getByRole('columnheader', { name: 'tick 2' }).click();
    await expect(results).toHaveText([...values, '']);
    await expect(canvasNode(page, 'bad')).not.toContainText(message);
  });
}

test('deleting a row that the table does not hold is marked at its tick', async ({ page }) => {
  await visit(page, { nodes: [ROWS], ticks: [{ t: [[[1], 1]] }, { t: [[[2], -1]] }] });
  await expect(tickCell(page, 't', 1)).toHaveAttribute('title', /does not hold/);
  await button(page, 'Run').click();
  await expectProblemOn(page, 't', /does not hold/);
});

/** Counts upwards for ever in a tick that feeds it anything. */
const counter = (limit: number) => ({
  nodes: [
    NUMBERS,
    { id: 'loop', op: 'scope', limit },
    { id: 'in', op: 'enter', inputs: ['s'], scope: 'loop' },
    { id: 'step', op: 'integrate', inputs: ['in'], scope: 'loop' },
    { id: 'count', op: 'integrate', inputs: ['step'], scope: 'loop' },
    { id: 'sum', op: 'leave', inputs: ['count'], scope: 'loop' },
    { id: 'y', op: 'output', inputs: ['sum'] },
  ],
  ticks: [{ s: 0 }, { s: 1 }],
});

test('a loop that never converges fails, and its iterations stay on view', async ({ page }) => {
  await visit(page, counter(500));
  await stepTimes(page, 2);
  await expect(canvasNode(page, 'loop')).toContainText(/converge/);
  await expect(region(page, 'Timeline').getByRole('alert')).toContainText(/Tick 1 failed.*converge/);
  await expect(tickCell(page, 'y', 0)).toHaveText('0');
  await selectNode(page, 'count');
  const grid = region(page, 'Matrix').getByRole('grid');
  await expect(grid.getByRole('row').last().getByRole('gridcell').nth(2)).toHaveText('3');
  await grid.getByRole('row').last().getByRole('gridcell').first().press('End');
  await expect(grid.locator(':focus')).toHaveText('500');
});

test('Stop gives up a long tick while the page stays live', async ({ page }) => {
  const circuit = counter(10_000_000);
  await visit(page, circuit);
  await stepTimes(page, 2);
  await expect(region(page, 'Timeline')).toContainText(/Computing tick 1, iteration [\d,]+/);
  await selectNode(page, 'y');
  await button(page, 'Stop').click();
  await expect(region(page, 'Timeline')).toContainText('Stopped during tick 1');
  await expectTick(page, 0);
  await expect(tickCell(page, 'y', 0)).toHaveText('0');
  expect((await exported(page)).ticks).toEqual(circuit.ticks);
});

for (const [fault, code] of Object.entries({
  hangs: 'for (;;);',
  crashes: 'throw new Error("out of luck")',
})) {
  test(`a worker that ${fault} is replaced, and the earlier ticks come back`, async ({ page }) => {
    await visit(page, counter(10_000_000));
    await stepTimes(page, 2);
    await expect(region(page, 'Timeline')).toContainText('Computing tick 1');
    const worker = page.workers().find((each) => each.url().includes('engine.worker'))!;
    const replaced = page.waitForEvent('worker', (each) => each.url().includes('engine.worker'));
    await worker.evaluate(`setTimeout(() => { ${code} })`);
    if (fault === 'hangs') await button(page, 'Stop').click();
    await replaced;
    await expectTick(page, 0);
    await expect(tickCell(page, 'y', 0)).toHaveText('0');
  });
}
