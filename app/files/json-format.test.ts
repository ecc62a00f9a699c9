import { expect, test } from 'vitest';
import { formatOf } from './json-format.js';

const LESSON = '{"circuit":{"format":"deltaboard"},\n"format":"deltaboard-lesson"}';
const LARGE = `{"format":"deltaboard","title":"${'😀'.repeat(300_000)}"}`;

test.each([
  ['its own format, not that of what it holds', LESSON, 'deltaboard-lesson'],
  ['the format in UTF-16', Buffer.from(`\ufeff${LESSON}`, 'utf16le'), 'deltaboard-lesson'],
  ['the format of a damaged file', '{"format": "deltaboard-exercise", oops', 'deltaboard-exercise'],
  ['the format of a large file', LARGE, 'deltaboard'],
  ['an array', ' [{"format":"pdf"}]', 'rows'],
  ['JSON Lines', '{"format":"pdf"}\r\n{"format":"png"}', 'rows'],
  ['a wrapper of rows', '{\n "data": [{"format":"pdf"}]}', 'rows'],
  ['a circuit that starts like one', '{"data":1,"format":"deltaboard"}', 'deltaboard'],
  ['no format in any other object', '{"nodes":[]}', undefined],
  ['no format in what is not text', Buffer.from([0x50, 0x4b, 3, 4, 0]), undefined],
])('finds %s', async (_, contents, format) => {
  expect(await formatOf(new Blob([contents]))).toBe(format);
});
