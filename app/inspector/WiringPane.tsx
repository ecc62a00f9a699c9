import { operators, type Circuit, type CircuitNode } from '@deltaboard/engine';
import type { ReactElement } from 'react';
import { moveToFrames } from '../canvas/edits/scoping.js';
import { connect, disconnect } from '../canvas/edits/wiring.js';
import { isFrame, nestingOf, roleOf, type Nesting } from '../../drawing/scopes.js';
import { portCount } from '../../drawing/shape.js';
import { editCircuit } from '../store/document.js';
import { useReadOnly, useShownNodes } from '../store/shown.js';
import { span } from '../values/range.js';
import { withParameter } from './edits.js';
import { NodeList } from './NodeList.js';
import { describeClock } from './Parameters.js';

interface NodeChoiceProps {
  readonly label: string;
  readonly chosen: string | undefined;
  readonly ids: readonly string[];
  /** What choosing no node is called. */
  readonly none: string;
  edit(circuit: Circuit, id: string | undefined): Circuit;
}

/** Options go by position, since any text can be an id. */
export function NodeChoice({ label, chosen, ids, none, edit }: NodeChoiceProps): ReactElement {
  const options = chosen === undefined || ids.includes(chosen) ? ids : [...ids, chosen];
  return (
    <label className="field inline">
      <span className="field-label">{label}</span>
      <select
        value={chosen === undefined ? -1 : options.indexOf(chosen)}
        onChange={({ target }) => editCircuit((circuit) => edit(circuit, options[Number(target.value)]))}
      >
        <option value={-1}>{none}</option>
        {options.map((id, position) => (
          <option key={id} value={position}>
            {id}
          </option>
        ))}
      </select>
    </label>
  );
}

interface PartProps {
  readonly node: CircuitNode;
  readonly nesting: Nesting;
}

export function feedersOf(nodes: readonly CircuitNode[]): string[] {
  return nodes.filter((node) => !isFrame(node) && roleOf(node) !== 'output').map(({ id }) => id);
}

function Inputs({ node, nesting }: PartProps): ReactElement[] {
  const operator = operators.get(node.op);
  const count = portCount(node);
  const feeders = feedersOf(nesting.nodes);
  return span({ from: 0, to: count + (operator?.variadic ? 1 : 0) }).map((port) => (
    <NodeChoice
      key={port}
      label={count === 1 ? 'Input' : `Input ${operator?.ports[port] ?? port + 1}`}
      chosen={node.inputs?.[port] ?? undefined}
      ids={feeders}
      none={port < count ? 'not connected' : 'add one more…'}
      edit={(circuit, source) =>
        source === undefined
          ? disconnect(circuit, [{ node: node.id, port }])
          : connect(circuit, source, { node: node.id, port })
      }
    />
  ));
}

function Incremental({ node, nesting }: PartProps): ReactElement {
  const chosen = node.incremental ?? [];
  // Innermost first, as the laws write them.
  const clocks = [...new Set([...nesting.clocksOf(node.id).reverse(), ...chosen])];
  const toggle = (toggled: string): void => {
    const next = clocks.filter((clock) => chosen.includes(clock) !== (clock === toggled));
    editCircuit((circuit) =>
      withParameter(circuit, node.id, 'incremental', next.length > 0 ? next : undefined),
    );
  };
  return (
    <div className="field inline" role="group" aria-label="Incremental">
      <span className="field-label">Incremental</span>
      {clocks.map((clock) => (
        <label key={clock} className="field-row">
          <input type="checkbox" checked={chosen.includes(clock)} onChange={() => toggle(clock)} />
          over {describeClock(clock)}
        </label>
      ))}
      <p className="hint">The node then means 𝒟 ∘ op ∘ ℐ on that clock: changes in, changes out.</p>
    </div>
  );
}

/** Where a node sits in the circuit: what feeds it, its scope and clocks, and what it feeds or holds. */
export function WiringPane({ node }: { readonly node: CircuitNode }): ReactElement {
  const nodes = useShownNodes();
  const nesting = nestingOf(nodes);
  const inside = nesting.withContents([node.id]);
  const frames = nesting.frames.filter((frame) => !inside.has(frame));
  const title = isFrame(node) ? 'Inside' : 'Read by';
  const related = nodes.filter((other) =>
    isFrame(node) ? other.scope === node.id : other.inputs?.includes(node.id),
  );
  return (
    <div className="wiring" tabIndex={0}>
      <fieldset className="fields" disabled={useReadOnly()}>
        <Inputs node={node} nesting={nesting} />
        {(frames.length > 0 || node.scope !== undefined) && (
          <NodeChoice
            label="Scope"
            chosen={node.scope}
            ids={frames}
            none="none"
            edit={(circuit, scope) => moveToFrames(circuit, new Map([[node.id, scope]]))}
          />
        )}
        {!isFrame(node) && <Incremental node={node} nesting={nesting} />}
      </fieldset>
      {related.length > 0 && (
        <>
          <h3 className="field-label">{title}</h3>
          <NodeList label={title} nodes={related} />
        </>
      )}
    </div>
  );
}
