// Writes the outlines that exported pictures are lettered with. Run it when an operator gets a new sign:
// npx tsx scripts/trace-glyphs.ts
import { operators } from '@deltaboard/engine';
import { readFileSync, writeFileSync } from 'node:fs';
import opentype from 'opentype.js';

const PACKAGE = 'node_modules/@fontsource/noto-sans-math';
const woff = readFileSync(`${PACKAGE}/files/noto-sans-math-latin-400-normal.woff`);
const font = opentype.parse(new Uint8Array(woff).buffer);

const ascii = Array.from({ length: 95 }, (_, i) => String.fromCharCode(32 + i));
const signs = [...operators.values()].flatMap(({ glyph }) => [...glyph]);
const characters = [...new Set([...ascii, ...signs, ...'↑Δ−→…’'])].filter(
  (each) => font.charToGlyphIndex(each) > 0,
);

const glyphs = characters.map((character) => {
  const glyph = font.charToGlyph(character);
  const advance = Math.round((glyph.advanceWidth! * 1000) / font.unitsPerEm);
  return `    ${JSON.stringify(character)}: [${advance}, "${glyph.getPath(0, 0, 1000).toPathData(0)}"]`;
});
const [copyright] = readFileSync(`${PACKAGE}/LICENSE`, 'utf8').split('\n');
const notice = `From Noto Sans Math, under the SIL Open Font License 1.1. ${copyright}`;
writeFileSync(
  'drawing/pictures/outlines.json',
  `{\n  "notice": ${JSON.stringify(notice)},\n  "glyphs": {\n${glyphs.join(',\n')}\n  }\n}\n`,
);
