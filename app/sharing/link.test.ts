import { circuitOf } from '@deltaboard/engine';
import { deflateSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { decodeFragment, encodeFragment } from './link.js';

const linked = {
  circuit: { ...circuitOf([{ id: 'größe "1"', op: 'input' }]), title: '𝒟 of ⋈', ticks: [{ 'größe "1"': 4 }] },
  cursor: { tick: 0, iterations: { loop: 2 } },
};

test('a link holds the circuit and the cursor, in characters that need no escaping', async () => {
  const fragment = await encodeFragment(linked);
  expect(fragment).toMatch(/^#v1\.[\w-]+$/);
  expect(await decodeFragment(fragment)).toEqual(linked);
});

test('a link that is cut short, newer or made to exhaust memory is refused in words', async () => {
  const fragment = await encodeFragment(linked);
  await expect(decodeFragment(fragment.slice(0, -9))).rejects.toThrow('cut short');
  await expect(decodeFragment(fragment.replace('v1', 'v2'))).rejects.toThrow('newer version');
  await expect(
    decodeFragment(`#v1.${deflateSync(`{}\n${' '.repeat(2 ** 26)}`).toString('base64url')}`),
  ).rejects.toThrow('damaged');
});
