import { rowsOf, type FilePreview } from '../bulk/reading.js';
import { watched } from '../bulk/watched.js';
import { addFragment, placeByItself } from '../canvas/gestures/adding.js';
import { closeDerivation } from '../store/derivation.js';
import { editCircuit, useDocument } from '../store/document.js';
import { select } from '../store/selection.js';
import { newSource, withColumnsAdopted, withRowsAdded, withTableDeclared } from './landing.js';

const EDITS = { add: withRowsAdded, adopt: withColumnsAdopted, declare: withTableDeclared };

/** By an edit of the document, or as a new node. Stopping, or opening another document meanwhile, loads nothing. */
export async function loadRows(
  way: keyof typeof EDITS | 'table' | 'input',
  id: string,
  from: number,
  table: NonNullable<FilePreview['table']>,
): Promise<void> {
  const { identity } = useDocument.getState();
  const ticks = await watched('opening', `Loading ${id}`, (task) => rowsOf(table.ticks, task));
  if (!ticks || useDocument.getState().identity !== identity) return;
  const arrival = { id, columns: table.columns, from, ticks };
  closeDerivation();
  if (way !== 'table' && way !== 'input') return editCircuit((circuit) => EDITS[way](circuit, arrival));
  // A selected frame would take the new node in.
  select([]);
  addFragment(newSource(arrival, way), placeByItself(true));
}
