import { circuitOf, loadParser } from '@deltaboard/engine';
import { expect, test } from 'vitest';
import { Host } from './host.js';
import { PatchWriter } from './patches.js';
import { Queries } from './queries.js';

const SUMS = {
  ...circuitOf([
    { id: 's', op: 'input' },
    { id: 'sum', op: 'integrate', inputs: ['s'] },
  ]),
  ticks: [{ s: 1 }, { s: 2 }, { s: 3 }],
};

/** Tick 1 counts upwards for as many iterations as are given. */
const counter = (iterations) => ({
  ...circuitOf([
    { id: 's', op: 'input' },
    { id: 'loop', op: 'scope', limit: iterations },
    { id: 'in', op: 'enter', inputs: ['s'], scope: 'loop' },
    { id: 'step', op: 'integrate', inputs: ['in'], scope: 'loop' },
    { id: 'count', op: 'integrate', inputs: ['step'], scope: 'loop' },
    { id: 'sum', op: 'leave', inputs: ['count'], scope: 'loop' },
  ]),
  ticks: [{ s: 0 }, { s: 1 }],
});

/** A host with the page's side of the line. */
function connect() {
  const reports = [];
  const host = new Host((revision, report) => reports.push({ revision, ...report }), loadParser());
  const writer = new PatchWriter();
  let revision = 0;
  return {
    request: (circuit, tick) =>
      host.request({ revision: ++revision, tick, patch: structuredClone(writer.write(circuit)) }),
    ticksBegun: () =>
      reports
        .filter(({ progress }) => progress?.iterations.length === 0 && progress.touched === 0)
        .map(({ progress }) => progress.tick),
    ofKind: (wanted) => reports.filter(({ kind }) => kind === wanted),
    sumAt: (tick) => new Queries(host).wires(['sum'], { tick })[0]?.summary?.integer,
    async looping() {
      await expect
        .poll(() => reports.at(-1)?.progress?.iterations[0], { interval: 1, timeout: 60_000 })
        .toBeGreaterThan(0);
    },
  };
}

test('an entry travels once, and a layout not at all', () => {
  const writer = new PatchWriter();
  const rows = [[[1], 1]];
  const first = { ...SUMS, ticks: [{ t: rows }] };
  expect(JSON.stringify(writer.write(first))).toContain('"value"');
  expect(writer.write({ ...first, layout: { s: [0, 0] } })).toEqual({});
  expect(writer.write({ ...first, ticks: [{}, { u: rows }] })).toEqual({
    ticks: [[], [{ source: 'u', number: 0 }]],
  });
});

test('only an edit to what has already run makes it run again', async () => {
  const { request, ticksBegun, ofKind, sumAt } = connect();
  await request(SUMS, 1);
  await request(SUMS, 0);
  await request({ ...SUMS, layout: { s: [5, 5] } }, 1);
  expect(ofKind('analysed')).toHaveLength(1);
  await request({ ...SUMS, ticks: SUMS.ticks.with(2, { s: 30 }) }, 2);
  expect([...new Set(ticksBegun())]).toEqual([0, 1, 2]);
  expect(ticksBegun()).toEqual(ticksBegun().toSorted());
  expect(sumAt(2)).toBe(33);

  await request({ ...SUMS, ticks: SUMS.ticks.with(0, { s: 10 }) }, 2);
  expect(sumAt(2)).toBe(15);
});

test('an endless run is abandoned for a later request, and the previous run is read until then', async () => {
  const { request, looping, ofKind, sumAt } = connect();
  await request(SUMS, 1);
  void request(counter(10_000_000), 1);
  await looping();
  expect(sumAt(1)).toBe(3);
  await request({ ...SUMS, ticks: [{ s: 7 }] }, 1);
  expect(sumAt(1)).toBe(7);
  expect(ofKind('settled').map(({ revision }) => revision)).toEqual([1, 3]);
});

test('moving the cursor further does not restart the tick in progress', async () => {
  const { request, looping, ofKind } = connect();
  const circuit = counter(10_000_000);
  void request(circuit, 1);
  await looping();
  void request(circuit, 2);
  await looping();
  await request(circuit, 0);
  const iterations = ofKind('progress').flatMap(({ progress }) => progress.iterations);
  expect(iterations).toEqual(iterations.toSorted((a, b) => a - b));
  expect(ofKind('settled')).toMatchObject([{ revision: 3, reached: 0, failure: undefined }]);
});
