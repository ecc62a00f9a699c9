import { create } from 'zustand';
import { openExample } from '../gallery/index.js';
import { useDocument } from '../store/document.js';
import { LESSONS } from './lessons.js';

interface Progress {
  /** The lesson that was opened last. */
  readonly index?: number;
  /** The document that it opened. The lesson is on view only while that document is. */
  readonly identity?: number;
}

export const useProgress = create<Progress>(() => ({}));

export async function openLesson(index: number): Promise<void> {
  const { example, tick } = LESSONS[index]!;
  if (await openExample(example, tick))
    useProgress.setState({ index, identity: useDocument.getState().identity });
}

export function leaveLesson(): void {
  useProgress.setState({ identity: undefined });
}

export function useCurrentLesson(): number | undefined {
  const { index, identity } = useProgress();
  return useDocument((document) => (document.identity === identity ? index : undefined));
}
