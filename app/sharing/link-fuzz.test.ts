import { CircuitError } from '@deltaboard/engine';
import { readFileSync } from 'node:fs';
import { deflateSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { mutants } from '../../engine/test/support/fuzz.js';
import { decodeFragment } from './link.js';

const CURSOR = '{"tick":0,"iterations":{"loop":2}}';
const EXAMPLES = ['lift', 'matrices', 'sql-top-k'].map((name) =>
  readFileSync(`public/examples/${name}.json`, 'utf8'),
);

const fragmentOf = (text) => `#v1.${deflateSync(text).toString('base64url')}`;

test('fuzzed links, damaged before or after packing, end in a circuit or a diagnostic', async () => {
  const texts = EXAMPLES.map((text) => `${CURSOR}\n${text}`);
  const fragments = [
    ...mutants(texts.map(fragmentOf), { count: 300 }),
    ...[...mutants(texts, { count: 500 })].map(fragmentOf),
    ...[...mutants([CURSOR], { count: 200 })].map((line) => fragmentOf(`${line}\n${EXAMPLES[0]}`)),
  ];
  let accepted = 0;
  for (const fragment of fragments) {
    const found = await decodeFragment(fragment).catch(
      (error) => void expect(error, fragment).toBeInstanceOf(CircuitError),
    );
    if (!found) continue;
    accepted++;
    const { tick, iterations } = found.cursor;
    expect([tick + 1, ...Object.values(iterations)].every((n) => Number.isInteger(n) && n >= 0)).toBe(true);
  }
  expect(accepted).toBeGreaterThan(50);
  expect(fragments.length - accepted).toBeGreaterThan(50);
});
