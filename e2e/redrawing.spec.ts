import { expect, test, type Locator } from '@playwright/test';
import { middleOf, wire } from './support/canvas.js';
import { countTraffic, redrawnDuring } from './support/counting.js';
import { spoken } from './support/editor.js';
import { manyNodes, manyRows, markOf } from './support/large.js';
import {
  button,
  canvasNode,
  expectTick,
  region,
  selectNode,
  stepTimes,
  tickCell,
  visit,
} from './support/panels.js';

test('dragging a node redraws only it and its wires', async ({ page }) => {
  const takeTraffic = await countTraffic(page);
  await visit(page, manyNodes(10, 1));
  await stepTimes(page, 2);
  await selectNode(page, 'filter_3');
  await expect(region(page, 'Inspector')).toContainText('At tick 1:');
  await expect(page.locator('.katex').first()).toBeAttached();
  const { x, y } = await middleOf(canvasNode(page, 'filter_3'));
  await page.mouse.down();
  await page.mouse.move(x, y + 10, { steps: 2 });
  await takeTraffic();
  const redrawn = await redrawnDuring(page, () => page.mouse.move(x, y + 100, { steps: 10 }));
  expect(redrawn.filter((name) => !/^Label of filter_[23]$/.test(name))).toEqual([
    'Filter filter_3',
    'Wire from filter_2 to filter_3',
    'Wire from filter_3 to filter_4',
  ]);
  await page.mouse.up();
  expect((await takeTraffic()).computed).toEqual([]);
});

test('a large circuit asks only for the wires that can be read', async ({ page }) => {
  const takeTraffic = await countTraffic(page);
  const labels = page.locator('.wire-label');
  await visit(page, manyNodes(300, 1));
  await stepTimes(page, 2);
  await expect(tickCell(page, 'result', 1)).not.toBeEmpty();
  await expect(labels).toHaveCount(0);
  await expect(page.getByRole('note', { name: 'Legend' })).toContainText('Zoom in to see values');
  // The output's value is read aloud.
  await expect(spoken(page)).toContainText('Now at tick 1. result');
  expect([...new Set((await takeTraffic()).wires)]).toEqual(['result']);

  await canvasNode(page, 'filter_157').hover();
  await page.keyboard.down('Control');
  await page.mouse.wheel(0, -1200);
  await page.keyboard.up('Control');
  await expect(page.locator('[data-wire="filter_157"]')).toHaveAttribute('title', /t1\./);
  const { wires } = await takeTraffic();
  expect(wires).toContain('filter_157');
  expect(wires.length).toBeLessThan(100);
});

test('going back through retained ticks computes none of them again', async ({ page }) => {
  const takeTraffic = await countTraffic(page);
  const label = page.locator('[data-wire="joined"]');
  await visit(page, manyRows(1000, 8));
  await stepTimes(page, 9);
  await expect(label).toHaveAttribute('title', new RegExp(markOf(8)));
  expect((await takeTraffic()).computed).toContain(8);
  for (let tick = 7; tick > 0; tick--) {
    await button(page, 'Step back').click();
    await expect(label).toHaveAttribute('title', new RegExp(markOf(tick)));
  }
  expect((await takeTraffic()).computed).toEqual([]);
});

const LONG_LOOP = {
  nodes: [
    { id: 'loop', op: 'scope', iterations: 5000 },
    { id: 'n', op: 'input', scope: 'loop' },
    { id: 'sum', op: 'integrate', inputs: ['n'], scope: 'loop' },
  ],
  ticks: Array.from({ length: 40 }, (_, tick) => ({ n: [tick] })),
};

/** How far the first column and the first row in view are hidden behind the headers. */
function cutOff(grid: Locator) {
  return grid.evaluate((element) => {
    const { width, height } = element.querySelector('[role=gridcell]')!.getBoundingClientRect();
    return [element.scrollLeft % width, element.scrollTop % height];
  });
}

test('the timeline and the matrix draw only the cells in view, and scroll by whole cells', async ({
  page,
}) => {
  await visit(page, LONG_LOOP);
  await selectNode(page, 'sum');
  await page.getByRole('slider', { name: 'Tick' }).press('End');
  await expectTick(page, 39);
  const [timeline, matrix] = ['Timeline', 'Matrix'].map((name) =>
    region(page, name).getByRole('grid').first(),
  );
  await expect(matrix).toHaveAttribute('aria-colcount', '5001');
  await matrix.getByRole('gridcell', { selected: true }).press('End');
  await expect(matrix.getByRole('columnheader', { name: '4999' })).toBeInViewport({ ratio: 1 });
  await expect(matrix.getByRole('gridcell').last()).toHaveText('39');
  await timeline.getByRole('columnheader', { name: 'tick 40' }).click();
  await expect(matrix.getByRole('rowheader', { name: 'tick 40' })).toBeInViewport();
  for (const grid of [timeline, matrix]) {
    expect(await grid.getByRole('gridcell').count()).toBeLessThan(300);
    await expect.poll(() => cutOff(grid)).toEqual([0, 0]);
  }
});

test('the timeline shows compacted ticks, and going to one replays it', async ({ page }) => {
  const takeTraffic = await countTraffic(page);
  // Each iteration of each wire counts against the history's budget.
  await visit(page, {
    nodes: [
      { id: 'n', op: 'input' },
      { id: 'total', op: 'integrate', inputs: ['n'] },
      { id: 'result', op: 'output', inputs: ['total'] },
      { id: 'loop', op: 'scope', iterations: 500_000 },
      { id: 'idle', op: 'input', scope: 'loop' },
      { id: 'opposite', op: 'negate', inputs: ['idle'], scope: 'loop' },
    ],
    ticks: [1, 2, 3, 4, 5].map((n) => ({ n })),
  });
  await stepTimes(page, 5);
  await expect(tickCell(page, 'result', 4)).toHaveText('15');
  await expect(tickCell(page, 'result', 1)).toHaveText('compacted');
  await takeTraffic();
  await tickCell(page, 'result', 1).click();
  await expect(tickCell(page, 'result', 1)).toHaveText('3');
  expect([...new Set((await takeTraffic()).computed)]).toEqual([0, 1]);
});

test('a z⁻¹ that reads its ℐ has no badge, and an output that is read has a wire', async ({ page }) => {
  await visit(page, {
    nodes: [
      { id: 'n', op: 'input' },
      { id: 'total', op: 'integrate', inputs: ['n'] },
      { id: 'before', op: 'delay', inputs: ['total'] },
      { id: 'result', op: 'output', inputs: ['before'] },
      { id: 'later', op: 'delay', inputs: ['n'] },
      { id: 'opposite', op: 'negate', inputs: ['result'] },
    ],
    ticks: [{ n: 2 }, { n: 3 }],
  });
  await stepTimes(page, 2);
  await expect(canvasNode(page, 'later').locator('.state-badge')).toHaveText('1');
  await expect(canvasNode(page, 'before').locator('.state-badge')).toHaveCount(0);
  await expect(wire(page, 'result', 'opposite').locator('.wire-line')).toBeAttached();
  await expect(page.locator('[data-wire="opposite"]')).toHaveText('−2');
});
