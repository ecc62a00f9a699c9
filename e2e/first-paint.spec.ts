import { expect, test } from '@playwright/test';
import { firstPaintScripts } from './support/first-paint.js';

/** Something that each part's code contains and no other's does. */
const LOADED_LATER = {
  Monaco: 'monaco-scrollable-element',
  'the layout engine': 'knownLayoutAlgorithms',
  KaTeX: 'KaTeX parse error',
  'the SQL parser': '_wasm_parse_query',
  'the SQL compiler': 'ViewStmt',
  'the function catalog': 'regexp_replace',
  'the CSV reader': 'UndetectableDelimiter',
};

test('the first paint needs under 300 kB of script, and none of the large parts', async ({ page }) => {
  const scripts = await firstPaintScripts(page, './');
  expect(scripts.some(({ text }) => text.includes('react-flow__node'))).toBe(true);
  expect(scripts.reduce((sum, { gzipped }) => sum + gzipped, 0)).toBeLessThan(300_000);
  const early = Object.entries(LOADED_LATER).filter(([, sign]) =>
    scripts.some(({ text }) => text.includes(sign)),
  );
  expect(early).toEqual([]);
  await expect(page.locator('.katex').first()).toBeAttached();
});
