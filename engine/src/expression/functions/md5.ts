/** The MD5 digest (RFC 1321) of a text's UTF-8 bytes. The Web Crypto API has none, and is asynchronous. */

const SHIFTS = [7, 12, 17, 22, 5, 9, 14, 20, 4, 11, 16, 23, 6, 10, 15, 21];
const SINES = Array.from({ length: 64 }, (_, i) => Math.floor(Math.abs(Math.sin(i + 1)) * 2 ** 32));

function utf8Bytes(text: string): number[] {
  return [...text].flatMap((character) => {
    const code = character.codePointAt(0)!;
    if (code < 0x80) return [code];
    const trailing = code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
    const rest = Array.from(
      { length: trailing },
      (_, i) => 0x80 | ((code >> (6 * (trailing - 1 - i))) & 0x3f),
    );
    return [((0xff80 >> trailing) & 0xff) | (code >> (6 * trailing)), ...rest];
  });
}

export function md5(text: string): string {
  const bytes = utf8Bytes(text);
  const padded = new Uint8Array(Math.ceil((bytes.length + 9) / 64) * 64);
  padded.set([...bytes, 0x80]);
  const message = new DataView(padded.buffer);
  message.setBigUint64(padded.length - 8, BigInt(bytes.length * 8), true);

  let state = [0x67452301, 0xefcdab89, 0x98badcfe, 0x10325476];
  for (let block = 0; block < padded.length; block += 64) {
    let [a, b, c, d] = state as [number, number, number, number];
    for (let i = 0; i < 64; i++) {
      const round = i >> 4;
      const mixed = [(b & c) | (~b & d), (d & b) | (~d & c), b ^ c ^ d, c ^ (b | ~d)][round]!;
      const word = [i, 5 * i + 1, 3 * i + 5, 7 * i][round]! % 16;
      const sum = (a + mixed + SINES[i]! + message.getInt32(block + 4 * word, true)) | 0;
      const shift = SHIFTS[4 * round + (i % 4)]!;
      [a, b, c, d] = [d, (b + ((sum << shift) | (sum >>> (32 - shift)))) | 0, b, c];
    }
    state = [a, b, c, d].map((word, i) => (word + state[i]!) | 0);
  }
  const digest = state.flatMap((word) => [0, 8, 16, 24].map((bit) => (word >>> bit) & 0xff));
  return digest.map((byte) => byte.toString(16).padStart(2, '0')).join('');
}
