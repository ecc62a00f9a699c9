/** Numbers and rows as text. The minus is the typographic one, as wide as the plus. */
import type { ShownRow, Summary } from '@deltaboard/engine';

export function formatCount(count: number): string {
  return count.toLocaleString('en-US');
}

export function formatInteger(value: number): string {
  return String(value).replace('-', '−');
}

export function formatWeight(weight: number): string {
  return weight === 0 ? '0' : `${weight > 0 ? '+' : '−'}${formatCount(Math.abs(weight))}`;
}

export function counted(count: number, noun: string): string {
  return `${formatCount(count)} ${noun}${count === 1 ? '' : 's'}`;
}

export function formatRow({ cells }: Pick<ShownRow, 'cells'>): string {
  return `(${cells.map((cell) => cell ?? 'NULL').join(', ')})`;
}

/** For a tooltip: every row where there are few. */
export function describeSummary({ integer, positive, negative, rows }: Summary): string {
  if (integer !== undefined) return formatInteger(integer);
  if (positive + negative === 0) return 'No rows';
  if (rows) return rows.map((row) => `${formatWeight(row.weight)} ${formatRow(row)}`).join('\n');
  return `${counted(positive, 'row')} of positive weight, ${formatCount(negative)} of negative weight`;
}
