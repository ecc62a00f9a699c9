import { own, type CircuitNode } from '@deltaboard/engine';
import { useState, type ReactElement } from 'react';
import { nestingOf, roleOf } from '../../drawing/scopes.js';
import { NodeLink } from '../inspector/NodeLink.js';
import { useAbsence } from '../inspector/WirePane.js';
import { useHorizon, useMoment } from '../store/cursor.js';
import { useSelectedNode, useShownNodes } from '../store/shown.js';
import { SearchBox } from '../values/SearchBox.js';
import { useQuery } from '../worker/useQuery.js';
import type { Cell } from './cells.js';
import { WireMatrix } from './WireMatrix.js';
import './matrix.css';

/** The selected node, where it is inside a scope and has a wire. */
function useMatrixNode(): CircuitNode | undefined {
  const node = useSelectedNode();
  const nesting = nestingOf(useShownNodes());
  return node && !nesting.isFrame(node.id) && nesting.parentOf(node.id) !== undefined ? node : undefined;
}

export function useMatrixShown(): boolean {
  return useMatrixNode() !== undefined;
}

function NodeMatrix({ node }: { readonly node: CircuitNode }): ReactElement {
  const nesting = nestingOf(useShownNodes());
  const moment = useMoment();
  const started = useHorizon() >= 0;
  const absence = useAbsence();
  const [search, setSearch] = useState('');
  const [pointed, setPointed] = useState<Cell>();
  const scopes = nesting.around(node.id);
  const scope = scopes.at(-1)!;

  // ∫ has one value a tick. What there is to see is the row that it sums.
  const summed = roleOf(node) === 'leave' ? nesting.byId.get(node.inputs?.[0] ?? '') : undefined;
  const { id, inputs = [] } = summed ?? node;
  const sources = [...new Set(inputs)].filter(
    (input): input is string => input !== null && nesting.byId.has(input),
  );
  const { tick, iteration } = pointed ?? { tick: moment.tick, iteration: own(moment.iterations, scope) ?? 0 };
  const { answer: origins = [] } = useQuery(
    'origins',
    tick < 0 ? undefined : [id, { tick, iterations: { ...moment.iterations, [scope]: iteration } }],
  );
  const originsIn = (wire: string): typeof origins => origins.filter((origin) => origin.node === wire);
  const slice = scopes.slice(0, -1).map((outer) => `${outer} at ${own(moment.iterations, outer) ?? 0}`);

  return (
    <div className="matrix-panel">
      <section className="matrix" aria-label="Matrix">
        <header>
          <h2 title={`${id}: ticks down, iterations of ${scope} across`}>
            {id}{' '}
            <span className="hint">{[...(summed ? [`summed by ${node.id}`] : []), ...slice].join(', ')}</span>
          </h2>
          <SearchBox label="Match rows" value={search} onChange={setSearch} />
        </header>
        <WireMatrix key={id} {...{ id, scopes, search }} origins={originsIn(id)} onPoint={setPointed} />
        {!started && <p className="matrix-empty hint">{absence}</p>}
      </section>
      {started && sources.length > 0 && (
        <section
          className="matrix-sources"
          aria-label="Computed from"
          style={{ flexGrow: Math.min(sources.length, 2) }}
        >
          {sources.map((source) => (
            <div key={source}>
              <header
                title={`The outlined cells of ${source} went into tick ${tick}, iteration ${iteration} of ${id}`}
              >
                <span className="hint">from</span> <NodeLink id={source} />
              </header>
              <WireMatrix compact id={source} {...{ scopes, search }} origins={originsIn(source)} />
            </div>
          ))}
        </section>
      )}
    </div>
  );
}

/** The selected wire as a stream of streams, beside the wires that it is computed from. */
export function Matrix(): ReactElement | undefined {
  const node = useMatrixNode();
  return node && <NodeMatrix node={node} />;
}
