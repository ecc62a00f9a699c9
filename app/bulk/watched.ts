import { notify, retract } from '../ui/Toast.js';
import type { Task } from './task.js';

/** Shorter work is not worth showing as such. */
const SHOWN_AFTER_MILLISECONDS = 200;
const TOPIC = 'reading';

let latest: AbortController | undefined;

export function describeWork(what: string, share: number | undefined): string {
  return share === undefined ? `${what}…` : `${what}: ${Math.round(share * 100)}%`;
}

/** Shows the work's progress with a Stop button. Gives nothing if it is stopped, or if later work takes its place. */
export async function watched<T>(what: string, work: (task: Task) => Promise<T>): Promise<T | undefined> {
  latest?.abort();
  const controller = (latest = new AbortController());
  const { signal } = controller;
  const action = { label: 'Stop', run: () => controller.abort() };
  const show = (share?: number): void =>
    notify(describeWork(what, share), 'progress', { topic: TOPIC, action });
  const timer = setTimeout(show, SHOWN_AFTER_MILLISECONDS);
  try {
    const result = await work({ signal, onProgress: show });
    return signal.aborted ? undefined : result;
  } catch (error) {
    if (signal.aborted) return undefined;
    throw error;
  } finally {
    clearTimeout(timer);
    retract(TOPIC);
  }
}
