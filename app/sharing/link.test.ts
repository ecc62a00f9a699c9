import { circuitOf } from '@deltaboard/engine';
import { randomBytes } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { deflateSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { decodeFragment, encodeFragment, LONGEST_FRAGMENT } from './link.js';

const linked = {
  circuit: { ...circuitOf([{ id: 'größe "1"', op: 'input' }]), title: '𝒟 of ⋈', ticks: [{ 'größe "1"': 4 }] },
  cursor: { tick: 0, iterations: { loop: 2 } },
};

const EXAMPLES = readdirSync('public/examples').map((name) =>
  readFileSync(`public/examples/${name}`, 'utf8'),
);

test('a link holds the circuit and the cursor, in characters that need no escaping', async () => {
  for (const circuit of [linked.circuit, ...EXAMPLES.map((text) => JSON.parse(text))]) {
    const fragment = await encodeFragment({ ...linked, circuit });
    expect(fragment).toMatch(/^#v1\.[\w-]+$/);
    expect(await decodeFragment(fragment)).toEqual({ ...linked, circuit });
  }
});

test('a link of version 1, frozen here, opens', async () => {
  const fragment =
    '#v1.eJwljTEOAjEMBPt7xtYuAFH5AXwCXRGIkSxCfEoMBZH_ji5U0-zsDLjen-AjQV1acrXawQPFbAOfIpaBh7VXcjCyFE83Sy2D8JHW1ep0Xb0IGJdmX6kgVMvSwdcBzWB0EPY_aN3ejlhpdv-Lvndo8nyINZYfcwQv9Q';
  expect(await decodeFragment(fragment)).toEqual({
    circuit: { ...circuitOf([{ id: 's', op: 'input' }]), title: 'Frozen', ticks: [{ s: 2 }, { s: 40 }] },
    cursor: { tick: 1, iterations: { loop: 2 } },
  });
});

test('the end of a sentence after a link does no harm', async () => {
  expect(await decodeFragment(`${await encodeFragment(linked)}).`)).toEqual(linked);
});

test('no link is made that is too long to send', async () => {
  const withNoise = (bytes) =>
    encodeFragment({
      ...linked,
      circuit: { ...linked.circuit, title: randomBytes(bytes).toString('base64') },
    });
  expect((await withNoise(11_000)).length).toBeLessThanOrEqual(LONGEST_FRAGMENT);
  expect(await withNoise(12_000)).toBeUndefined();
  expect(await withNoise(3_000_000)).toBeUndefined();
});

test('a link that is cut short, newer or made to exhaust memory is refused in words', async () => {
  const fragment = await encodeFragment(linked);
  await expect(decodeFragment(fragment.slice(0, -9))).rejects.toThrow('cut short');
  await expect(decodeFragment(fragment.replace('v1', 'v2'))).rejects.toThrow('newer version');
  // Its end is cut off too, which a reader that stops at the limit never gets to see.
  await expect(
    decodeFragment(`#v1.${deflateSync(Buffer.alloc(2 ** 26)).toString('base64url')}`.slice(0, -9)),
  ).rejects.toThrow('more than 32 MB, the limit on a link’s unpacked size');
});
