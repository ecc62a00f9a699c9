import { notify, retract } from '../ui/Toast.js';
import type { Task } from './task.js';

/** Shorter work is not worth showing as such. */
const SHOWN_AFTER_MILLISECONDS = 200;

type Topic = 'opening' | 'exporting';

const latest = new Map<Topic, AbortController>();

export function describeWork(what: string, share: number | undefined): string {
  return share === undefined ? `${what}…` : `${what}: ${Math.round(share * 100)}%`;
}

/** Shows the work's progress with a Stop button. Gives nothing if it is stopped, or if later work on its topic starts. */
export async function watched<T>(
  topic: Topic,
  what: string,
  work: (task: Task) => Promise<T>,
): Promise<T | undefined> {
  latest.get(topic)?.abort();
  const controller = new AbortController();
  latest.set(topic, controller);
  const { signal } = controller;
  const action = { label: 'Stop', run: () => controller.abort() };
  const show = (share?: number): void => notify(describeWork(what, share), 'progress', { topic, action });
  const timer = setTimeout(show, SHOWN_AFTER_MILLISECONDS);
  try {
    const result = await work({ signal, onProgress: show });
    return signal.aborted ? undefined : result;
  } catch (error) {
    if (signal.aborted) return undefined;
    throw error;
  } finally {
    clearTimeout(timer);
    retract(topic);
  }
}
