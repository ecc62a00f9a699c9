/** The built page in a browser. The documents of a comparison are open side by side and take turns at each press. */
import { chromium, type Browser, type Page } from '@playwright/test';
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import { createAppServer } from '../../cli/server.js';
import { duration, median, printTable, ratio } from '../../engine/bench/measure.js';
import { launchOptions } from '../support/browser.js';
import { firstPaintScripts } from '../support/first-paint.js';
import { manyNodes, manyRows } from '../support/large.js';
import { load, longestTask, newPage, timeToPaint, zoomIn } from './stepping.js';

const TICKS = 30;
/** The first presses also compile the code that they run. */
const WARM_UP = 5;
const PAUSE_MILLISECONDS = 60;
/** Waiting for the next of 60 frames a second would hide any smaller difference. */
const UNPACED_FRAMES = ['--disable-frame-rate-limit', '--disable-gpu-vsync'];

async function medians(pages: Page[], button: 'Step' | 'Step back', ticks: number[]): Promise<number[]> {
  const times = pages.map((): number[] => []);
  for (const tick of ticks) {
    for (const [i, page] of pages.entries()) {
      times[i]!.push(await timeToPaint(page, button, tick));
      await page.waitForTimeout(PAUSE_MILLISECONDS);
    }
  }
  return times.map((samples) => median(samples.slice(WARM_UP)));
}

/** Each of the large documents against the small one, all at tick 0. */
async function compare(small: Page, large: Record<string, Page>, most: number): Promise<string[][]> {
  const pages = [small, ...Object.values(large)];
  const ticks = Array.from({ length: TICKS }, (_, i) => i + 1);
  const presses = {
    Step: await medians(pages, 'Step', ticks),
    'Step back': await medians(pages, 'Step back', ticks.toReversed().slice(1)),
  };
  return Object.keys(large).flatMap((name, i) =>
    Object.entries(presses).map(([button, [base, ...times]]) => [
      name,
      button,
      duration(base!),
      duration(times[i]!),
      ratio(times[i]! / base!),
      ratio(most),
    ]),
  );
}

async function edits(page: Page): Promise<Record<string, number>> {
  const click = (name: string) => page.getByRole('button', { name, exact: true }).click();
  return {
    'edit a later tick': await longestTask(page, async () => {
      await page.locator('.tick-table .entry[aria-colindex="4"]').last().click();
      await page.getByRole('textbox', { name: /^New / }).first().fill('1000');
      await click('Add row');
      await click('Close the editor');
    }),
    'drag a node': await longestTask(page, async () => {
      await page.locator('.react-flow__node[data-id="result"]').hover();
      await page.mouse.down();
      await page.mouse.move(700, 300, { steps: 10 });
      await page.mouse.up();
    }),
    undo: await longestTask(page, () => page.keyboard.press('ControlOrMeta+Z')),
  };
}

async function measure(browser: Browser, address: string): Promise<void> {
  const first = await browser.newPage();
  const bytes = (await firstPaintScripts(first, address)).reduce((sum, { gzipped }) => sum + gzipped, 0);
  await first.close();
  printTable(
    'Script for the first paint',
    ['gzipped', 'at most'],
    [[`${Math.round(bytes / 1000)} kB`, '300 kB']],
  );

  const opened = async (circuit: object): Promise<Page> => {
    const page = await newPage(browser, address);
    await load(page, circuit);
    return page;
  };
  const [few, whole, close] = [
    await opened(manyNodes(10, TICKS)),
    await opened(manyNodes(300, TICKS)),
    await opened(manyNodes(300, TICKS)),
  ];
  await zoomIn(close);
  const drawn = await close.locator('.wire-label').count();
  const byNodes = await compare(
    few,
    { '300 nodes to 10, all in view': whole, [`300 nodes to 10, ${drawn} values in view`]: close },
    3,
  );
  for (const page of [few, whole, close]) await page.close();

  const [thousand, million] = [await opened(manyRows(1000, TICKS)), await newPage(browser, address)];
  const opening = await longestTask(million, () => load(million, manyRows(1_000_000, TICKS)));
  const byRows = await compare(thousand, { 'a million rows to a thousand': million }, 2);
  printTable(
    'From a press to paint',
    ['documents', 'press', 'small', 'large', 'ratio', 'at most'],
    [...byRows, ...byNodes],
  );

  const tasks = { 'open, save and run tick 0': opening, ...(await edits(million)) };
  printTable(
    'The longest task on the page, with a million rows',
    ['action', 'longest task'],
    Object.entries(tasks).map(([action, time]) => [action, time > 0 ? duration(time) : 'under 50 ms']),
  );
}

/** Builds and serves the app, unless DELTABOARD_URL says where it is. */
export async function pageSpeed(): Promise<void> {
  const given = process.env.DELTABOARD_URL;
  if (!given) execFileSync(process.execPath, ['scripts/build.js', 'app'], { stdio: 'inherit' });
  const options = await launchOptions();
  const browser = await chromium.launch({ ...options, args: [...options.args!, ...UNPACED_FRAMES] });
  const server = given ? undefined : createAppServer('dist/app');
  try {
    if (server) await once(server.listen(0, '127.0.0.1'), 'listening');
    await measure(browser, given ?? `http://127.0.0.1:${(server!.address() as AddressInfo).port}/`);
  } finally {
    await browser.close();
    server?.close();
  }
}
