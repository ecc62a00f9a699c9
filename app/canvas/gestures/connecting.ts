/** Drawing a wire, or moving an end of one. React Flow supplies the drag; what it means is decided here. */
import type { Circuit } from '@deltaboard/engine';
import { create } from 'zustand';
import { editCircuit } from '../../store/document.js';
import type { Port } from '../../store/selection.js';
import type { Drawing } from '../../../drawing/drawing.js';
import { connect, disconnect, moveHead } from '../edits/wiring.js';
import type { Point } from '../../../drawing/geometry.js';
import type { End } from '../../../drawing/routing/search.js';
import { useScene } from '../scene.js';
import { inputAt, outputAt, portPoint, sourcePoint } from './hits.js';

/** The end that stays, and the wire that was picked up, if any. */
type Grip = ({ readonly source: string } | { readonly target: Port }) & { readonly held?: Port };

/** A wire that is let go this near to where it was picked up stays as it was. */
const SLIP = 24;

export const useGrip = create<{ readonly grip?: Grip }>(() => ({}));

function sourceOf({ node, port }: Port): string | undefined {
  return useScene.getState().drawing.nesting.byId.get(node)?.inputs?.[port] ?? undefined;
}

export function gripOutput(source: string): void {
  useGrip.setState({ grip: { source } });
}

/** An open port starts a wire; one that is fed gives up the head of its wire. */
export function gripInput(port: Port): void {
  const source = sourceOf(port);
  const { nesting, ports } = useScene.getState().drawing;
  const isWired = source !== undefined && ports.has(nesting.standIn(source));
  useGrip.setState({ grip: isWired ? { source, held: port } : { target: port } });
}

export function gripTail(wire: Port): void {
  useGrip.setState({ grip: { target: wire, held: wire } });
}

function isNear(a: Point, b: Point, reach: number): boolean {
  return Math.hypot(a.x - b.x, a.y - b.y) <= reach;
}

/** The wire that letting go at `point` would make. An end that meets nothing is left out. */
function endsAt(drawing: Drawing, grip: Grip, point: Point): { source?: string; target?: Port } {
  const source = outputAt(drawing, point);
  const leaves = (net: string | undefined, port: Port | undefined): boolean =>
    net !== undefined && drawing.nesting.standIn(net) === port?.node;
  if ('target' in grip)
    return { target: grip.target, source: leaves(source, grip.target) ? undefined : source };
  // A head that is taken to an output can only mean that this port should read it instead.
  if (grip.held && source !== undefined && isNear(point, sourcePoint(drawing, source), SLIP / 2))
    return { source, target: grip.held };
  const target = inputAt(drawing, point);
  const isSlip = leaves(grip.source, target) && !isNear(point, portPoint(drawing, target!), SLIP / 2);
  return { source: grip.source, target: isSlip ? undefined : target };
}

/** The line to draw while the pointer is at `point`. */
export function previewAt(grip: Grip, point: Point): { from: End; to: End; isWhole: boolean } {
  const { drawing } = useScene.getState();
  const { source, target } = endsAt(drawing, grip, point);
  const headingAt = (id?: string): 1 | -1 => (id !== undefined && drawing.ports.get(id)?.reversed ? -1 : 1);
  return {
    from: { ...(source === undefined ? point : sourcePoint(drawing, source)), heading: headingAt(source) },
    to: { ...(target ? portPoint(drawing, target) : point), heading: headingAt(target?.node) },
    isWhole: source !== undefined && target !== undefined,
  };
}

export function letGo(point: Point): void {
  const { grip } = useGrip.getState();
  useGrip.setState({ grip: undefined });
  if (!grip) return;
  const { drawing } = useScene.getState();
  const { source, target } = endsAt(drawing, grip, point);
  const { held } = grip;
  editCircuit((circuit): Circuit => {
    if (source === undefined || !target) {
      return held && !isNear(point, portPoint(drawing, held), SLIP) ? disconnect(circuit, [held]) : circuit;
    }
    const isMoved = held && (held.node !== target.node || held.port !== target.port);
    return isMoved ? moveHead(circuit, held, target) : connect(circuit, source, target);
  });
}
