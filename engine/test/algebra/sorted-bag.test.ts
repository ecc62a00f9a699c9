import { expect, test } from 'vitest';
import { SortedBag } from '../../src/algebra/sorted-bag.js';
import { seededRandom } from '../../src/inspect/equivalence/random-ticks.js';

test('a sorted bag lists what a sorted Map would, as it grows past many blocks and empties again', () => {
  const below = seededRandom(5);
  const bag = new SortedBag<number>((a, b) => a - b);
  const model = new Map<number, number>();
  const add = (item: number, weight: number) => {
    bag.add(item, weight);
    if (model.set(item, (model.get(item) ?? 0) + weight).get(item) === 0) model.delete(item);
  };
  const check = () => {
    const listed: number[][] = [];
    bag.walk((item, weight) => listed.push([item, weight]) > 0);
    expect(listed).toEqual([...model].sort(([a], [b]) => a - b));
  };
  for (let round = 0; round < 3; round++) {
    for (let i = 0; i < 3000; i++) add(below(2000), below(4) - 1);
    check();
    for (const [item, weight] of [...model]) if (item > 300 * round) add(item, -weight);
    check();
  }
});
