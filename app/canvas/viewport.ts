/** The view onto the canvas. Once fitted it stays fitted, through resizes and derivation steps, until the user moves it. */
import type { ReactFlowInstance, Viewport } from '@xyflow/react';
import { usePresenting } from '../presentation/presenting.js';
import { shownStep, useDerivation } from '../store/derivation.js';
import { useDocument } from '../store/document.js';
import { useSelection } from '../store/selection.js';
import {
  between,
  bottom,
  boundsOf,
  centre,
  grown,
  right,
  segmentsOf,
  type Box,
  type Point,
} from '../../drawing/geometry.js';
import { useScene } from './scene.js';
import { lookThrough } from './sight.js';

type Flow = Pick<ReactFlowInstance, 'getViewport' | 'setViewport' | 'screenToFlowPosition' | 'zoomTo'>;

export const ZOOM = { least: 0.05, most: 2.5, mostWhenFitting: 1.2, mostWhenPresenting: 2.2 };
/** Below this, the view shows the nodes that a step touched rather than all of them. */
const READABLE_ZOOM = 0.4;
/** Below this, a node shows only its name and its sign, as large as it can. */
const CAPTION_ZOOM = 0.65;
/** The legend and the controls lie along the bottom of the canvas. */
const INSET = { side: 16, top: 16, bottom: 40 };
/** Room for a short value beside a node that nothing reads. */
const HANGING_WIDTH = 36;
const GLIDE_MILLISECONDS = 300;

let view: { readonly flow: Flow; readonly element: HTMLElement } | undefined;
let isFitted = true;

function duration(): number {
  return matchMedia('(prefers-reduced-motion: reduce)').matches ? 0 : GLIDE_MILLISECONDS;
}

function usableArea({ clientWidth, clientHeight }: HTMLElement): Box {
  return between(
    { x: INSET.side, y: INSET.top },
    { x: clientWidth - INSET.side, y: clientHeight - INSET.bottom },
  );
}

function zoomToHold(box: Box): number {
  const area = usableArea(view!.element);
  return Math.max(ZOOM.least, Math.min(area.width / box.width, area.height / box.height));
}

function look(at: Point, zoom: number, milliseconds: number): void {
  const { x, y } = centre(usableArea(view!.element));
  void view!.flow.setViewport(
    { x: Math.round(x - at.x * zoom), y: Math.round(y - at.y * zoom), zoom },
    { duration: milliseconds, interpolate: 'linear' },
  );
}

function boundsOfNodes(ids: readonly string[]): Box | undefined {
  const { nesting, boxes } = useScene.getState().drawing;
  return boundsOf(ids.flatMap((id) => boxes.get(nesting.standIn(id)) ?? []));
}

function fit(milliseconds: number, focus: readonly string[] = []): void {
  isFitted = true;
  if (!view) return;
  const { boxes, notes, routes, links, slots } = useScene.getState().drawing;
  const read = new Set(links.map(({ net }) => net));
  const hanging = [...slots].flatMap(([id, slot]) => (read.has(id) ? [] : { ...slot, width: HANGING_WIDTH }));
  const whole = boundsOf([
    ...boxes.values(),
    ...notes,
    ...hanging,
    ...[...routes.values()].flatMap(segmentsOf),
  ]);
  if (!whole) return look({ x: 0, y: 0 }, 1, 0);
  const most = usePresenting.getState() ? ZOOM.mostWhenPresenting : ZOOM.mostWhenFitting;
  const part = zoomToHold(whole) < READABLE_ZOOM ? boundsOfNodes(focus) : undefined;
  if (part) look(centre(part), Math.min(2 * READABLE_ZOOM, zoomToHold(part)), milliseconds);
  else look(centre(whole), Math.min(most, zoomToHold(whole)), milliseconds);
}

export function fitToView(): void {
  fit(duration());
}

function refit(milliseconds: number): void {
  const derivation = useDerivation.getState();
  const step = shownStep(derivation);
  // The last step is the result, which is shown whole.
  fit(milliseconds, step === derivation.steps.at(-1) ? [] : step?.after);
}

export function releaseFit(): void {
  isFitted = false;
}

export function onViewMoved(viewport: Viewport): void {
  if (!view) return;
  lookThrough(viewport, view.element);
  view.element.toggleAttribute('data-far', viewport.zoom < CAPTION_ZOOM);
}

export function zoomBy(factor: number): void {
  releaseFit();
  void view?.flow.zoomTo(view.flow.getViewport().zoom * factor, { duration: duration() / 2 });
}

export function toCanvas(windowPoint: Point): Point {
  return view?.flow.screenToFlowPosition(windowPoint, { snapToGrid: false }) ?? windowPoint;
}

/** The part of the canvas that is on view. */
export function visibleArea(): Box {
  if (!view) return { x: 0, y: 0, width: 0, height: 0 };
  const { x, y, zoom } = view.flow.getViewport();
  const area = usableArea(view.element);
  return {
    x: (area.x - x) / zoom,
    y: (area.y - y) / zoom,
    width: area.width / zoom,
    height: area.height / zoom,
  };
}

/** Brings a box into view: with everything else if that stays readable, or else by the shortest pan. */
export function reveal(box: Box | undefined): void {
  if (!view || !box) return;
  const area = visibleArea();
  const x = Math.min(box.x - area.x, Math.max(0, right(box) - right(area)));
  const y = Math.min(box.y - area.y, Math.max(0, bottom(box) - bottom(area)));
  if (x === 0 && y === 0) return;
  const { boxes, notes } = useScene.getState().drawing;
  const whole = grown(boundsOf([box, ...boxes.values(), ...notes])!, INSET.side);
  const { zoom } = view.flow.getViewport();
  if (zoomToHold(whole) >= 1.5 * READABLE_ZOOM)
    return look(centre(whole), Math.min(zoom, zoomToHold(whole)), 0);
  releaseFit();
  look({ x: centre(area).x + x, y: centre(area).y + y }, zoom, duration());
}

/** After a box has changed its size: a fitted view fits again, and any other moves only if it must. */
export function keepInView(id: string): void {
  if (isFitted) fitToView();
  else reveal(boundsOfNodes([id]));
}

/** Takes charge of a canvas's view. Returns the function that lets go of it. */
export function attachView(flow: Flow, element: HTMLElement): () => void {
  view = { flow, element };
  let fittedIdentity: number | undefined;
  const resizes = new ResizeObserver(() => {
    if (isFitted) refit(0);
    onViewMoved(flow.getViewport());
  });
  resizes.observe(element);
  const subscriptions = [
    useSelection.subscribe(
      ({ revealed }, before) => revealed !== before.revealed && reveal(boundsOfNodes(revealed)),
    ),
    useScene.subscribe(({ drawing, glides }, before) => {
      if (drawing === before.drawing) return;
      const { identity, circuit } = useDocument.getState();
      if (identity !== fittedIdentity) refit(0);
      else if (glides) refit(duration());
      // A document that still waits for its layout has not been seen yet.
      if (drawing.boxes.size > 0 || circuit.nodes.length === 0) fittedIdentity = identity;
    }),
  ];
  if (useScene.getState().drawing.boxes.size > 0) fittedIdentity = useDocument.getState().identity;
  return () => {
    resizes.disconnect();
    for (const unsubscribe of subscriptions) unsubscribe();
    view = undefined;
  };
}
