/** Long work on the page, done a slice at a time so that the page keeps answering. */

const SLICE_MILLISECONDS = 20;

export interface Task {
  readonly signal?: AbortSignal;
  /** Told the share of the work that is done, from 0 to 1. */
  onProgress?(share: number): void;
}

/** Lets input and painting in. A message, unlike a timer, is not slowed in a hidden tab. */
function giveWay(): Promise<void> {
  return new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => resolve(port1.close());
    port2.postMessage(undefined);
  });
}

/** Rejects if the task is stopped. */
export async function mapInSlices<Item, Result>(
  items: readonly Item[],
  work: (item: Item) => Result,
  { signal, onProgress }: Task = {},
): Promise<Result[]> {
  const results: Result[] = [];
  let sliceEnd = performance.now() + SLICE_MILLISECONDS;
  for (const item of items) {
    if (performance.now() > sliceEnd) {
      onProgress?.(results.length / items.length);
      await giveWay();
      sliceEnd = performance.now() + SLICE_MILLISECONDS;
    }
    signal?.throwIfAborted();
    results.push(work(item));
  }
  return results;
}
