/** Whose values are drawn, and so asked of the worker: those in view, unless they are many and too small to read. */
import type { Viewport } from '@xyflow/react';
import { create } from 'zustand';
import { grown, overlaps, type Box } from './geometry.js';
import { useScene } from './scene.js';

/** Below this, a label's text is about four pixels high. */
const READABLE_ZOOM = 0.4;
/** So few values cost nothing, and are drawn at any zoom. */
const FEW_VALUES = 60;
/** In screen pixels, so that a pan finds the values at its edge already there. */
const MARGIN = 80;

export const useSight = create<ReadonlySet<string>>(() => new Set());

let seen: { readonly area: Box; readonly zoom: number } | undefined;

function nodesInSight(): string[] {
  const { ports, boxes, slots } = useScene.getState().drawing;
  const all = [...ports.keys()];
  if (all.length <= FEW_VALUES) return all;
  const isSeen = (box: Box | undefined): boolean => !!box && !!seen && overlaps(seen.area, box);
  const inView = all.filter((id) => isSeen(boxes.get(id)) || isSeen(slots.get(id)));
  return inView.length <= FEW_VALUES || seen!.zoom >= READABLE_ZOOM ? inView : [];
}

function update(): void {
  const [ids, before] = [nodesInSight(), useSight.getState()];
  if (ids.length !== before.size || !ids.every((id) => before.has(id))) useSight.setState(new Set(ids), true);
}

export function lookThrough({ x, y, zoom }: Viewport, { clientWidth, clientHeight }: HTMLElement): void {
  const area = { x: -x / zoom, y: -y / zoom, width: clientWidth / zoom, height: clientHeight / zoom };
  seen = { area: grown(area, MARGIN / zoom), zoom };
  update();
}

useScene.subscribe(({ drawing }, before) => drawing !== before.drawing && update());
update();
