/** Bytes to text. An encoding is used only where the bytes mark it or leave no real doubt. */
import { requireFileSize } from '../circuit/limits.js';
import { question, refuse, type Question } from './options.js';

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

export const CODE_PAGES = [
  ['windows-1252', 'Western'],
  ['windows-1250', 'Central European'],
  ['windows-1251', 'Cyrillic'],
  ['windows-1253', 'Greek'],
  ['shift_jis', 'Japanese'],
  ['gbk', 'Simplified Chinese'],
  ['big5', 'Traditional Chinese'],
  ['euc-kr', 'Korean'],
] as const;

function startsWith(bytes: Uint8Array, start: readonly number[]): boolean {
  return start.every((byte, i) => bytes[i] === byte);
}

function refuseAt(text: string, offset: number, message: string, asked?: Question): never {
  return refuse(message, { line: text.slice(0, offset).split(/\r\n?|\n/).length }, asked);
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

function decodeWestern(bytes: Uint8Array): string {
  return new TextDecoder('windows-1252', { fatal: false })
    .decode(bytes)
    .replace(/[\x80-\x9f]/g, (code) => WINDOWS_1252[code.charCodeAt(0) - 0x80]!);
}

function decodeLegacy(bytes: Uint8Array): string {
  const asUtf8 = new TextDecoder('utf-8', { fatal: false }).decode(bytes);
  if (startsWith(bytes, [0xef, 0xbb, 0xbf]) || /[^\0-\x7f�]/.test(asUtf8)) {
    const message = `This line holds bytes that are not UTF-8. ${SAVE_AS_UTF8}`;
    refuseAt(asUtf8, asUtf8.indexOf('�'), message, question('encoding', CODE_PAGES));
  }
  const text = decodeWestern(bytes);
  const doubt = text.search(NOT_WESTERN);
  if (doubt < 0) return text;
  const message = `The encoding is neither UTF-8 nor Windows-1252. ${SAVE_AS_UTF8}`;
  return refuseAt(text, doubt, message, question('encoding', CODE_PAGES));
}

function decodeNamed(bytes: Uint8Array, encoding: string): string {
  if (/^((windows-|cp)1252|latin-?1|iso-8859-1)$/i.test(encoding)) return decodeWestern(bytes);
  try {
    return decodeExactly(bytes, encoding) ?? refuse(`This file is not in ${encoding}.`);
  } catch (error) {
    if (error instanceof RangeError) refuse(`There is no encoding called "${encoding}".`);
    throw error;
  }
}

function decodeMarked(bytes: Uint8Array): string {
  const utf16 = utf16Encoding(bytes);
  if (utf16) return decodeExactly(bytes, utf16) ?? refuse('This UTF-16 file is damaged or cut short.');
  return decodeExactly(bytes, 'utf-8') ?? decodeLegacy(bytes);
}

/** Reads UTF-8, UTF-16 or Windows-1252 unless told another encoding, and drops a byte-order mark. */
export function decodeText(source: Uint8Array | ArrayBuffer, encoding?: string): string {
  requireFileSize(source.byteLength);
  const bytes = ArrayBuffer.isView(source) ? source : new Uint8Array(source);
  const known = SIGNATURES.find(([start]) => startsWith(bytes, start));
  if (known) refuse(known[1]);

  const text = encoding ? decodeNamed(bytes, encoding) : decodeMarked(bytes);
  const nul = text.indexOf('\0');
  if (nul >= 0) refuseAt(text, nul, 'This line holds a NUL character, which text cannot contain.');
  return text;
}
