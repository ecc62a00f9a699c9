/**
 * SQL values and their identity. Each value has one representation, so identity and order need no type:
 * NULL equals NULL, NaN equals NaN, −0 equals 0, 1.0 equals 1.00, and text sorts by code point.
 *
 * | SQL type                        | representation                                                 |
 * | ------------------------------- | -------------------------------------------------------------- |
 * | smallint, integer, real, double | number                                                         |
 * | bigint, timestamp (µs)          | number within ±(2^53 − 1), bigint beyond and only beyond       |
 * | date (days)                     | number                                                         |
 * | numeric, interval, jsonb        | a `Boxed` object                                               |
 */
export type Value = null | boolean | number | bigint | string | Boxed | readonly Value[];

/** A value that has several spellings. Two that compare equal must hash alike. */
export interface Boxed {
  hash(): number;
  compare(other: this): number;
}

/** An array to write one row after another into. It holds a NULL so that engines give every buffer the same layout. */
export function rowBuffer(): Value[] {
  const buffer: Value[] = [null];
  buffer.pop();
  return buffer;
}

export function isArray(value: Value): value is readonly Value[] {
  return Array.isArray(value);
}

export function sameValue(a: Value, b: Value): boolean {
  if (a === b) return true;
  if (typeof a !== 'object' || typeof b !== 'object') return a !== a && b !== b;
  return a !== null && b !== null && compareValues(a, b) === 0;
}

/** SQL's ascending order on two values of one type: NaN after every number, NULL last. */
export function compareValues(a: Value, b: Value): number {
  if (a === b) return 0;
  if (a === null) return 1;
  if (b === null) return -1;
  if (typeof a === 'string') return compareText(a, b as string);
  if (typeof a !== 'object') {
    if (a !== a) return b !== b ? 0 : 1;
    if (b !== b) return -1;
    return a < b ? -1 : a > b ? 1 : 0;
  }
  return isArray(a) ? compareLists(a, b as readonly Value[]) : a.compare(b as Boxed);
}

export function compareLists(a: readonly Value[], b: readonly Value[]): number {
  const shared = Math.min(a.length, b.length);
  for (let i = 0; i < shared; i++) {
    const order = compareValues(a[i] as Value, b[i] as Value);
    if (order !== 0) return order;
  }
  return a.length - b.length;
}

/** Code point order. JavaScript's `<` compares UTF-16 units, which puts U+10000 before U+E000. */
export function compareText(a: string, b: string): number {
  const shared = Math.min(a.length, b.length);
  for (let i = 0; i < shared; i++) {
    if (a.charCodeAt(i) !== b.charCodeAt(i)) return a.codePointAt(i)! - b.codePointAt(i)!;
  }
  return a.length - b.length;
}

const float = new Float64Array(1);
const floatWords = new Int32Array(float.buffer);

export function hashValue(value: Value): number {
  if (typeof value === 'number') {
    if ((value | 0) === value) return value | 0;
    if (value !== value) return 0x7ff80000;
    float[0] = value;
    return mixHash(floatWords[0]!, floatWords[1]!);
  }
  if (typeof value === 'string') return hashText(value);
  if (value === null) return 0x2545f491;
  if (typeof value === 'boolean') return value ? 1 : 0;
  if (typeof value === 'bigint') return Number(value % 0x7fffffffn);
  return isArray(value) ? hashList(value) : value.hash();
}

export function hashList(values: readonly Value[]): number {
  return hashCells(values, 0, values.length);
}

export function hashCells(cells: readonly Value[], from: number, to: number): number {
  let hash = 0x1b873593;
  for (let i = from; i < to; i++) {
    const value = cells[i] as Value;
    // The commonest case is written out, so that it is inlined.
    hash = mixHash(hash, typeof value === 'number' && (value | 0) === value ? value : hashValue(value));
  }
  return hash;
}

export function hashText(text: string): number {
  let hash = 0x811c9dc5 | 0;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  return hash;
}

export function mixHash(hash: number, next: number): number {
  const mixed = Math.imul(hash ^ next, 0x9e3779b1);
  return Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b) ^ (mixed >>> 13);
}
