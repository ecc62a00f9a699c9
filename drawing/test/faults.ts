import type { Drawing } from '../drawing.js';
import { overlaps, segmentsOf, type Box } from '../geometry.js';
import { wireId } from '../links.js';

function* pairsOf<Item>(items: readonly Item[]): Generator<[Item, Item]> {
  for (const [i, a] of items.entries()) for (const b of items.slice(i + 1)) yield [a, b];
}

function runTogether(a: Box, b: Box): boolean {
  const shared = (from: number, length: number, otherFrom: number, otherLength: number): number =>
    Math.min(from + length, otherFrom + otherLength) - Math.max(from, otherFrom);
  if (a.height === 0 && b.height === 0)
    return Math.abs(a.y - b.y) < 3 && shared(a.x, a.width, b.x, b.width) > 0;
  return (
    a.width === 0 && b.width === 0 && Math.abs(a.x - b.x) < 3 && shared(a.y, a.height, b.y, b.height) > 0
  );
}

/** Everything that is wrong with a drawing, in words. */
export function faultsOf({ nesting, boxes, links, notes, routes, slots }: Drawing): string[] {
  const faults: string[] = [];
  const nodes = [
    ...[...boxes].filter(([id]) => !nesting.isFrame(id)),
    ...notes.map((note, i): [string, Box] => [`note ${i}`, note]),
  ];
  for (const [i, note] of notes.entries())
    for (const [id, box] of nodes)
      if (box !== note && overlaps(note, box)) faults.push(`note ${i} covers ${id}`);
  for (const [[a, boxA], [b, boxB]] of pairsOf([...boxes])) {
    const isNested = nesting.around(a).includes(b) || nesting.around(b).includes(a);
    if (overlaps(boxA, boxB) !== isNested) faults.push(`${a} and ${b} ${isNested ? 'are apart' : 'overlap'}`);
  }

  const wires = links.map(({ net, target, port }) => ({
    name: `${net} → ${target}`,
    net,
    segments: segmentsOf(routes.get(wireId(target, port))!),
  }));
  for (const { name, segments } of wires) {
    if (segments.some(({ width, height }) => width > 0 && height > 0)) faults.push(`${name} is slanted`);
    for (const [id, box] of nodes)
      if (segments.some((segment) => overlaps(segment, box))) faults.push(`${name} crosses ${id}`);
  }
  for (const [a, b] of pairsOf(wires)) {
    const isOnTop =
      a.net !== b.net && a.segments.some((one) => b.segments.some((other) => runTogether(one, other)));
    if (isOnTop) faults.push(`${a.name} runs on ${b.name}`);
  }

  for (const { net } of links) if (!slots.has(net)) faults.push(`${net} has no label`);
  for (const [net, slot] of slots) {
    for (const [id, box] of nodes) if (overlaps(slot, box)) faults.push(`the label of ${net} covers ${id}`);
  }
  for (const [[a, slotA], [b, slotB]] of pairsOf([...slots]))
    if (overlaps(slotA, slotB)) faults.push(`the labels of ${a} and ${b} overlap`);
  return faults;
}
