import type { ReactElement } from 'react';
import { revealNodes, select } from '../store/selection.js';
import './problems.css';

export function goToNode(id: string): void {
  select([id]);
  revealNodes([id]);
}

export function NodeLink({ id }: { readonly id: string }): ReactElement {
  return (
    <button type="button" className="node-link" title="Select this node" onClick={() => goToNode(id)}>
      {id}
    </button>
  );
}
