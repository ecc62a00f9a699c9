import type { ReactElement } from 'react';
import { SelectionPane } from '../canvas/lazy.js';
import { useSelection } from '../store/selection.js';
import { useShownNodes } from '../store/shown.js';
import { WhyInInspector } from '../why/mounts.js';
import { NodeInspector } from './NodeInspector.js';
import { Overview } from './Overview.js';
import './fields.css';
import './inspector.css';

export function Inspector(): ReactElement {
  const selected = new Set(useSelection(({ nodes }) => nodes));
  const nodes = useShownNodes().filter(({ id }) => selected.has(id));
  return (
    <section className="inspector" aria-label="Inspector">
      {nodes.length === 0 && <Overview />}
      {nodes.length === 1 && <NodeInspector node={nodes[0]!} />}
      {nodes.length > 1 && <SelectionPane nodes={nodes} />}
      <WhyInInspector />
    </section>
  );
}
