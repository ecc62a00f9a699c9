import { own, type CircuitNode } from '@deltaboard/engine';
import { useMemo, useState, type ReactElement } from 'react';
import type { Table } from '../bulk/reading.js';
import { describeWork } from '../bulk/watched.js';
import { withScriptRows } from '../sql/script.js';
import { editCircuit, useDocument } from '../store/document.js';
import { Button } from '../ui/Button.js';
import { Dialog } from '../ui/Dialog.js';
import { declaredColumns } from '../values/cell-text.js';
import { counted } from '../values/format.js';
import { span } from '../values/range.js';
import { useCsv, withColumnsAdopted, withRowsLoaded } from './csv.js';
import { plainText, takesCsv } from './entries.js';
import type { CsvTarget } from './LoadCsvButton.js';
import './csv-dialog.css';

const PREVIEW_ROWS = 4;

function Preview({ table }: { readonly table: Table }): ReactElement {
  return (
    <div className="row-table csv-preview" tabIndex={0}>
      <table aria-label="The first rows">
        <thead>
          <tr>
            {table.columns.map(({ name, type }, i) => (
              <th key={i} scope="col">
                <b>{name}</b> {type}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {table.rows.slice(0, PREVIEW_ROWS).map(([row], i) => (
            <tr key={i}>
              {row.map((cell, j) => (
                <td key={j} className={cell === null ? 'null' : ''}>
                  <span>{plainText(cell) ?? 'NULL'}</span>
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

interface CsvDialogProps {
  readonly file: File;
  readonly target: CsvTarget;
  readonly onClose: () => void;
}

export default function CsvDialog({ file, target, onClose }: CsvDialogProps): ReactElement {
  const { nodes, ticks = [], sql } = useDocument(({ circuit }) => circuit);
  const [id, setId] = useState(target.source);
  const [tick, setTick] = useState(target.tick);
  const [choice, setChoice] = useState<'table' | 'file'>();
  const source: CircuitNode | undefined = nodes.find((node) => node.id === id);
  const columns = useMemo(() => source && declaredColumns(source), [source]);

  const inferred = useCsv(file);
  const hasRows = ticks.some((entries) => own(entries, id) !== undefined);
  const names = inferred.table?.columns.map(({ name }) => name);
  const sameNames = names?.length === columns?.length && columns?.every(({ name }) => names?.includes(name));
  const adopts = !columns || (choice ? choice === 'file' : !hasRows && !sameNames && !sql);
  const isInferred = Boolean(inferred.table ?? inferred.cause);
  const declared = useCsv(adopts || !isInferred ? undefined : file, columns);
  const { table, cause, share } = adopts ? inferred : declared;

  const load = (): void => {
    if (!table) return;
    const loaded = { columns: table.columns.map(({ name }) => name), rows: table.rows };
    editCircuit(
      (circuit) =>
        (tick === 0 && !adopts ? withScriptRows(circuit, id, loaded) : undefined) ??
        withRowsLoaded(adopts ? withColumnsAdopted(circuit, id, table) : circuit, id, tick, table.rows),
    );
    onClose();
  };
  return (
    <Dialog title={`Load ${file.name}`} onClose={onClose}>
      <div className="csv-dialog" onKeyDown={(event) => event.stopPropagation()}>
        <div className="csv-target">
          <label>
            Into
            <select value={id} onChange={(event) => setId(event.target.value)}>
              {nodes.filter(takesCsv).map((node) => (
                <option key={node.id} value={node.id}>
                  {node.id}
                </option>
              ))}
            </select>
          </label>
          <label>
            at tick
            <select value={tick} onChange={(event) => setTick(Number(event.target.value))}>
              {span({ from: 0, to: Math.max(ticks.length, tick) + 1 }).map((number) => (
                <option key={number}>{number}</option>
              ))}
            </select>
          </label>
        </div>
        <label>
          <input
            type="radio"
            name="columns"
            checked={!adopts}
            disabled={!columns}
            onChange={() => setChoice('table')}
          />
          Keep the table’s columns, matched by name
        </label>
        <label>
          <input type="radio" name="columns" checked={adopts} onChange={() => setChoice('file')} />
          Take the file’s columns{hasRows && `, and drop the rows now written for ${id}`}
        </label>
        {table && <Preview table={table} />}
        {cause && (
          <p className="csv-cause" role="alert">
            {cause}
          </p>
        )}
        {!table && !cause && (
          <p className="hint" role="status">
            {describeWork('Reading the file', share ?? (isInferred ? undefined : inferred.share))}
          </p>
        )}
        <footer>
          <Button onClick={onClose}>Cancel</Button>
          <Button variant="primary" disabled={!table} onClick={load}>
            {table ? `Load ${counted(table.rows.length, 'row')}` : 'Load'}
          </Button>
        </footer>
      </div>
    </Dialog>
  );
}
