/** The command search, the lists that stand in for drags, and what a screen reader is told. */
import { expect, type Page } from '@playwright/test';

export const spoken = (page: Page) => page.locator('.announcer');

/** The editor's further commands arrive just after the first paint. */
export async function awaitEditor(page: Page) {
  await expect(spoken(page)).toBeAttached();
}

/** Types into the open list until the wanted choice comes first, and takes it. */
export async function pick(page: Page, text: string, first: string | RegExp = text) {
  const dialog = page.getByRole('dialog');
  await expect(dialog.getByRole('combobox')).toBeFocused();
  await page.keyboard.insertText(text);
  await expect(dialog.getByRole('option', { selected: true })).toContainText(first);
  await page.keyboard.press('Enter');
}

export async function command(page: Page, text: string, first?: string | RegExp) {
  await awaitEditor(page);
  await page.keyboard.press('ControlOrMeta+K');
  await pick(page, text, first);
}

export async function giveName(page: Page, name: string) {
  await expect(page.getByRole('dialog').getByRole('textbox')).toBeFocused();
  await page.keyboard.insertText(name);
  await page.keyboard.press('Enter');
}
