/** The sizes of the panels around the canvas, and which of them are folded away. */
import { create } from 'zustand';
import { readPreference, writePreference } from './preferences.js';

export const PANEL_SIZES = {
  palette: { least: 120, initial: 152, most: 280 },
  derivation: { least: 260, initial: 300, most: 560 },
  sql: { least: 260, initial: 372, most: 720 },
  console: { least: 260, initial: 372, most: 720 },
  inspector: { least: 260, initial: 332, most: 720 },
  bottom: { least: 148, initial: 208, most: 640 },
};

export type PanelName = keyof typeof PANEL_SIZES;

interface Panels {
  readonly sizes: Readonly<Record<PanelName, number>>;
  readonly folded: Readonly<Partial<Record<PanelName, boolean>>>;
}

function clamped(panel: PanelName, size: unknown): number {
  const { least, initial, most } = PANEL_SIZES[panel];
  return typeof size === 'number' ? Math.round(Math.max(least, Math.min(most, size))) : initial;
}

function savedSizes(): Panels['sizes'] {
  const saved = Object(readPreference('panels')) as Record<string, unknown>;
  const names = Object.keys(PANEL_SIZES) as PanelName[];
  return Object.fromEntries(names.map((panel) => [panel, clamped(panel, saved[panel])])) as Panels['sizes'];
}

export const usePanels = create<Panels>(() => ({ sizes: savedSizes(), folded: {} }));

export function resizePanel(panel: PanelName, size: number): void {
  usePanels.setState(({ sizes }) => ({ sizes: { ...sizes, [panel]: clamped(panel, size) } }));
  writePreference('panels', usePanels.getState().sizes);
}

export function foldPanel(panel: PanelName, isFolded: boolean): void {
  usePanels.setState(({ folded }) => ({ folded: { ...folded, [panel]: isFolded } }));
}
