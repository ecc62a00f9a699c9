/** A LaTeX document with a `tikzpicture` for each plate. Each picture holds its own definitions, so it can be copied alone. */
import { bottom, right, type Point } from '../geometry.js';
import { figureOf, type Mark, type Text } from './figure.js';
import type { Plate } from './plate.js';
import { COLOURS, DASHES, rounded } from './style.js';
import { DEFINITIONS, escapeTex, notationTex } from './tex.js';

/** Points for each unit of the canvas, unless the picture would pass the largest length that TeX has. */
const UNIT = 0.75;
const LONGEST = 16_000;
/** Latin Modern's typewriter face is narrower than the canvas's. */
const CODE_SCALE = 1.1;
const FAMILIES = { code: '\\ttfamily', id: '\\ttfamily\\bfseries', word: '\\sffamily', sign: '' };
const ANCHORS = { start: 'base west', middle: 'base', end: 'base east' };

const PREAMBLE = String.raw`\documentclass[tikz]{standalone}
\usepackage[T1]{fontenc}
\usepackage{lmodern, exscale, amsmath, amssymb}
\begin{document}`;

function picture(plate: Plate): string {
  const { bounds, marks } = figureOf(plate);
  const unit = Math.min(UNIT, LONGEST / Math.max(bounds.width, bounds.height));
  const length = (units: number): string => `${rounded(units * unit)}pt`;
  const at = ({ x, y }: Point): string =>
    `(${rounded((x - bounds.x) * unit)},${rounded((bounds.y - y) * unit)})`;

  /** TikZ has cubic curves only. */
  const pathOf = (commands: string): string => {
    let pen = { x: 0, y: 0 };
    const steps = [...commands.matchAll(/([MLQVZ])([^MLQVZ]*)/g)].map(([, command, rest]) => {
      const [a = 0, b = 0, c = 0, d = 0] = rest!.split(' ').map(Number);
      const from = pen;
      pen = command === 'Q' ? { x: c, y: d } : command === 'V' ? { x: from.x, y: a } : { x: a, y: b };
      if (command !== 'Q') return command === 'M' ? at(pen) : `-- ${command === 'Z' ? 'cycle' : at(pen)}`;
      const control = ({ x, y }: Point): string => at({ x: (x + 2 * a) / 3, y: (y + 2 * b) / 3 });
      return `.. controls ${control(from)} and ${control(pen)} .. ${at(pen)}`;
    });
    return steps.join(' ');
  };
  const node = (mark: Omit<Text, 'kind' | 'text'>, tex: string): string => {
    const size = length(mark.size * (mark.font === 'code' || mark.font === 'id' ? CODE_SCALE : 1));
    const font = `\\fontsize{${size}}{${size}}${FAMILIES[mark.font]}\\selectfont`;
    return `\\node[anchor=${ANCHORS[mark.anchor]}, text=${mark.colour}, font=${font}] at ${at(mark)} {${tex}};`;
  };
  const draw = (mark: Mark): string => {
    if (mark.kind === 'text') return node(mark, (mark.font === 'sign' ? notationTex : escapeTex)(mark.text));
    const [fill, stroke] =
      mark.kind === 'panel'
        ? [mark.fill, mark.stroke]
        : mark.weight
          ? [undefined, mark.colour]
          : [mark.colour];
    const options = [
      fill && `fill=${fill}`,
      stroke && `draw=${stroke}, line width=${length(mark.weight!)}`,
      mark.dashed && `dash pattern=on ${length(DASHES[0])} off ${length(DASHES[1])}`,
      mark.kind === 'panel' && `rounded corners=${length(mark.radius)}`,
    ];
    const path =
      mark.kind === 'line'
        ? pathOf(mark.path)
        : `${at(mark)} rectangle ${at({ x: right(mark), y: bottom(mark) })}`;
    return `\\path[${options.filter(Boolean).join(', ')}] ${path};`;
  };

  const { caption } = plate;
  const heading = {
    x: bounds.x + 12,
    y: bounds.y - 4,
    size: 15,
    font: 'word',
    anchor: 'start',
    colour: 'ink',
  } as const;
  return [
    '\\begin{tikzpicture}[x=1pt, y=1pt, inner sep=0pt]',
    DEFINITIONS,
    ...Object.entries(COLOURS).map(([name, value]) => `\\definecolor{${name}}{HTML}{${value.toUpperCase()}}`),
    `\\path ${at({ x: bounds.x, y: bounds.y - (caption ? 28 : 0) })} rectangle ${at({ x: right(bounds), y: bottom(bounds) })};`,
    ...(caption ? [node(heading, `${escapeTex(caption.title)}\\qquad$${caption.law}\\quad$`)] : []),
    ...marks.map(draw),
    '\\end{tikzpicture}',
  ].join('\n');
}

export function tikzOf(plates: readonly Plate[]): string {
  return `${[PREAMBLE, ...plates.map(picture), '\\end{document}'].join('\n\n')}\n`;
}
