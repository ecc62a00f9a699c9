/** A circuit and a cursor in a URL fragment, which no server sees: `#v1.` and then deflated text in base64url. */
import { parseCircuit, type Circuit, type Cursor } from '@deltaboard/engine';
import { fileOf, pack } from '../bulk/packing.js';

const VERSION = 1;
const FRAGMENT = /^#v(\d+)\.(.*)$/s;
/** Far more than any link of a usable length holds, unless it was made to exhaust memory. */
const MOST_BYTES = 32 * 2 ** 20;

export interface Linked {
  readonly circuit: Circuit;
  readonly cursor: Cursor;
}

/** The cursor in a link or a saved record. Anything else is the time before the first tick. */
export function readCursor(value: unknown): Cursor {
  const { tick, iterations } = Object(value) as { tick?: unknown; iterations?: unknown };
  const isCount = (count: unknown): count is number => Number.isSafeInteger(count) && (count as number) >= 0;
  const counts = Object.entries(Object(iterations) as object).filter(([, count]) => isCount(count));
  return { tick: isCount(tick) ? tick : -1, iterations: Object.fromEntries(counts) };
}

export async function encodeFragment({ circuit, cursor }: Linked): Promise<string> {
  const text = new Blob([`${JSON.stringify(readCursor(cursor))}\n`, fileOf(pack(circuit))]);
  const deflated = text.stream().pipeThrough(new CompressionStream('deflate'));
  const bytes = new Uint8Array(await new Response(deflated).arrayBuffer());
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''));
  return `#v${VERSION}.${base64.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '')}`;
}

export function isCircuitFragment(fragment: string): boolean {
  return FRAGMENT.test(fragment);
}

function inflate(payload: string): Promise<string> {
  const bytes = Uint8Array.from(atob(payload.replaceAll('-', '+').replaceAll('_', '/')), (character) =>
    character.charCodeAt(0),
  );
  let size = 0;
  const limit = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, output) {
      size += chunk.length;
      if (size > MOST_BYTES) output.error(new RangeError('too large'));
      else output.enqueue(chunk);
    },
  });
  return new Response(
    new Blob([bytes]).stream().pipeThrough(new DecompressionStream('deflate')).pipeThrough(limit),
  ).text();
}

export async function decodeFragment(fragment: string): Promise<Linked> {
  const [, version, payload = ''] = FRAGMENT.exec(fragment) ?? [];
  if (Number(version) > VERSION) throw new Error('It was made by a newer version of Deltaboard.');
  let text: string;
  let cursor: Cursor;
  try {
    text = await inflate(payload);
    cursor = readCursor(JSON.parse(text.slice(0, text.indexOf('\n'))));
  } catch {
    throw new Error('It is damaged, or was cut short on its way.');
  }
  return { cursor, circuit: parseCircuit(text.slice(text.indexOf('\n') + 1)) };
}
