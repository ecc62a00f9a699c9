/** Text that has been typed but is not in the document. It outlives its box, which may scroll away or be closed. */
import { create } from 'zustand';
import { useDocument } from '../store/document.js';

export interface Draft {
  /** By field; a field that has not been typed in is missing. */
  readonly texts: Readonly<Record<number, string>>;
  /** Why each field was refused. */
  readonly causes?: Readonly<Record<number, string>>;
}

export const useDrafts = create<ReadonlyMap<string, Draft>>(() => new Map());

export function setDraft(key: string, draft: Draft | undefined): void {
  const drafts = new Map(useDrafts.getState());
  if (draft) drafts.set(key, draft);
  else drafts.delete(key);
  useDrafts.setState(drafts, true);
}

export function draftOf(key: string): Draft | undefined {
  return useDrafts.getState().get(key);
}

export function useDraft(key: string): Draft | undefined {
  return useDrafts((drafts) => drafts.get(key));
}

useDocument.subscribe(
  ({ identity }, before) => identity !== before.identity && useDrafts.setState(new Map(), true),
);
