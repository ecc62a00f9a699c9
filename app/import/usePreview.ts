import type { ColumnDeclaration, ReadOptions, WeightedRow } from '@deltaboard/engine';
import { useEffect, useEffectEvent, useState } from 'react';
import { previewFile, type FilePreview } from '../bulk/reading.js';
import { reasonOf } from '../bulk/reason.js';

/** Typing a name should not start a reading for each letter. */
const DEBOUNCE_MILLISECONDS = 200;

export interface Request {
  readonly declared?: readonly ColumnDeclaration[];
  readonly options: ReadOptions;
}

/** The latest preview stays while the next is read. A reading stops when it is no longer wanted. */
export function usePreview(
  file: Blob,
  request: Request,
  heldRows: () => readonly WeightedRow[],
  heldAt: number,
): { preview?: FilePreview; isCurrent: boolean } {
  const key = JSON.stringify([request, heldAt]);
  const [answer, setAnswer] = useState<{ key: string; preview: FilePreview }>();
  const read = useEffectEvent((signal: AbortSignal) => {
    const show = (preview: FilePreview): void => void (signal.aborted || setAnswer({ key, preview }));
    const ask = (): void =>
      void previewFile(file, request.declared, request.options, heldRows, { signal }).then(
        show,
        (error: unknown) => show({ fields: [], problem: reasonOf(error) }),
      );
    return setTimeout(ask, answer ? DEBOUNCE_MILLISECONDS : 0);
  });
  useEffect(() => {
    const controller = new AbortController();
    const timer = read(controller.signal);
    return () => {
      clearTimeout(timer);
      controller.abort();
    };
  }, [file, key]);
  return { preview: answer?.preview, isCurrent: answer?.key === key };
}
