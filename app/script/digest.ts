/** A fingerprint of a circuit's logic and data. It ignores positions and key order, so it survives saving and moving. */
import type { Circuit } from '@deltaboard/engine';

const known = new WeakMap<object, string>();

/** Two 32-bit multiplicative hashes with different constants, side by side. */
export function hashOf(text: string): string {
  let [a, b] = [0x811c9dc5, 0x2545f491];
  for (let i = 0; i < text.length; i++) {
    const unit = text.charCodeAt(i);
    a = Math.imul(a ^ unit, 0x01000193);
    b = Math.imul((b ^ (b >>> 15)) + unit, 0x5bd1e995);
  }
  return [a, b].map((half) => (half >>> 0).toString(16).padStart(8, '0')).join('');
}

function sortedFields(record: object): [string, unknown][] {
  return Object.entries(record)
    .filter(([, value]) => value !== undefined)
    .sort(([a], [b]) => (a < b ? -1 : 1));
}

function inKeyOrder(_: string, value: unknown): unknown {
  const isRecord = typeof value === 'object' && value !== null && !Array.isArray(value);
  return isRecord ? Object.fromEntries(sortedFields(value)) : value;
}

/** Values are immutable, so each is read once. */
function remembered(value: unknown, write: () => string): string {
  if (typeof value !== 'object' || value === null) return hashOf(write());
  if (!known.has(value)) known.set(value, hashOf(write()));
  return known.get(value)!;
}

export function entryDigest(entry: unknown): string {
  return remembered(entry, () => JSON.stringify(entry));
}

export function nodeDigest(node: object): string {
  return remembered(node, () => JSON.stringify(node, inKeyOrder));
}

export function digestOf({ nodes, ticks = [] }: Pick<Circuit, 'nodes' | 'ticks'>): string {
  const logic = remembered(nodes, () => nodes.map(nodeDigest).sort().join());
  const data = remembered(ticks, () =>
    JSON.stringify(ticks.map((tick) => sortedFields(tick).map(([id, entry]) => [id, entryDigest(entry)]))),
  );
  return hashOf(logic + data);
}
