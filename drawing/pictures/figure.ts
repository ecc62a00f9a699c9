/** A drawing as plain shapes and lines of text, in the canvas's coordinates. SVG and TikZ are each a way to write these. */
import { CHARACTER_WIDTH, columnsOf, parameterTexts } from '../caption.js';
import { drawCircuit, type Drawing } from '../drawing.js';
import { bottom, boundsOf, centre, grown, right, segmentsOf, type Box, type Point } from '../geometry.js';
import { groupBy, wireId } from '../links.js';
import { notationOf } from '../notation.js';
import { NOTE } from '../notes.js';
import { inputPoint, outputPoint } from '../ports.js';
import { LABEL_LINE } from '../routing/labels.js';
import { arrowPath, junctionsOf, linePath } from '../routing/path.js';
import { shapeOf } from '../shape.js';
import type { Plate } from './plate.js';
import { printable, type Colour } from './style.js';

export interface Panel extends Box {
  readonly kind: 'panel';
  readonly radius: number;
  readonly fill?: Colour;
  readonly stroke?: Colour;
  readonly weight?: number;
  readonly dashed?: boolean;
}

/** Filled unless it has a weight. Its commands are SVG's M, L, Q, V and Z. */
export interface Line {
  readonly kind: 'line';
  readonly path: string;
  readonly colour: Colour;
  readonly weight?: number;
  readonly dashed?: boolean;
}

/** At its baseline. `code` and `id` are monospaced, and hold users' text; a `sign` is the paper's notation. */
export interface Text extends Point {
  readonly kind: 'text';
  readonly text: string;
  readonly font: 'code' | 'id' | 'word' | 'sign';
  readonly size: number;
  readonly anchor: 'start' | 'middle' | 'end';
  readonly colour: Colour;
}

export type Mark = Panel | Line | Text;

export interface Figure {
  readonly bounds: Box;
  readonly marks: readonly Mark[];
}

const MARGIN = 12;
const LINE = 12;
const NOTATION_LINE = 26;
const JUNCTION = 6.5;
const MOST_TITLE_COLUMNS = 40;

function text(at: Point, content: string, font: Text['font'], style: Partial<Text> = {}): Text {
  const { x, y } = at;
  return {
    kind: 'text',
    x,
    y,
    text: printable(content),
    font,
    size: 10,
    anchor: 'start',
    colour: 'ink',
    ...style,
  };
}

function panel({ x, y, width, height }: Box, style: Omit<Panel, 'kind' | keyof Box>): Panel {
  return { kind: 'panel', x, y, width, height, ...style };
}

function frameMarks(id: string, { nesting, boxes }: Drawing): Mark[] {
  const [box, group] = [boxes.get(id)!, nesting.groupOf(id)];
  const title = [...(group?.name ?? [id, ...parameterTexts(nesting.byId.get(id)!)].join('  '))];
  const caption =
    title.length > MOST_TITLE_COLUMNS
      ? `${title.slice(0, MOST_TITLE_COLUMNS - 1).join('')}…`
      : title.join('');
  const at = { x: box.x + 12, y: box.y + 17 };
  return [
    panel(box, {
      radius: 12,
      fill: group ? undefined : 'frame',
      stroke: 'wire',
      weight: 0.9,
      dashed: group !== undefined,
    }),
    ...(group ? [] : [text(at, 'Scope', 'word', { colour: 'soft' })]),
    text({ ...at, x: at.x + (group ? 0 : 34) }, caption, 'id'),
  ];
}

/** Snapshots are heavy and solid, changes light and dashed: the difference survives a grey printout. */
function wireMarks({ links, routes }: Drawing, { labels }: Plate): Mark[] {
  return [...groupBy(links, ({ net }) => net)].flatMap(([net, branches]) => {
    const label = labels.get(net);
    const colour = label === 'changes' ? 'accent' : 'wire';
    const weight = { changes: 1.75, snapshots: 3, untyped: 1.25 }[label ?? 'untyped'];
    const all = branches.map(({ target, port }) => routes.get(wireId(target, port))!);
    return all.flatMap((route): Mark[] => {
      const junctions = junctionsOf(route, all);
      return [
        { kind: 'line', path: linePath(route, junctions), colour, weight, dashed: label === 'changes' },
        { kind: 'line', path: arrowPath(route), colour },
        ...junctions.map((at) =>
          panel(grown({ ...at, width: 0, height: 0 }, JUNCTION / 2), { radius: JUNCTION / 2, fill: colour }),
        ),
      ];
    });
  });
}

function nodeMarks(id: string, { nesting, boxes, ports }: Drawing, { lifted, touched }: Plate): Mark[] {
  const [node, box, own] = [nesting.byId.get(id)!, boxes.get(id)!, ports.get(id)!];
  const shape = shapeOf(node, nesting);
  const isTerminal = shape.ports.length === 0 || !shape.hasOutput;
  const isTouched = touched?.includes(id) ?? false;
  const lines = shape.idLines.length + shape.parameterLines.length + (shape.name ? 1 : 0);
  const x = centre(box).x + (shape.inset - shape.outputInset) / 2;
  let top = centre(box).y - (lines * LINE + NOTATION_LINE) / 2;
  const next = (content: string, font: Text['font'], style: Partial<Text> = {}): Text => {
    top += font === 'sign' ? NOTATION_LINE : LINE;
    return text({ x, y: top - (font === 'sign' ? (shape.isWord ? 7.5 : 6) : 2.5) }, content, font, {
      anchor: 'middle',
      ...style,
    });
  };
  const beside = (at: Point, name: string): Text => {
    const anchor = at.x > box.x ? 'end' : 'start';
    return text({ x: at.x + (anchor === 'end' ? -5 : 5), y: at.y + 3 }, name, 'code', {
      size: 9,
      colour: 'soft',
      anchor,
    });
  };
  return [
    panel(box, {
      radius: isTerminal ? 14 : 6,
      fill: isTouched ? 'wash' : isTerminal ? 'raised' : 'paper',
      stroke: isTouched ? 'accent' : 'wire',
      weight: isTouched ? 2 : 1.25,
    }),
    ...shape.idLines.map((line) => next(line, 'id')),
    next(notationOf(node, nesting.clocksOf(id), lifted ?? false), 'sign', { size: shape.isWord ? 16 : 22 }),
    ...(shape.name ? [next(shape.name, 'word', { colour: 'soft' })] : []),
    ...shape.parameterLines.map((line) => next(line, 'code')),
    ...shape.portNames.map((name, port) => beside(inputPoint(box, own, port), name)),
    ...shape.outputNames.map((name, i) => beside(outputPoint(box, own, own.outputs[i]), name)),
  ];
}

/** Each wire's value in the first of its spellings that fits its slot, or else in the last, made smaller. */
function valueMarks({ slots }: Drawing, { values }: Plate): { marks: Text[]; room: Box[] } {
  const shown = [...slots].filter(([net]) => values?.has(net));
  const marks = shown.flatMap(([net, slot]) => {
    const widthOf = (lines: readonly string[]): number => Math.max(...lines.map(columnsOf)) * CHARACTER_WIDTH;
    const spellings = values!.get(net)!;
    const lines =
      spellings.find((each) => widthOf(each) <= slot.width && each.length * LABEL_LINE <= slot.height) ??
      spellings.at(-1)!;
    const top = slot.fromBottom ? bottom(slot) - lines.length * LABEL_LINE : slot.y;
    const style = {
      anchor: slot.fromRight ? 'end' : 'start',
      size: 10 * Math.min(1, slot.width / widthOf(lines)),
    } as const;
    return lines.map((line, i) =>
      text({ x: slot.fromRight ? right(slot) : slot.x, y: top + i * LABEL_LINE + 10.5 }, line, 'code', style),
    );
  });
  return { marks, room: shown.map(([, slot]) => slot) };
}

function noteMarks(note: Drawing['notes'][0]): Mark[] {
  const baseline = (line: number): number => note.y + NOTE.padding + (line + 0.75) * NOTE.lineHeight;
  return [
    panel(note, { radius: 4, fill: 'note' }),
    ...note.lines.map((line, i) =>
      text({ x: note.x + NOTE.padding, y: baseline(i) }, line, 'code', { size: NOTE.fontSize }),
    ),
  ];
}

export function figureOf(plate: Plate): Figure {
  const drawing = drawCircuit(plate.circuit, plate.boxes);
  const { nesting, boxes, ports, routes, notes } = drawing;
  const values = valueMarks(drawing, plate);
  const extent = [...boxes.values(), ...notes, ...values.room, ...[...routes.values()].flatMap(segmentsOf)];
  return {
    bounds: grown(boundsOf(extent) ?? { x: 0, y: 0, width: 0, height: 0 }, MARGIN),
    marks: [
      ...nesting.frames.toReversed().flatMap((id) => frameMarks(id, drawing)),
      ...notes.flatMap(noteMarks),
      ...wireMarks(drawing, plate),
      ...[...ports.keys()].flatMap((id) => nodeMarks(id, drawing, plate)),
      ...values.marks,
    ],
  };
}
