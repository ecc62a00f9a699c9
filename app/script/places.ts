import type { Span } from '@deltaboard/engine';

/** The node with the shortest stretch of text around an offset. Of several, the last is the furthest downstream. */
export function nodeAt(spans: ReadonlyMap<string, readonly Span[]>, offset: number): string | undefined {
  let best: { id: string; length: number } | undefined;
  for (const [id, stretches] of spans) {
    for (const { start, end } of stretches) {
      const length = end - start;
      if (start <= offset && offset <= end && length <= (best?.length ?? Infinity)) best = { id, length };
    }
  }
  return best?.id;
}
