import { CircleAlert, CircleCheck } from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';
import { roleOf } from '../../drawing/scopes.js';
import { useAnalysis } from '../store/analysis.js';
import { useCursor, useMoment } from '../store/cursor.js';
import { editCircuit, useDocument } from '../store/document.js';
import { useReadOnly, useShownNodes } from '../store/shown.js';
import { counted } from '../values/format.js';
import { RowsPreview } from '../values/RowsPreview.js';
import { useQuery } from '../worker/useQuery.js';
import { NodeLink } from './NodeLink.js';
import { Problems } from './Problems.js';
import { useAbsence } from './WirePane.js';

const PREVIEW_ROWS = 8;

function Description(): ReactElement {
  const description = useDocument(({ circuit }) => circuit.description ?? '');
  return (
    <textarea
      className="description"
      aria-label="Description"
      placeholder="Say what this circuit shows."
      value={description}
      readOnly={useReadOnly()}
      onChange={({ target }) =>
        editCircuit((circuit) => ({ ...circuit, description: target.value || undefined }), 'description')
      }
    />
  );
}

function OutputPreview({ id }: { readonly id: string }): ReactElement {
  const moment = useMoment();
  const { answer } = useQuery('rows', [id, moment, { offset: 0, limit: PREVIEW_ROWS }]);
  const label = useAnalysis(({ analysis }) => analysis?.nodes.get(id)?.label);
  return (
    <div className="output-preview">
      <h3>
        <NodeLink id={id} /> <span className={`wire-kind ${label}`}>{label}</span>
      </h3>
      {answer && <RowsPreview wire={id} rows={answer} snapshot={label === 'snapshots'} />}
    </div>
  );
}

function ReferenceCheck({ tick }: { readonly tick: number }): ReactNode {
  const playing = useCursor((cursor) => cursor.playing);
  const { answer, asked } = useQuery('matchesReference', playing ? undefined : [tick]);
  if (answer === undefined) return undefined;
  if (answer === 'too large')
    return <p className="hint">There is too much data to check against the reference evaluator.</p>;
  const Icon = answer ? CircleCheck : CircleAlert;
  return (
    <p
      className={`verdict ${answer ? 'agrees' : 'differs'}`}
      title="The reference evaluator applies each operator’s definition literally"
    >
      <Icon size={14} aria-hidden />
      {answer ? 'Matches' : 'Differs from'} the reference evaluator up to tick {asked?.[0]}
    </p>
  );
}

/** The circuit as a whole. */
export function Overview(): ReactElement {
  const nodes = useShownNodes();
  const problems = useAnalysis((state) => state.problems);
  const { tick } = useMoment();
  const absence = useAbsence();
  const { answer: cost } = useQuery('cost', tick < 0 ? undefined : [tick]);
  const outputs = nodes.filter((node) => roleOf(node) === 'output');
  return (
    <>
      <header className="inspector-head">
        <h2>Circuit</h2>
        <span className="hint">{counted(nodes.length, 'node')}; select one to look inside</span>
      </header>
      <div className="overview" tabIndex={0}>
        <Description />
        <Problems problems={problems} placed />
        <h2>{tick < 0 ? 'Outputs' : `Outputs at tick ${tick}`}</h2>
        {outputs.length === 0 && <p className="hint">Add an output to see its value here.</p>}
        {outputs.length > 0 && tick < 0 && <p className="hint">{absence}</p>}
        {tick >= 0 && nodes.length > 0 && (
          <>
            <ReferenceCheck tick={tick} />
            {outputs.map(({ id }) => (
              <OutputPreview key={id} id={id} />
            ))}
            {cost && (
              <p className="hint">
                This tick touched {counted(cost.touched, 'row')} and left {counted(cost.stored, 'row')} in
                state.
              </p>
            )}
          </>
        )}
      </div>
    </>
  );
}
