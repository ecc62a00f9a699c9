import type { CircuitNode } from '@deltaboard/engine';
import type { ReactElement } from 'react';
import { useNodeInfo } from '../store/analysis.js';
import { ValueChip } from '../values/ValueChip.js';
import { useWire } from '../worker/wires.js';
import { NodeGlyph } from './NodeGlyph.js';
import { NodeLink } from './NodeLink.js';

function Item({ node }: { readonly node: CircuitNode }): ReactElement {
  const summary = useWire(node.id)?.summary;
  const snapshot = useNodeInfo(node.id)?.label === 'snapshots';
  return (
    <li>
      <NodeGlyph node={node} />
      <NodeLink id={node.id} />
      {summary && <ValueChip summary={summary} snapshot={snapshot} worded />}
    </li>
  );
}

/** Nodes with their values at the cursor. */
export function NodeList({
  label,
  nodes,
}: {
  readonly label: string;
  readonly nodes: readonly CircuitNode[];
}): ReactElement {
  return (
    <ul className="node-list" aria-label={label}>
      {nodes.map((node) => (
        <Item key={node.id} node={node} />
      ))}
    </ul>
  );
}
