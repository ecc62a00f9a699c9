import { expect, test } from 'vitest';
import { Terms } from '../../src/algebra/terms.js';
import { seededRandom } from '../../src/inspect/equivalence/random-ticks.js';

const VALUES = [null, NaN, 0, 1.5, 2 ** 40, 2n ** 60n];

test.each([1, 2, 6, 7, 300, 40_000])('collecting %i terms gives what a Map of their text would', (size) => {
  const below = seededRandom(size);
  const terms = new Terms(below(2) * size);
  const model = new Map<string, number>();
  for (let i = 0; i < size; i++) {
    const row = [VALUES[below(VALUES.length)]!, `${below(1 + (size >> 3))}`];
    const [name, weight] = [row.join(), below(5) - 2];
    terms.add(row, weight);
    if (model.set(name, (model.get(name) ?? 0) + weight).get(name) === 0) model.delete(name);
  }
  const collected = terms.finish().collected();
  const listed = Array.from(
    { length: collected.size },
    (_, i) => `${collected.rowOf(i).join()} ${collected.weightOf(i)}`,
  );
  expect(listed.sort()).toEqual([...model].map((entry) => entry.join(' ')).sort());
});

test('weights that only together pass 2^53 overflow where they are of one row', () => {
  const terms = new Terms();
  for (const name of ['a', 'b', 'c']) terms.add([name], Number.MAX_SAFE_INTEGER);
  terms.add(['b'], -Number.MAX_SAFE_INTEGER);
  expect(terms.collected().size).toBe(2);
  expect(() => terms.add(['a'], 1)).toThrow('overflow');
});
