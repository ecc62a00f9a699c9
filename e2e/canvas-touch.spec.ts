import { expect, test, type Locator, type Page } from '@playwright/test';
import {
  arrive,
  canvasPoint,
  input,
  middleOf,
  output,
  paletteEntry,
  restingBox,
  wire,
} from './support/canvas.js';
import { awaitEditor } from './support/editor.js';
import { button, canvasNode, expectTick, exported, visit } from './support/panels.js';

type Point = { x: number; y: number };

test.use({ reducedMotion: 'reduce' });

const PAIR = {
  nodes: [
    { id: 's', op: 'input' },
    { id: 'last', op: 'delay', inputs: [null] },
  ],
  layout: { s: [0, 0], last: [200, 0] },
};

/** Puts fingers down, and takes each from the first of its points to the second. They lift when `held` is done. */
async function touch(
  page: Page,
  fingers: [from: Locator | Point, to: Locator | Point][],
  held?: () => Promise<void>,
) {
  const ways = await Promise.all(fingers.map((ends) => Promise.all(ends.map(middleOf))));
  const session = await page.context().newCDPSession(page);
  const send = (type: 'touchStart' | 'touchMove', share: number) =>
    session.send('Input.dispatchTouchEvent', {
      type,
      touchPoints: ways.map(([from, to], id) => ({
        id,
        x: from.x + (to.x - from.x) * share,
        y: from.y + (to.y - from.y) * share,
      })),
    });
  // Sent together, so that a busy machine cannot make a long press of a drag.
  await Promise.all([send('touchStart', 0), send('touchMove', 0.25)]);
  for (const share of [0.5, 0.75, 1]) await send('touchMove', share);
  await held?.();
  await session.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
}

test('two fingers on a trackpad pan, and a pinch zooms', async ({ page }) => {
  await arrive(page);
  const node = canvasNode(page, 'large');
  await node.hover();
  const before = await restingBox(node);
  await page.mouse.wheel(30, 40);
  await expect
    .poll(() => restingBox(node))
    .toMatchObject({ x: expect.closeTo(before.x - 30, 0), y: expect.closeTo(before.y - 40, 0) });
  await page.keyboard.down('Control');
  await page.mouse.wheel(0, -100);
  await expect.poll(async () => (await restingBox(node)).width).toBeGreaterThan(1.1 * before.width);
});

test.describe('on a phone', () => {
  test.use({ viewport: { width: 390, height: 800 }, hasTouch: true, isMobile: true });

  test('fingers wire, drag, pan, pinch, add, step and open the menu', async ({ page }) => {
    await visit(page, PAIR);
    await awaitEditor(page);
    await touch(page, [[output(page, 's'), input(page, 'last')]]);
    await expect(wire(page, 's', 'last')).toHaveCount(1);

    const last = canvasNode(page, 'last');
    const middle = await middleOf(last);
    await touch(page, [[last, { x: middle.x - 20, y: middle.y + 60 }]]);
    await expect.poll(async () => (await exported(page)).layout.last[1]).toBeGreaterThan(16);

    const before = await restingBox(last);
    await touch(page, [[await canvasPoint(page, 0.5, 0.12), await canvasPoint(page, 0.3, 0.12)]]);
    await expect.poll(async () => (await restingBox(last)).x).toBeLessThan(before.x - 40);
    await touch(page, [
      [await canvasPoint(page, 0.1, 0.12), await canvasPoint(page, 0.3, 0.12)],
      [await canvasPoint(page, 0.8, 0.12), await canvasPoint(page, 0.6, 0.12)],
    ]);
    await expect.poll(async () => (await restingBox(last)).width).toBeLessThan(0.7 * before.width);

    await paletteEntry(page, 'Output').tap();
    const added = canvasNode(page, 'output');
    await expect(added).toBeInViewport();
    await touch(page, [[added, added]], () => expect(page.getByRole('menu')).toBeVisible());
    await page.getByRole('menuitem', { name: 'Wire from…' }).tap();
    await page.getByRole('option', { name: /^last/ }).tap();
    await expect(wire(page, 'last', 'output')).toHaveCount(1);
    await button(page, 'Step').tap();
    await expectTick(page, 0);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
  });
});
