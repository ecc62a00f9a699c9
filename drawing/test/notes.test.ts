import { parseCircuit } from '@deltaboard/engine';
import ELK from 'elkjs';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { calloutSize, placeCallout } from '../callout.js';
import { drawCircuit, solidsOf } from '../drawing.js';
import { overlaps, segmentsOf } from '../geometry.js';
import { layOut } from '../layout/arrange.js';
import { NOTE } from '../notes.js';
import { faultsOf } from './faults.js';

const example = (name) =>
  parseCircuit(readFileSync(new URL(`../../public/examples/${name}.json`, import.meta.url), 'utf8'));
const ORDERS = example('large-orders');

test('a note keeps all its text and its line breaks, and covers no node, note or wire', () => {
  const texts = ['One\n\n  two <b>', 'x'.repeat(100), 'many words '.repeat(20), ''];
  const drawing = drawCircuit({ ...ORDERS, notes: texts.map((text) => ({ text, at: ORDERS.layout.large })) });
  expect(faultsOf(drawing)).toEqual([]);
  expect(drawing.notes[0].lines).toEqual(['One', '', '  two <b>']);
  for (const [i, { lines }] of drawing.notes.entries()) {
    expect(lines.join('').replace(/\s/g, '')).toBe(texts[i].replace(/\s/g, ''));
    expect(Math.max(...lines.map(({ length }) => length))).toBeLessThanOrEqual(NOTE.columns);
  }
});

test('a note follows its nearest node through a layout', async () => {
  const layout = { ...ORDERS.layout, large: [2000, 2000] };
  const laid = await layOut({ ...ORDERS, layout, notes: [{ text: 'σ', at: [2000, 1900] }] }, new ELK());
  expect(laid.notes[0].at).toEqual([laid.layout.large[0], laid.layout.large[1] - 100]);
});

test.each([
  ['large-orders', []],
  ['sum', []],
  ['integrate', []],
  ['bilinear', ['width']],
])(
  'a problem in %s covers no wire and no node, and has room unless its node is hemmed in',
  (name, hemmedIn) => {
    const drawing = drawCircuit(example(name));
    const obstacles = [...solidsOf(drawing), ...[...drawing.routes.values()].flatMap(segmentsOf)];
    for (const id of drawing.ports.keys()) {
      const place = placeCallout(
        drawing,
        drawing.boxes.get(id),
        calloutSize('The input is not connected.', false),
      );
      expect(place === undefined, id).toBe(hemmedIn.includes(id));
      expect(obstacles.filter((box) => place && overlaps(place, box))).toEqual([]);
    }
  },
);
