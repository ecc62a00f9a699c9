/** Light or dark. The page follows the system until the user asks for the other, and again once they switch back. */
import { readPreference, writePreference } from './preferences.js';

function apply(theme: unknown): void {
  if (theme === 'light' || theme === 'dark') document.documentElement.dataset.theme = theme;
  else delete document.documentElement.dataset.theme;
}

export function restoreTheme(): void {
  apply(readPreference('theme'));
}

export function toggleTheme(): void {
  const system = matchMedia('(prefers-color-scheme: dark)').matches ? 'dark' : 'light';
  const other = (document.documentElement.dataset.theme ?? system) === 'dark' ? 'light' : 'dark';
  const theme = other === system ? null : other;
  apply(theme);
  writePreference('theme', theme);
}
