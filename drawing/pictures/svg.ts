/** Signs and the app's own words are outlines, so they need no font. Users' text stays text, in any monospaced font. */
import { columnsOf } from '../caption.js';
import type { Size } from '../geometry.js';
import { figureOf, type Mark, type Text } from './figure.js';
import OUTLINES from './outlines.json';
import type { Plate } from './plate.js';
import { COLOURS, DASHES, escapeXml, rounded, runsOf, type Colour } from './style.js';

export interface Svg extends Size {
  readonly text: string;
}

/** Each character's advance and path, in thousandths of the font's size. */
const GLYPHS = new Map(Object.entries(OUTLINES.glyphs as unknown as Record<string, [number, string]>));
const CODE_FONTS = "'JetBrains Mono', 'DejaVu Sans Mono', Menlo, Consolas, 'Liberation Mono', monospace";
const CODE_ADVANCE = 0.6;
const LEVELS = {
  base: { scale: 1, rise: 0 },
  raised: { scale: 0.62, rise: 380 },
  lowered: { scale: 0.62, rise: -180 },
};
const CAPTION = { size: 15, height: 24, gap: 20, indent: 12 };
const ANCHORS = { start: 0, middle: 0.5, end: 1 };

const hex = (colour: Colour | undefined): string => (colour ? `#${COLOURS[colour]}` : 'none');
const glyphId = (character: string): string => `glyph-${character.codePointAt(0)!.toString(16)}`;

function element(
  name: string,
  attributes: Record<string, string | number | false | undefined>,
  content = '',
): string {
  const written = Object.entries(attributes).flatMap(([key, value]) =>
    value === undefined || value === false
      ? []
      : ` ${key}="${typeof value === 'number' ? rounded(value) : escapeXml(value)}"`,
  );
  return `<${name}${written.join('')}${content ? `>${content}</${name}>` : '/>'}`;
}

class Painter {
  readonly used = new Set<string>();

  mark(mark: Mark): string {
    if (mark.kind === 'text') return this.text(mark);
    const line = { 'stroke-width': mark.weight, 'stroke-dasharray': mark.dashed && DASHES.join(' ') };
    if (mark.kind === 'line') {
      const paint = mark.weight
        ? { fill: 'none', stroke: hex(mark.colour), ...line }
        : { fill: hex(mark.colour) };
      return element('path', { d: mark.path, ...paint });
    }
    const { x, y, width, height, radius, fill, stroke } = mark;
    return element('rect', {
      x,
      y,
      width,
      height,
      rx: radius,
      fill: hex(fill),
      stroke: stroke && hex(stroke),
      ...line,
    });
  }

  text(mark: Text): string {
    const { text, font, size, anchor, x, y, colour } = mark;
    const isOwn = font === 'sign' || font === 'word';
    if (isOwn && runsOf(text).every((run) => [...run.text].every((character) => GLYPHS.has(character))))
      return this.outlined(mark);
    const advance = CODE_ADVANCE * size;
    const start = { ...mark, x: x - ANCHORS[anchor] * columnsOf(text) * advance, anchor: 'start' } as const;
    // Not every monospaced font has the arrow that leads a select list.
    if (text.startsWith('→ '))
      return (
        this.outlined({ ...start, text: '→' }) +
        this.text({ ...start, x: start.x + 2 * advance, text: text.slice(2) })
      );
    // Placed one by one, signs such as <> cannot be joined into a ligature.
    const hasPair = /^[ -~]*[^\w\s]{2}[ -~]*$/.test(text);
    const places = hasPair && [...text].map((_, i) => rounded(start.x + i * advance)).join(' ');
    const style = { 'font-size': size, 'font-weight': font === 'id' && 600, fill: hex(colour) };
    const at = places ? { x: places, y } : { x, y, 'text-anchor': anchor !== 'start' && anchor };
    return text === '' ? '' : element('text', { ...at, ...style }, escapeXml(text));
  }

  private outlined({ text, size, anchor, x, y, colour }: Text): string {
    let pen = 0;
    const glyphs = runsOf(text).flatMap(({ text: run, level }) =>
      [...run].map((character) => {
        const { scale, rise } = LEVELS[level];
        const transform = `translate(${rounded(pen)} ${-rise})${scale === 1 ? '' : ` scale(${scale})`}`;
        pen += GLYPHS.get(character)![0] * scale;
        this.used.add(character);
        return element('use', { 'xlink:href': `#${glyphId(character)}`, transform });
      }),
    );
    const transform = `translate(${rounded(x - (ANCHORS[anchor] * pen * size) / 1000)} ${rounded(y)}) scale(${size / 1000})`;
    return element('g', { 'aria-label': text, fill: hex(colour), transform }, glyphs.join(''));
  }
}

/** The plates, one beneath another. */
export function svgOf(plates: readonly Plate[], title: string): Svg {
  const painter = new Painter();
  let [width, height] = [0, 0];
  const parts = plates.flatMap((plate, i) => {
    const { bounds, marks } = figureOf(plate);
    const { size, indent } = CAPTION;
    const text = plate.caption?.title ?? '';
    height += text ? CAPTION.height + (i > 0 ? CAPTION.gap : 0) : 0;
    const caption = painter.text({
      kind: 'text',
      text,
      font: 'word',
      size,
      x: indent,
      y: height,
      anchor: 'start',
      colour: 'ink',
    });
    const transform = `translate(${rounded(-bounds.x)} ${rounded(height - bounds.y)})`;
    width = Math.max(width, bounds.width, text.length * size * CODE_ADVANCE + 2 * indent);
    height += bounds.height;
    return [
      ...(text ? [caption] : []),
      element('g', { transform }, `\n${marks.map((mark) => painter.mark(mark)).join('\n')}\n`),
    ];
  });
  [width, height] = [Math.ceil(width), Math.ceil(height)];
  const glyphs = [...painter.used].map((character) =>
    element('path', { id: glyphId(character), d: GLYPHS.get(character)![1] }),
  );
  const content = [
    element('title', {}, escapeXml(title)),
    element('defs', {}, glyphs.join('\n')),
    element('rect', { width, height, fill: hex('paper') }),
    ...parts,
  ];
  const root = {
    xmlns: 'http://www.w3.org/2000/svg',
    'xmlns:xlink': 'http://www.w3.org/1999/xlink',
    width,
    height,
    viewBox: `0 0 ${width} ${height}`,
    'font-family': CODE_FONTS,
    style: 'font-variant-ligatures: none',
    'xml:space': 'preserve',
  };
  return { width, height, text: `${element('svg', root, `\n${content.join('\n')}\n`)}\n` };
}
