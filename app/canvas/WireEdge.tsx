import type { ConnectionLineComponentProps, EdgeProps } from '@xyflow/react';
import { memo, type ReactElement } from 'react';
import { useAnalysis } from '../store/analysis.js';
import { useSelection } from '../store/selection.js';
import type { WireElement } from './elements.js';
import { previewAt, useGrip } from './gestures/connecting.js';
import { useArriving } from './marks.js';
import './wires.css';

/** Made anew for each route, so that a wire which moves with gliding nodes can wait for them to arrive. */
function WireShape({ line, arrow, junctions }: NonNullable<WireElement['data']>): ReactElement {
  const arriving = useArriving();
  return (
    <g className={arriving}>
      <path className="wire-line" d={line} />
      <path className="wire-arrow" d={arrow} />
      {junctions.map(({ x, y }, i) => (
        <circle key={i} className="wire-arrow" cx={x} cy={y} r={3.25} />
      ))}
    </g>
  );
}

export const WireEdge = memo(function WireEdge({ data }: EdgeProps<WireElement>): ReactElement {
  const { net, line, end } = data!;
  const label = useAnalysis(({ analysis }) => {
    const info = analysis?.nodes.get(net);
    return info?.type ? info.label : 'untyped';
  });
  const isRead = useSelection(
    ({ nodes, wires }) => wires.length === 0 && nodes.length === 1 && nodes[0] === net,
  );
  const isHeld = useGrip(({ grip }) => grip?.held?.node === end.node && grip.held.port === end.port);
  return (
    <g className={`wire ${label} ${isRead ? 'read' : ''} ${isHeld ? 'held' : ''}`}>
      <path className="wire-halo" d={line} />
      <WireShape key={line} {...data!} />
    </g>
  );
});

/** The wire under the pointer, drawn to the port that it would take. */
export function LooseWire({ toX, toY }: ConnectionLineComponentProps): ReactElement | null {
  const { grip } = useGrip();
  if (!grip) return null;
  const { from, to, isWhole } = previewAt(grip, { x: toX, y: toY });
  const pull = Math.max(32, Math.abs(to.x - from.x) / 2);
  return (
    <g className={isWhole ? 'loose-wire whole' : 'loose-wire'}>
      <path
        d={`M${from.x} ${from.y}C${from.x + from.heading * pull} ${from.y} ${to.x - to.heading * pull} ${to.y} ${to.x} ${to.y}`}
      />
      <circle cx={from.x} cy={from.y} r={4} />
      <circle cx={to.x} cy={to.y} r={4} />
    </g>
  );
}
