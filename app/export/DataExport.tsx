import { useMemo, useState, type ReactElement } from 'react';
import { isFrame, roleOf } from '../../drawing/scopes.js';
import { fileNameOf } from '../files/download.js';
import { useMoment } from '../store/cursor.js';
import { useDocument } from '../store/document.js';
import { useSelectedNode, useShownNodes } from '../store/shown.js';
import { Choice } from './Choice.js';
import { Result } from './Result.js';
import type { Job } from './useExport.js';

const FORMATS = { csv: 'CSV', changes: 'Change file' };
const HINTS = {
  csv: 'Every row, with its weight. A wire in a scope gives its matrix: a column says the iteration.',
  changes: 'The insertions and deletions of every tick in turn, as Feldera’s insert_delete records.',
};

export function DataExport(): ReactElement {
  const document = useDocument(({ circuit }) => circuit);
  const [nodes, selected, { tick }] = [useShownNodes(), useSelectedNode(), useMoment()];
  const wires = nodes.filter((node) => !isFrame(node));
  const usual =
    selected && !isFrame(selected) ? selected : (wires.find((node) => roleOf(node) === 'output') ?? wires[0]);
  const [node, setNode] = useState(usual?.id);
  const [kind, setKind] = useState<keyof typeof FORMATS>('csv');
  const [span, setSpan] = useState<'all' | 'one'>('all');
  const at = kind === 'csv' && span === 'one' && tick >= 0 ? tick : undefined;
  const job = useMemo(
    (): Job | undefined =>
      node === undefined ? undefined : { circuit: { ...document, nodes }, order: { kind, node, tick: at } },
    [document, nodes, kind, node, at],
  );
  const ending = fileNameOf(node).replace(/json$/, kind === 'csv' ? 'csv' : 'jsonl');
  return (
    <Result job={job} ending={`-${ending}`} hint={job ? HINTS[kind] : 'The circuit has no wires yet.'}>
      <label className="export-wire">
        Wire
        <select value={node} onChange={({ target }) => setNode(target.value)}>
          {wires.map(({ id }) => (
            <option key={id} value={id}>
              {id}
            </option>
          ))}
        </select>
      </label>
      <Choice label="Format" options={FORMATS} value={kind} onChange={setKind} />
      {kind === 'csv' && tick >= 0 && (
        <Choice
          label="Ticks"
          options={{ all: 'All', one: `Tick ${tick} alone` }}
          value={span}
          onChange={setSpan}
        />
      )}
    </Result>
  );
}
