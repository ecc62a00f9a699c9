/** The library, as a person uses it and as the browser stores it. */
import { expect, type Page } from '@playwright/test';
import { button } from './panels.js';

export const COUNTER = {
  title: 'Counter',
  nodes: [
    { id: 's', op: 'input' },
    { id: 'total', op: 'integrate', inputs: ['s'] },
  ],
  ticks: [{ s: 2 }, { s: 40 }],
  layout: { s: [0, 0], total: [200, 0] },
};

export const total = (page: Page) => page.locator('[data-wire=total]');

export async function openLibrary(page: Page) {
  await button(page, 'Library').click();
  const library = page.getByRole('dialog', { name: 'Library' });
  await expect(library.locator('ul')).toHaveAttribute('aria-busy', 'false');
  return library;
}

export const listed = (page: Page, name: string) =>
  page
    .getByRole('dialog', { name: 'Library' })
    .getByRole('listitem')
    .filter({ has: page.getByText(name, { exact: true }) });

export async function openListed(page: Page, name: string) {
  await openLibrary(page);
  await listed(page, name).getByText(name, { exact: true }).click();
  await expect(page.getByRole('dialog')).toBeHidden();
}

/** The dialog lists nothing until this tab's changes are saved, so this also waits for that. */
export async function expectLibrary(page: Page, names: string[]) {
  const library = await openLibrary(page);
  expect((await library.locator('li b').allTextContents()).sort()).toEqual([...names].sort());
  await button(library, 'Close').click();
}

export async function sharedLink(page: Page, box = 'Link') {
  await button(page, 'Share').click();
  const text = await page.getByRole('textbox', { name: box, exact: true }).inputValue();
  await page.keyboard.press('Escape');
  return text;
}

type Records = Record<string, Record<string, unknown>>;

/** Writes these records, by store and key, and gives the keys in each store. Any database it makes has these stores. */
export function storeRecords(page: Page, records: Records = {}): Promise<Record<string, string[]>> {
  return page.evaluate(
    (records) =>
      new Promise((done) => {
        const request = indexedDB.open('deltaboard-library', 1);
        request.onupgradeneeded = () =>
          Object.keys(records).map((name) => request.result.createObjectStore(name));
        request.onsuccess = () => {
          const names = [...request.result.objectStoreNames];
          const transaction = request.result.transaction(names, 'readwrite');
          const keys = {};
          for (const name of names) {
            const store = transaction.objectStore(name);
            for (const [key, value] of Object.entries(records[name] ?? {})) store.put(value, key);
            store.getAllKeys().onsuccess = ({ target }) => (keys[name] = (target as IDBRequest).result);
          }
          transaction.oncomplete = () => done(keys);
          request.result.close();
        };
      }),
    records,
  );
}

/** A page of the app's own origin in which the app is not running. */
export async function besideTheApp(page: Page) {
  await page.goto('./circuit.schema.json');
}
