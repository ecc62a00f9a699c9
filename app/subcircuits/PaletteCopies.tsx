import { Component } from 'lucide-react';
import type { ReactElement } from 'react';
import { SUBCIRCUIT_DRAG_TYPE } from '../canvas/gestures/adding.js';
import { useDocument } from '../store/document.js';
import { addCopy } from './commands.js';
import { definitionsIn } from './copies.js';
import './subcircuits.css';

/** The palette's section for the document's own subcircuits. */
export default function PaletteCopies({ query }: { readonly query: string }): ReactElement | null {
  const circuit = useDocument((state) => state.circuit);
  const found = definitionsIn(circuit).filter(({ name }) =>
    name.toLowerCase().includes(query.trim().toLowerCase()),
  );
  if (found.length === 0) return null;
  return (
    <div role="group" aria-label="Subcircuits">
      <h2>Subcircuits</h2>
      {found.map((group) => (
        <button
          key={group.name}
          type="button"
          className="palette-entry"
          title={`Add a copy of ${group.name}`}
          draggable
          onClick={() => addCopy(group)}
          onDragStart={({ dataTransfer }) => {
            dataTransfer.setData(SUBCIRCUIT_DRAG_TYPE, group.id);
            dataTransfer.effectAllowed = 'copy';
          }}
        >
          <Component className="palette-sign" size={14} aria-hidden />
          <span className="subcircuit-name">{group.name}</span>
        </button>
      ))}
    </div>
  );
}
