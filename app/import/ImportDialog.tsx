/** The preview of a data file. Nothing changes until the whole of it has been read and the user says so. */
import { formatOfName, MOST_SPREAD_TICKS, type Circuit, type ReadOptions } from '@deltaboard/engine';
import { useState, type ReactElement } from 'react';
import type { FilePreview } from '../bulk/reading.js';
import { hasScriptedTicks } from '../script/script.js';
import { useDocument } from '../store/document.js';
import { useSelection } from '../store/selection.js';
import { takesData } from '../timeline/entries.js';
import { Button } from '../ui/Button.js';
import { Dialog } from '../ui/Dialog.js';
import { declaredColumns } from '../values/cell-text.js';
import { counted } from '../values/format.js';
import { FieldTable } from './FieldTable.js';
import * as landing from './landing.js';
import { loadRows } from './load.js';
import type { Offer } from './offer.js';
import { ReadingOptions } from './ReadingOptions.js';
import { Count, SpreadPicker } from './SpreadPicker.js';
import { usePreview } from './usePreview.js';
import '../values/row-table.css';
import './import.css';

/** In the list of tables. No node has an empty id. */
const NEW_TABLE = '';

/** The table that was asked for, or is named as the file is, or is selected. */
function firstTarget({ nodes }: Circuit, { source, file }: Offer): string {
  const ids = nodes.filter(takesData).map(({ id }) => id);
  const named = ids.find((id) => id.toLowerCase() === landing.nameOfFile(file.name));
  return source ?? named ?? ids.find((id) => useSelection.getState().nodes.includes(id)) ?? NEW_TABLE;
}

function summaryOf({ format, table }: FilePreview): string {
  return [format, table && counted(table.ticks.length, 'tick')].filter(Boolean).join(' · ');
}

export default function ImportDialog({
  offer,
  onClose,
}: {
  readonly offer: Offer;
  readonly onClose: () => void;
}): ReactElement {
  const { file } = offer;
  const circuit = useDocument((state) => state.circuit);
  const [target, setTarget] = useState(() => firstTarget(circuit, offer));
  const [newName, setNewName] = useState(() => landing.freeName(circuit, landing.nameOfFile(file.name)));
  const [from, setFrom] = useState(offer.tick ?? 0);
  const [choice, setChoice] = useState<'table' | 'file'>();
  const [options, setOptions] = useState<ReadOptions>({
    format: formatOfName(file.name ?? ''),
    ...offer.options,
  });

  const source = circuit.nodes.find(({ id }) => id === target);
  const columns = source && declaredColumns(source);
  const adopts = !columns || (choice ? choice === 'file' : landing.isPlaceholder(circuit, source));
  const declared = adopts ? undefined : columns;
  const into = declared && { name: target, constraints: String(source!.constraints ?? '') };
  const heldRows = (): ReturnType<typeof landing.rowsUpTo> => landing.rowsUpTo(circuit, target, from);
  const { preview, isCurrent } = usePreview(
    file,
    { declared, options: { ...options, into } },
    heldRows,
    from,
  );
  const table = isCurrent ? preview?.table : undefined;

  const id = source ? target : newName.trim();
  const isNameTaken = !source && landing.freeName(circuit, id) !== id;
  const staysInScript =
    landing.fitsScript(circuit, from, table?.ticks.length ?? 1) &&
    (source ? !adopts : preview?.fitsTable !== false && landing.takesDeclarations(circuit));
  const notes = [
    isNameTaken && `There is already a node called ${id}.`,
    ...(table?.absent.map((name) => `No row has the key “${name}”, so it is NULL.`) ?? []),
    table &&
      !source &&
      !preview?.fitsTable &&
      'The file deletes rows that it never inserts, so it becomes an input, not a table.',
    table &&
      hasScriptedTicks(circuit) &&
      !staysInScript &&
      'The script cannot say this, so the circuit will no longer follow it.',
  ].filter((note) => typeof note === 'string');

  /** Corrections are about one set of columns. */
  const startOver = (): void => setOptions({ ...options, corrections: undefined });
  const load = (): void => {
    const existing = adopts ? 'adopt' : 'add';
    const fresh = staysInScript ? 'declare' : preview!.fitsTable ? 'table' : 'input';
    onClose();
    void loadRows(source ? existing : fresh, id, from, table!);
  };

  return (
    <Dialog wide title={`Load ${file.name ?? 'pasted rows'}`} onClose={onClose}>
      <div className="import-dialog" aria-busy={!isCurrent} onKeyDown={(event) => event.stopPropagation()}>
        <div className="import-line">
          <label>
            Into
            <select
              value={target}
              onChange={(event) => {
                setTarget(event.target.value);
                setChoice(undefined);
                startOver();
              }}
            >
              {circuit.nodes.filter(takesData).map((node) => (
                <option key={node.id} value={node.id}>
                  {node.id}
                </option>
              ))}
              <option value={NEW_TABLE}>a new table</option>
            </select>
          </label>
          {!source && (
            <input
              aria-label="Name of the new table"
              aria-invalid={isNameTaken}
              value={newName}
              onChange={(event) => setNewName(event.target.value)}
            />
          )}
          <label>
            from tick
            <Count label="From tick" value={from} least={0} most={MOST_SPREAD_TICKS} onChange={setFrom} />
          </label>
          <SpreadPicker
            preview={preview}
            spread={options.spread}
            onChange={(spread) => setOptions({ ...options, spread })}
          />
        </div>
        {source && (
          <div className="import-line" onChange={startOver}>
            <label>
              <input
                type="radio"
                name="columns"
                checked={!adopts}
                disabled={!columns}
                onChange={() => setChoice('table')}
              />
              Keep the table’s columns
            </label>
            <label>
              <input type="radio" name="columns" checked={adopts} onChange={() => setChoice('file')} />
              Take the file’s columns
              {landing.hasRows(circuit, id) && `, and drop the rows now written for ${id}`}
            </label>
          </div>
        )}
        {preview && preview.fields.length > 0 && (
          <FieldTable {...{ preview, declared, options }} onChange={setOptions} />
        )}
        {preview?.problem && (
          <div className={preview.question ? 'import-problem asks' : 'import-problem'} role="alert">
            <p>{preview.problem}</p>
            {preview.question?.answers.map(({ value, label }) => (
              <Button
                key={value}
                small
                onClick={() => setOptions({ ...options, [preview.question!.topic]: value })}
              >
                {label}
              </Button>
            ))}
          </div>
        )}
        {notes.map((note) => (
          <p key={note} className="import-note">
            {note}
          </p>
        ))}
        <ReadingOptions answers={options} onChange={(answers) => setOptions({ ...options, ...answers })} />
        <footer>
          <p className="hint" role="status">
            {isCurrent ? summaryOf(preview!) : 'Reading the file…'}
          </p>
          <Button onClick={onClose}>Cancel</Button>
          <Button variant="primary" disabled={!table || !id || isNameTaken} onClick={load}>
            {table ? `Load ${counted(table.rows, 'row')}` : 'Load'}
          </Button>
        </footer>
      </div>
    </Dialog>
  );
}
