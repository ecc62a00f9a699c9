import { operators, type Circuit } from '@deltaboard/engine';
import { memo, type ReactElement } from 'react';
import { boundsOf, centre, grown, type Box } from '../../drawing/geometry.js';
import { storedBoxes } from '../../drawing/layout/frames.js';
import { linksOf } from '../../drawing/links.js';
import { nestingOf } from '../../drawing/scopes.js';
import { viewOf } from '../../drawing/view.js';

/** The picture's room in a card, in pixels. Marks keep their size on screen however much the drawing shrinks. */
const ROOM = { width: 276, height: 92 };
const LARGEST_MARK = 12;

/** Fits the centres of the nodes to the room, each axis on its own. */
function fitted(boxes: ReadonlyMap<string, Box>): (box: Box) => Box {
  const all = boundsOf(boxes.values())!;
  const across = ROOM.width / all.width;
  const down = Math.min(ROOM.height / all.height, 2 * across);
  const top = (ROOM.height - all.height * down) / 2;
  return ({ x, y, width, height }) => ({
    x: (x - all.x) * across,
    y: (y - all.y) * down + top,
    width: width * across,
    height: height * down,
  });
}

/** A word is too long for a mark, and is cut to its initial. */
function signOf(glyph: string): string {
  return /[a-z]{3}/i.test(glyph) ? glyph[0]! : glyph;
}

/** A circuit in miniature: a mark with its sign for each node, where the canvas has it. */
export const Thumbnail = memo(function Thumbnail({
  circuit,
}: {
  readonly circuit: Circuit;
}): ReactElement | null {
  const stored = storedBoxes(circuit);
  if (stored.size === 0) return null;
  const nesting = nestingOf(viewOf(circuit));
  const fit = fitted(stored);
  const boxOf = (id: string): Box => fit(stored.get(id)!);
  const nodes = nesting.nodes.filter(({ id }) => !nesting.isFrame(id));
  const radius = Math.min(
    LARGEST_MARK,
    ...nodes.map(({ id }) => Math.min(boxOf(id).width * 0.8, boxOf(id).height * 0.65)),
  );
  const view = grown({ x: 0, y: 0, ...ROOM }, 8);
  return (
    <svg className="thumbnail" viewBox={`${view.x} ${view.y} ${view.width} ${view.height}`} aria-hidden>
      {nesting.frames.map((id) => (
        <rect key={id} className="loop-outline" rx={6} {...boxOf(id)} />
      ))}
      {linksOf(nesting).map(({ source, target }, i) => {
        const [from, to] = [centre(boxOf(source)), centre(boxOf(target))];
        const middle = (from.x + to.x) / 2;
        return (
          <path key={i} d={`M${from.x} ${from.y}C${middle} ${from.y} ${middle} ${to.y} ${to.x} ${to.y}`} />
        );
      })}
      {nodes.map(({ id, op }) => {
        const { x, y } = centre(boxOf(id));
        const { glyph, memory } = operators.get(op) ?? { glyph: '…', memory: undefined };
        return (
          <g
            key={id}
            className={memory && 'remembers'}
            transform={`translate(${x} ${y}) scale(${radius / 10})`}
          >
            <rect x={-10} y={-10} width={20} height={20} rx={5} />
            <text>{signOf(glyph)}</text>
          </g>
        );
      })}
    </svg>
  );
});
