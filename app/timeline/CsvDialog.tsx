import { own, type CircuitNode } from '@deltaboard/engine';
import { useMemo, useState, type ReactElement } from 'react';
import { editCircuit, useDocument } from '../store/document.js';
import { Button } from '../ui/Button.js';
import { Dialog } from '../ui/Dialog.js';
import { declaredColumns } from '../values/cell-text.js';
import { counted } from '../values/format.js';
import { span } from '../values/range.js';
import { readCsv, withColumnsAdopted, withRowsLoaded, type Table } from './csv.js';
import { plainText, takesCsv } from './entries.js';
import type { CsvFile, CsvTarget } from './LoadCsvButton.js';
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
  readonly file: CsvFile;
  readonly target: CsvTarget;
  readonly onClose: () => void;
}

export default function CsvDialog({ file, target, onClose }: CsvDialogProps): ReactElement {
  const { nodes, ticks = [] } = useDocument(({ circuit }) => circuit);
  const [id, setId] = useState(target.source);
  const [tick, setTick] = useState(target.tick);
  const [choice, setChoice] = useState<'table' | 'file'>();
  const source: CircuitNode | undefined = nodes.find((node) => node.id === id);
  const columns = useMemo(() => source && declaredColumns(source), [source]);

  const inferred = useMemo(() => readCsv(file.bytes), [file]);
  const hasRows = ticks.some((entries) => own(entries, id) !== undefined);
  const names = inferred.table?.columns.map(({ name }) => name);
  const sameNames = names?.length === columns?.length && columns?.every(({ name }) => names?.includes(name));
  const adopts = !columns || (choice ? choice === 'file' : !hasRows && !sameNames);
  const { table, cause } = useMemo(
    () => (adopts ? inferred : readCsv(file.bytes, columns)),
    [adopts, inferred, file, columns],
  );

  const load = (): void => {
    if (!table) return;
    editCircuit((circuit) =>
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
        {table ? (
          <Preview table={table} />
        ) : (
          <p className="csv-cause" role="alert">
            {cause}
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
