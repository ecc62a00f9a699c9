/** A circuit and a cursor in a URL fragment, which no server sees: `#v1.` and then deflated text in base64url. */
import { CircuitError, parseCircuit, type Circuit, type Cursor } from '@deltaboard/engine';
import { fileOf, pack } from '../bulk/packing.js';
import { FRAGMENT } from './address.js';
import { readCursor } from './cursor.js';

const VERSION = 1;
/** Far more than any link of a usable length holds, unless it was made to exhaust memory. */
const MOST_MEGABYTES = 32;
/** Deflate packs at most 1,032 to 1, so a step this small cannot unpack far past the limit. */
const STEP_BYTES = 4096;
/** Browsers take far longer addresses, but mail and chat programs do not. */
export const LONGEST_FRAGMENT = 16_000;

export interface Linked {
  readonly circuit: Circuit;
  readonly cursor: Cursor;
}

/** Gives up as soon as the result passes `mostBytes`. */
async function transformed(
  source: Blob,
  transform: GenericTransformStream,
  mostBytes: number,
): Promise<Blob | undefined> {
  const steps = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, output) {
      for (let at = 0; at < chunk.length; at += STEP_BYTES)
        output.enqueue(chunk.subarray(at, at + STEP_BYTES));
    },
  });
  const reader = source
    .stream()
    .pipeThrough(steps)
    .pipeThrough<Uint8Array<ArrayBuffer>>(transform)
    .getReader();
  const chunks: BlobPart[] = [];
  for (let size = 0; size <= mostBytes;) {
    const { value } = await reader.read();
    if (!value) return new Blob(chunks);
    chunks.push(value);
    size += value.length;
  }
  reader.cancel().catch(() => undefined);
  return undefined;
}

/** Nothing, where the link would be too long to send. */
export async function encodeFragment({ circuit, cursor }: Linked): Promise<string | undefined> {
  const start = `#v${VERSION}.`;
  const text = new Blob([`${JSON.stringify(readCursor(cursor))}\n`, fileOf(pack(circuit))]);
  const deflated = await transformed(
    text,
    new CompressionStream('deflate'),
    (LONGEST_FRAGMENT - start.length) * 0.75,
  );
  if (!deflated) return undefined;
  const base64 = btoa(String.fromCharCode(...new Uint8Array(await deflated.arrayBuffer())));
  return start + base64.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
}

function refuse(message: string): never {
  throw CircuitError.of({ message });
}

/** Nothing, where it is too large. */
async function unpacked(payload: string): Promise<{ cursor: Cursor; file: string } | undefined> {
  // Chat programs take the punctuation after a link for part of it.
  const digits = /^[\w-]*/.exec(payload)![0].replaceAll('-', '+').replaceAll('_', '/');
  const bytes = Uint8Array.from(atob(digits), (character) => character.charCodeAt(0));
  const inflated = await transformed(
    new Blob([bytes]),
    new DecompressionStream('deflate'),
    MOST_MEGABYTES * 2 ** 20,
  );
  if (!inflated) return undefined;
  const text = await inflated.text();
  const lineEnd = text.indexOf('\n');
  return { cursor: readCursor(JSON.parse(text.slice(0, lineEnd))), file: text.slice(lineEnd + 1) };
}

export async function decodeFragment(fragment: string): Promise<Linked> {
  const [, version, payload = ''] = FRAGMENT.exec(fragment) ?? refuse('It holds no circuit.');
  if (Number(version) > VERSION) refuse('It was made by a newer version of Deltaboard.');
  const found = await unpacked(payload).catch(() => refuse('It is damaged, or was cut short on its way.'));
  if (!found) refuse(`It unpacks to more than ${MOST_MEGABYTES} MB, the limit on a link’s unpacked size.`);
  return { cursor: found.cursor, circuit: parseCircuit(found.file) };
}
