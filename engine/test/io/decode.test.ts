import { describe, expect, test } from 'vitest';
import { decodeText } from '../../src/io/index.js';

const TEXT = 'name\nZoë 👩‍🎨\n';
const bytes = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part)));
const utf16 = (text) => Buffer.from(text, 'utf16le');

describe('decodeText', () => {
  test.each([
    ['UTF-8', bytes(TEXT)],
    ['UTF-8 with a byte-order mark', bytes('\uFEFF', TEXT)],
    ['UTF-16LE', utf16(`\uFEFF${TEXT}`)],
    ['UTF-16BE', utf16(`\uFEFF${TEXT}`).swap16()],
    ['UTF-16LE without a mark', utf16(TEXT)],
    ['UTF-16BE without a mark', utf16(TEXT).swap16()],
    ['an ArrayBuffer', new TextEncoder().encode(TEXT).buffer],
  ])('reads %s', (_, source) => expect(decodeText(source)).toBe(TEXT));

  test('reads Windows-1252, with the signs that Latin-1 lacks', () => {
    expect(decodeText(bytes('Zo', [0xeb], ' ', [0x80], '5 ', [0x93], 'a', [0x94], ' ', [0x9f]))).toBe(
      'Zoë €5 “a” Ÿ',
    );
  });

  test.each([
    ['a stray byte in UTF-8', bytes('é\nZo', [0xeb], '\n'), /line 2: .*not UTF-8/],
    ['a Cyrillic code page', bytes('a\n\n', [0xcc, 0xee, 0xf1, 0xea, 0xe2, 0xe0]), /line 3: .*neither UTF-8/],
    ['UTF-16 that is cut short', utf16('\uFEFFab').subarray(0, 5), /cut short/],
    ['a workbook', bytes('PK', [3, 4]), /Save the sheet as CSV/],
    ['NUL', bytes('name\nab\0'), /line 2: .*NUL/],
  ])('refuses %s', (_, source, message) => expect(() => decodeText(source)).toThrow(message));
});
