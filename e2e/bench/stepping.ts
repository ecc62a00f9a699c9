/** One page with a document open, and the time from pressing a button to the frame that shows the new tick. */
import type { Browser, Page } from '@playwright/test';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { VIEWPORT } from '../support/browser.js';
import { markOf } from '../support/large.js';

const PATIENCE_MILLISECONDS = 300_000;

/** The longest that the page's thread was held while something was done. Tasks under 50 ms are not reported. */
export async function longestTask(page: Page, work: () => Promise<unknown>): Promise<number> {
  const durations = await page.evaluateHandle(() => {
    const seen: number[] = [];
    new PerformanceObserver((list) =>
      seen.push(...list.getEntries().map(({ duration }) => duration)),
    ).observe({
      type: 'longtask',
    });
    return seen;
  });
  await work();
  // Saving follows an edit.
  await page.waitForTimeout(1000);
  return Math.max(0, ...(await durations.jsonValue()));
}

export async function newPage(browser: Browser, address: string): Promise<Page> {
  const page = await browser.newPage({ viewport: VIEWPORT, reducedMotion: 'reduce' });
  page.setDefaultTimeout(PATIENCE_MILLISECONDS);
  await page.goto(address);
  await page.locator('.wire-label').first().waitFor();
  return page;
}

/** Leaves the cursor at tick 0, with the whole table selected. */
export async function load(page: Page, circuit: object): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), 'deltaboard-'));
  try {
    const file = join(folder, 'circuit.json');
    writeFileSync(file, JSON.stringify(circuit));
    await page.locator('#circuit-file').setInputFiles(file);
    await page.locator('.react-flow__node[data-id="stored"]').click();
  } finally {
    rmSync(folder, { recursive: true });
  }
  await page.getByRole('button', { name: 'Step', exact: true }).click();
  await page.getByText('At tick 0:').waitFor();
}

/** Zooms in on the start of the circuit, until its values are just readable and so as many as can be are drawn. */
export async function zoomIn(page: Page): Promise<void> {
  await page.locator('.react-flow__node[data-id="stored"]').hover();
  while ((await page.locator('.wire-label').count()) === 0) {
    await page.keyboard.down('Control');
    await page.mouse.wheel(0, -50);
    await page.keyboard.up('Control');
    await page.waitForTimeout(300);
  }
}

/** Milliseconds until the inspector, the timeline and every drawn wire of changes show the tick, and are painted. */
export function timeToPaint(page: Page, button: 'Step' | 'Step back', tick: number): Promise<number> {
  return page.evaluate(
    ({ button, tick, mark }) =>
      new Promise<number>((resolve) => {
        const all = (selector: string) => [...document.querySelectorAll<HTMLElement>(selector)];
        const pressed = all('.transport button').find((one) => (one.ariaLabel ?? one.innerText) === button)!;
        const wires = all('.wire-label:not([data-wire="stored"], [data-wire="customers"])');
        const isShown = () =>
          all('.moment')[0]?.textContent?.startsWith(`At tick ${tick}:`) &&
          all(`.tick-table .now[aria-colindex="${tick + 2}"] .value-chip`).length === 3 &&
          wires.every(({ title }) => title.includes(mark));
        const observer = new MutationObserver(() => {
          if (!isShown()) return;
          observer.disconnect();
          // A message sent from a frame's callback arrives once that frame is painted.
          const { port1, port2 } = new MessageChannel();
          port1.onmessage = () => resolve(performance.now() - start);
          requestAnimationFrame(() => port2.postMessage(undefined));
        });
        observer.observe(document, { subtree: true, childList: true, attributes: true, characterData: true });
        const start = performance.now();
        pressed.click();
      }),
    { button, tick, mark: markOf(tick) },
  );
}
