/** Bytes to text. An encoding is used only where the bytes mark it or leave no real doubt. */
import { CircuitError } from '../circuit/diagnostic.js';

declare const TextDecoder: new (
  encoding: string,
  options: { fatal: boolean },
) => { decode(bytes: Uint8Array): string };

const SAVE_AS_UTF8 = 'Save the file as UTF-8.';

const SIGNATURES: readonly (readonly [start: readonly number[], message: string])[] = [
  [[0x50, 0x4b, 0x03, 0x04], 'This is a workbook or a zip archive, not text. Save the sheet as CSV.'],
  [[0xd0, 0xcf, 0x11, 0xe0], 'This is an Excel workbook, not text. Save the sheet as CSV.'],
  [[0x1f, 0x8b], 'This file is compressed with gzip. Unpack it first.'],
  [[0xff, 0xfe, 0, 0], `This file is in UTF-32. ${SAVE_AS_UTF8}`],
  [[0, 0, 0xfe, 0xff], `This file is in UTF-32. ${SAVE_AS_UTF8}`],
];

/** Bytes 80 to 9F. Some releases of Node decode them as Latin-1's control codes; � marks the unassigned ones. */
const WINDOWS_1252 = '€�‚ƒ„…†‡ˆ‰Š‹Œ�Ž��‘’“”•–—˜™š›œ�žŸ';

/** Western text has accents among plain letters. Other scripts' code pages give long runs of high bytes. */
const NOT_WESTERN = /�|[^\0-\x7f]{3}/;

function startsWith(bytes: Uint8Array, start: readonly number[]): boolean {
  return start.every((byte, i) => bytes[i] === byte);
}

function refuseAt(text: string, offset: number, message: string): never {
  throw CircuitError.of({ message, line: text.slice(0, offset).split(/\r\n?|\n/).length });
}

function decodeExactly(bytes: Uint8Array, encoding: string): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch (error) {
    if (error instanceof TypeError) return undefined;
    throw error;
  }
}

/** Without a byte-order mark, UTF-16 shows in the zero byte of each plain letter. */
function utf16Encoding(bytes: Uint8Array): string | undefined {
  if (startsWith(bytes, [0xff, 0xfe])) return 'utf-16le';
  if (startsWith(bytes, [0xfe, 0xff])) return 'utf-16be';
  if (bytes[0] && bytes[1] === 0 && bytes[2] && bytes[3] === 0) return 'utf-16le';
  if (bytes[0] === 0 && bytes[1] && bytes[2] === 0 && bytes[3]) return 'utf-16be';
  return undefined;
}

function decodeLegacy(bytes: Uint8Array): string {
  const asUtf8 = new TextDecoder('utf-8', { fatal: false }).decode(bytes);
  const text = new TextDecoder('windows-1252', { fatal: false })
    .decode(bytes)
    .replace(/[\x80-\x9f]/g, (code) => WINDOWS_1252[code.charCodeAt(0) - 0x80]!);
  if (startsWith(bytes, [0xef, 0xbb, 0xbf]) || /[^\0-\x7f�]/.test(asUtf8)) {
    refuseAt(asUtf8, asUtf8.indexOf('�'), `This line holds bytes that are not UTF-8. ${SAVE_AS_UTF8}`);
  }
  const doubt = text.search(NOT_WESTERN);
  if (doubt >= 0) refuseAt(text, doubt, `The encoding is neither UTF-8 nor Windows-1252. ${SAVE_AS_UTF8}`);
  return text;
}

/** Reads UTF-8, UTF-16 or Windows-1252, and drops a byte-order mark. */
export function decodeText(source: Uint8Array | ArrayBuffer): string {
  const bytes = ArrayBuffer.isView(source) ? source : new Uint8Array(source);
  const known = SIGNATURES.find(([start]) => startsWith(bytes, start));
  if (known) throw CircuitError.of({ message: known[1] });

  const utf16 = utf16Encoding(bytes);
  const text = utf16 ? decodeExactly(bytes, utf16) : (decodeExactly(bytes, 'utf-8') ?? decodeLegacy(bytes));
  if (text === undefined) throw CircuitError.of({ message: 'This UTF-16 file is damaged or cut short.' });
  const nul = text.indexOf('\0');
  if (nul >= 0) refuseAt(text, nul, 'This line holds a NUL character, which text cannot contain.');
  return text;
}
