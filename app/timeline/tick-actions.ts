import { ArrowLeftToLine, ArrowRightToLine, Copy, Trash2 } from 'lucide-react';
import { editCircuit, useDocument } from '../store/document.js';
import type { MenuItem } from '../ui/Menu.js';
import { withTickInserted, withTickRemoved } from './entries.js';

export function addTick(): void {
  editCircuit((circuit) => withTickInserted(circuit, circuit.ticks?.length ?? 0));
}

export function tickActions(tick: number): MenuItem[] {
  const entries = useDocument.getState().circuit.ticks?.[tick];
  const insert = (at: number, copied?: typeof entries): void =>
    editCircuit((circuit) => withTickInserted(circuit, at, copied));
  return [
    { label: 'Insert a tick before', icon: ArrowLeftToLine, run: () => insert(tick) },
    { label: 'Insert a tick after', icon: ArrowRightToLine, run: () => insert(tick + 1) },
    { label: 'Repeat this tick', icon: Copy, disabled: !entries, run: () => insert(tick + 1, entries) },
    {
      label: 'Remove this tick',
      icon: Trash2,
      disabled: !entries,
      run: () => editCircuit((circuit) => withTickRemoved(circuit, tick)),
    },
  ];
}
