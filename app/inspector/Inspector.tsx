import type { CircuitNode } from '@deltaboard/engine';
import type { ReactElement } from 'react';
import { useSelection } from '../store/selection.js';
import { useShownNodes } from '../store/shown.js';
import { NodeInspector } from './NodeInspector.js';
import { NodeList } from './NodeList.js';
import { Overview } from './Overview.js';
import './fields.css';
import './inspector.css';

function Several({ nodes }: { readonly nodes: readonly CircuitNode[] }): ReactElement {
  return (
    <>
      <header className="inspector-head">
        <h2>{nodes.length} nodes</h2>
      </header>
      <div className="overview">
        <NodeList label="Selected nodes" nodes={nodes} />
      </div>
    </>
  );
}

export function Inspector(): ReactElement {
  const selected = new Set(useSelection(({ nodes }) => nodes));
  const nodes = useShownNodes().filter(({ id }) => selected.has(id));
  return (
    <section className="inspector" aria-label="Inspector">
      {nodes.length === 0 && <Overview />}
      {nodes.length === 1 && <NodeInspector node={nodes[0]!} />}
      {nodes.length > 1 && <Several nodes={nodes} />}
    </section>
  );
}
