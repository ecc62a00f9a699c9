/** What a first visit fetches before it shows anything. */
import type { Page } from '@playwright/test';
import { gzipSync } from 'node:zlib';

export interface Script {
  readonly name: string;
  readonly text: string;
  readonly gzipped: number;
}

/** The scripts that the page runs on its own thread, having asked for them before it drew its first frame of content. */
export async function firstPaintScripts(page: Page, address: string): Promise<Script[]> {
  await page.addInitScript(() => {
    const observer = new MutationObserver(() => {
      if (!document.querySelector('.react-flow__node')) return;
      observer.disconnect();
      requestAnimationFrame(() => performance.mark('first frame'));
    });
    observer.observe(document, { childList: true, subtree: true });
  });
  await page.goto(address, { waitUntil: 'networkidle' });
  await page.locator('.wire-label').first().waitFor();
  const names = await page.evaluate(() => {
    const [frame] = performance.getEntriesByName('first frame');
    return performance
      .getEntriesByType('resource')
      .filter(({ name, startTime }) => /\.(js|wasm)$/.test(name) && startTime < frame!.startTime)
      .map(({ name }) => name);
  });
  const workers = page.workers().map((worker) => worker.url());
  return Promise.all(
    [...new Set(names)]
      .filter((name) => !workers.includes(name))
      .map(async (name) => {
        const body = await (await page.request.get(name)).body();
        return { name, text: body.toString(), gzipped: gzipSync(body).length };
      }),
  );
}
