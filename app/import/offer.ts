/** Data on its way in, from a file, a drop or the clipboard. This is all of it that the first paint needs. */
import type { Column, ReadOptions } from '@deltaboard/engine';
import { create } from 'zustand';

/** Where the rows go unless the user says otherwise. */
export interface Target {
  readonly source?: string;
  readonly tick?: number;
}

export interface Offer extends Target {
  /** Pasted text has no name. */
  readonly file: Blob & { readonly name?: string };
  readonly options?: ReadOptions;
}

export const DATA_EXTENSIONS = ['.csv', '.tsv', '.tab', '.txt', '.jsonl', '.ndjson', '.facts'];

export const useOffer = create<{ readonly offer?: Offer }>(() => ({}));

export function offerData(offer: Offer | undefined): void {
  useOffer.setState({ offer });
}

export async function openFile(file: File): Promise<void> {
  offerData({ file });
}

export function chooseData(target: Target = {}): void {
  const accept = [...DATA_EXTENSIONS, '.json'].join();
  const input = Object.assign(document.createElement('input'), { type: 'file', accept });
  input.onchange = () => input.files?.[0] && offerData({ ...target, file: input.files[0] });
  input.click();
}

/** Offers text that has cells, lines or JSON rows, and says whether it did. */
export function offerPasted(text: string): boolean {
  const isData =
    /\S[^]*?[\t\n]\s*\S|^\s*\[\s*\{/.test(text.slice(0, 10_000)) && !/"format"\s*:\s*"deltaboard"/.test(text);
  if (isData) offerData({ file: new Blob([text]) });
  return isData;
}

/** 1,5 and 03/04/2026, which only the preview can ask about. */
const LOCAL_SPELLING = /^[-+]?[\d. ]+,\d|^\d\d?([-/.])\d\d?\1/;

/** For an entry's editor, which takes plain rows at once: offers those with a header, quotes or local spellings. */
export function offerUnlessPlain(text: string, columns: readonly Column[], target: Target): boolean {
  if (!/[\t\n]/.test(text.trim())) return false;
  const rows = text.split(/\r?\n/).map((line) => line.split('\t'));
  const bare = (name: string): string => name.toLowerCase().replace(/[\s_-]/g, '');
  const hasHeader = columns.some(({ name }) => rows[0]!.some((cell) => bare(cell) === bare(name)));
  const isSpelled = (cell: string, i: number): boolean =>
    cell.startsWith('"') || (columns[i]?.type.name !== 'text' && LOCAL_SPELLING.test(cell));
  if (!hasHeader && !rows.some((cells) => cells.some(isSpelled))) return false;
  const options: ReadOptions = hasHeader ? {} : { header: 'no', separator: 'tab' };
  offerData({ ...target, file: new Blob([text]), options });
  return true;
}
