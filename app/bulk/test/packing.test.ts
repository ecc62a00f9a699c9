import { circuitOf, printAsTyped } from '@deltaboard/engine';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { PatchReader, PatchWriter } from '../../worker/patches.js';
import { fileOf, pack, unpack } from '../packing.js';
import { piecesOf } from '../pieces.js';

const rowsOf = (length: number, note = '"é$&\n') => Array.from({ length }, (_, id) => [[id, note], 1]);
const holding = (...entries) => ({ ...circuitOf([]), ticks: entries.map((rows) => ({ rows })) });

test('a packed circuit gives back the same circuit and the same file', async () => {
  const rows = rowsOf(12_000);
  const integers = Array.from({ length: 6000 }, (_, i) => i);
  const sql = { lines: [], data: { t: { columns: ['id', 'note'], rows } } };
  const circuit = { ...holding(rows, rowsOf(3), [], 7, integers, rows), sql };
  const packed = pack(circuit);
  expect(packed.text.length).toBeLessThan(2000);
  expect(packed.pieces).toHaveLength(5);
  expect(await fileOf(packed).text()).toBe(printAsTyped(circuit));
  expect(await unpack(structuredClone(packed))).toEqual(circuit);
});

test('an edit writes and sends only the pieces around it', () => {
  fc.assert(
    fc.property(fc.array(fc.tuple(fc.nat(21_000), fc.nat(3), fc.nat(3)), { maxLength: 5 }), (edits) => {
      const [writer, reader] = [new PatchWriter(), new PatchReader()];
      let rows = rowsOf(21_000);
      reader.read(writer.write(holding(rows)));
      for (const [at, removed, added] of edits) {
        const before = piecesOf(rows);
        rows = rows.toSpliced(at, removed, ...rowsOf(added, 'new'));
        const fresh = piecesOf(rows).filter((piece) => !before.includes(piece));
        const patch = writer.write(holding(rows));
        expect(fresh.length).toBeLessThanOrEqual(3);
        expect(patch.ticks[0][0].pieces.filter(({ text }) => text)).toEqual(fresh);
        reader.read(structuredClone(patch));
        expect(JSON.stringify(reader.circuit.ticks)).toBe(JSON.stringify([{ rows }]));
      }
    }),
    { numRuns: 10 },
  );
});

test('unpacking can be stopped', async () => {
  await expect(unpack(pack(holding(rowsOf(500))), { signal: AbortSignal.abort() })).rejects.toThrow();
});
