import { ViewportPortal } from '@xyflow/react';
import type { ReactElement } from 'react';
import { grown } from '../../drawing/geometry.js';
import { wireId } from '../../drawing/links.js';
import { linePath } from '../../drawing/routing/path.js';
import { useScene } from '../canvas/scene.js';
import { ValueChip } from '../values/ValueChip.js';
import type { Spotlight } from './state.js';
import './lights.css';

const RING_GAP = 2;

/** The spotlight on the canvas: rings around its nodes, a glow along its wires, and what moves along them. */
export default function Lights({ nodes, links, parcel }: Spotlight): ReactElement {
  const drawing = useScene((scene) => scene.dragged ?? scene.drawing);
  const { nesting, boxes, routes } = drawing;
  const lit = new Set(links.map(([source, reader]) => JSON.stringify([source, nesting.standIn(reader)])));
  const paths = drawing.links
    .filter(({ net, target }) => lit.has(JSON.stringify([net, target])))
    .map(({ net, target, port }) => ({
      net,
      target,
      port,
      d: linePath(routes.get(wireId(target, port))!, []),
    }));
  return (
    <ViewportPortal>
      <svg className="lights" aria-hidden>
        <g>
          {paths.map(({ net, target, port, d }) => (
            <path key={wireId(target, port)} data-from={net} data-to={target} d={d} />
          ))}
        </g>
        {[...new Set(nodes.map((id) => nesting.standIn(id)))].map(
          (id) =>
            boxes.has(id) && <rect key={id} data-node={id} rx={8} {...grown(boxes.get(id)!, RING_GAP)} />,
        )}
      </svg>
      {parcel &&
        paths.map(({ target, port, d }) => (
          <div
            key={`${parcel.key} ${wireId(target, port)}`}
            className="parcel"
            style={{ offsetPath: `path("${d}")` }}
            aria-hidden
          >
            {parcel.change && 'Δ '}
            <ValueChip summary={parcel.change ?? parcel.value} untitled />
          </div>
        ))}
    </ViewportPortal>
  );
}
