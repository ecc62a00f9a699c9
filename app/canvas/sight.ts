/** Whose values are drawn, and so asked of the worker: those in view, unless they are many and too small to read. */
import type { Viewport } from '@xyflow/react';
import { create } from 'zustand';
import { grown, overlaps, type Box } from '../../drawing/geometry.js';
import { useScene } from './scene.js';

/** Below this, a label's text is under five pixels high. */
const READABLE_ZOOM = 0.5;
/** So few values cost nothing, and are drawn at any zoom. */
const FEW_VALUES = 60;
/** In screen pixels, so that a pan finds the values at its edge already there. */
const MARGIN = 40;

interface Sight {
  readonly nodes: ReadonlySet<string>;
  readonly isTooFar: boolean;
}

export const useSight = create<Sight>(() => ({ nodes: new Set(), isTooFar: false }));

let seen: { readonly area: Box; readonly zoom: number } | undefined;

function nodesInView(): string[] {
  const { nesting, ports, boxes, slots } = useScene.getState().drawing;
  const all = [...ports.keys()].flatMap((id) => nesting.groupOf(id)?.outputs ?? id);
  if (all.length <= FEW_VALUES) return all;
  const isSeen = (box: Box | undefined): boolean => !!box && !!seen && overlaps(seen.area, box);
  return all.filter((id) => isSeen(boxes.get(nesting.standIn(id))) || isSeen(slots.get(id)));
}

function update(): void {
  const inView = nodesInView();
  const isTooFar = inView.length > FEW_VALUES && seen!.zoom < READABLE_ZOOM;
  const ids = isTooFar ? [] : inView;
  useSight.setState(({ nodes }) => ({
    nodes: ids.length === nodes.size && ids.every((id) => nodes.has(id)) ? nodes : new Set(ids),
    isTooFar,
  }));
}

export function lookThrough({ x, y, zoom }: Viewport, { clientWidth, clientHeight }: HTMLElement): void {
  const area = { x: -x / zoom, y: -y / zoom, width: clientWidth / zoom, height: clientHeight / zoom };
  seen = { area: grown(area, MARGIN / zoom), zoom };
  update();
}

useScene.subscribe(({ drawing }, before) => drawing !== before.drawing && update());
update();
