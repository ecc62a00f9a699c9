import { expect, test } from 'vitest';
import { cyclicCore } from '../../src/operators/multiway/cycles.js';

test.each([
  ['a path', 'ab bc cd', []],
  ['a star', 'ab ac ad', []],
  ['two atoms on the same variables', 'ab ab', []],
  ['a triangle inside one atom', 'ab bc ac abc', []],
  ['a triangle', 'ab bc ac', [0, 1, 2]],
  ['a square', 'ab bc cd da', [0, 1, 2, 3]],
  ['a triangle with a tail', 'xy ab bc ac cx', [1, 2, 3]],
  ['a triangle with a label and a stranger', 'ab bc ac an z', [0, 1, 2, 3]],
  ['two triangles and a bridge', 'ab bc ac cx xy yz xz', [0, 1, 2, 3, 4, 5, 6]],
])('the cyclic core of %s', (_, atoms, core) => {
  expect(cyclicCore(atoms.split(' ').map((atom) => [...atom]))).toEqual(core);
});
