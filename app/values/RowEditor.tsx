import { readValue, type Column, type Json } from '@deltaboard/engine';
import type { ClipboardEventHandler, KeyboardEvent, ReactElement, ReactNode } from 'react';
import { causeOf, readCell, readWeight, writeCell } from './cell-text.js';
import { draftOf, setDraft, useDraft } from './drafts.js';
import { formatWeight } from './format.js';
import { alignmentOf } from './RowTable.js';
import { toneOf } from './Weight.js';
import './row-editor.css';

interface RowEditorProps {
  readonly columns: readonly Column[];
  /** Missing for a new row, which is committed only by Enter or its action. */
  readonly row?: readonly Json[];
  readonly weight: number;
  readonly index: number;
  /** Its weight is a change, and tints the row. */
  readonly tinted?: boolean;
  readonly draftKey: string;
  commit(row: readonly Json[], weight: number): void;
  readonly onPaste?: ClipboardEventHandler;
  /** The button at the end of the row. */
  action(submit: () => void): ReactNode;
}

function inputsOf(row: Element | null | undefined): HTMLInputElement[] {
  return [...(row?.querySelectorAll('input') ?? [])];
}

function focusNeighbour(row: HTMLTableRowElement, field: number, by: number): void {
  const rows = [...row.closest('table')!.rows].filter((other) => other.querySelector('input'));
  const input = inputsOf(rows[rows.indexOf(row) + by])[field];
  input?.focus();
  input?.select();
}

function misfit(json: Json | undefined, { type }: Column): string | undefined {
  try {
    if (json === undefined) return 'the row has no value here';
    readValue(json, type);
  } catch (error) {
    return causeOf(error);
  }
}

/** One row of a Z-set as text boxes. It is committed whole or not at all, and cells not typed in keep their exact value. */
export function RowEditor({
  columns,
  row,
  weight,
  index,
  tinted,
  draftKey,
  commit,
  onPaste,
  action,
}: RowEditorProps): ReactElement {
  const draft = useDraft(draftKey);
  const texts = [
    ...columns.map(({ type }, i) => (row ? writeCell(row[i], type) : '')),
    formatWeight(weight).replaceAll(',', ''),
  ];

  const submit = (): boolean => {
    const typed = draftOf(draftKey)?.texts;
    if (!typed && columns.length > 0) return row !== undefined;
    const causes: Record<number, string> = {};
    const read = <T,>(field: number, kept: T | undefined, reader: (text: string) => T): T | undefined => {
      try {
        return typed?.[field] === undefined && kept !== undefined ? kept : reader(typed?.[field] ?? '');
      } catch (error) {
        causes[field] = causeOf(error);
      }
    };
    const cells = columns.map(({ type }, i) => read(i, row?.[i], (text) => readCell(text, type)) ?? null);
    const newWeight = read(columns.length, weight, readWeight)!;
    const refused = Object.keys(causes).length > 0;
    setDraft(draftKey, refused ? { texts: typed ?? {}, causes } : undefined);
    if (!refused && (!row || newWeight !== weight || JSON.stringify(cells) !== JSON.stringify(row)))
      commit(cells, newWeight);
    return !refused;
  };

  const onKeyDown = (event: KeyboardEvent<HTMLTableRowElement>): void => {
    const inputs = inputsOf(event.currentTarget);
    const field = inputs.indexOf(event.target as HTMLInputElement);
    if (field < 0) return;
    if (event.key === 'Escape' && draft) setDraft(draftKey, undefined);
    else if (event.key === 'ArrowUp') focusNeighbour(event.currentTarget, field, -1);
    else if (event.key === 'ArrowDown') focusNeighbour(event.currentTarget, field, 1);
    else if (event.key !== 'Enter') return;
    else if (!submit()) inputs[Number(Object.keys(draftOf(draftKey)?.causes ?? {})[0] ?? field)]?.focus();
    else if (row) focusNeighbour(event.currentTarget, field, 1);
    else inputs[0]?.focus();
    event.preventDefault();
    event.stopPropagation();
  };

  return (
    <tr
      className={`row-editor ${tinted ? `${toneOf(weight)}-row` : ''}`}
      aria-rowindex={index + 2}
      onKeyDown={onKeyDown}
      onPaste={onPaste}
      onBlur={({ currentTarget, relatedTarget }) =>
        row && draftOf(draftKey) && !currentTarget.contains(relatedTarget) && submit()
      }
    >
      {texts.map((text, field) => {
        const column = columns[field];
        const name = column?.name ?? 'weight';
        const typed = draft?.texts[field];
        const cause =
          typed === undefined && row && column ? misfit(row[field], column) : draft?.causes?.[field];
        const look = column ? alignmentOf(column) : `number weight-field ${tinted ? toneOf(weight) : ''}`;
        return (
          <td key={field} className={`${look} ${(typed ?? text) === 'NULL' ? 'null' : ''}`}>
            <input
              aria-label={row ? name : `New ${name}`}
              aria-invalid={cause !== undefined}
              placeholder={row ? undefined : name}
              value={typed ?? text}
              autoComplete="off"
              spellCheck={false}
              onChange={({ target }) => {
                const causes = Object.fromEntries(
                  Object.entries(draft?.causes ?? {}).filter(([other]) => Number(other) !== field),
                );
                setDraft(draftKey, { texts: { ...draft?.texts, [field]: target.value }, causes });
              }}
            />
            {cause && (
              <p className="refusal" role="alert">
                {cause}
              </p>
            )}
          </td>
        );
      })}
      <td className="row-action">{action(submit)}</td>
    </tr>
  );
}
