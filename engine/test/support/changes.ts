/** 𝒟 on outputs in their JSON forms, written without the engine so that it can judge the engine. */
import type { Json } from '../../src/index.js';

type Pairs = [Json, number][];

function normalized(pairs: Pairs): Pairs {
  const weights = new Map<string, number>();
  for (const [row, weight] of pairs)
    weights.set(JSON.stringify(row), (weights.get(JSON.stringify(row)) ?? 0) + weight);
  return [...weights]
    .filter(([, weight]) => weight !== 0)
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([row, weight]) => [JSON.parse(row), weight]);
}

/** a − b for an output `depth` scopes deep, in one canonical form. A missing b is zero. */
export function subtract(a: Json, b: Json | undefined, depth: number): Json {
  if (depth === 0) {
    if (typeof a === 'number') return a - ((b ?? 0) as number);
    return normalized([
      ...(a as Pairs),
      ...((b ?? []) as Pairs).map(([row, weight]): Pairs[0] => [row, -weight]),
    ]);
  }
  const [left, right] = [a as Json[], (b ?? []) as Json[]];
  const row = Array.from({ length: Math.max(left.length, right.length) }, (_, i) =>
    subtract(left[i] ?? left.at(-1)!, right[i] ?? right.at(-1), depth - 1),
  );
  while (row.length > 1 && JSON.stringify(row.at(-1)) === JSON.stringify(row.at(-2))) row.pop();
  return row;
}
