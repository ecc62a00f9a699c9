import {
  TYPE_NAMES,
  type ColumnDeclaration,
  type Correction,
  type PreviewField,
  type ReadOptions,
} from '@deltaboard/engine';
import type { ReactElement } from 'react';
import type { FilePreview } from '../bulk/reading.js';
import { Weight } from '../values/Weight.js';

/** Choices beside the types or the table's columns. Those are prefixed with `=`, so that none can equal these. */
const OTHER_USES = { none: 'leave out', weight: 'the row’s weight', tick: 'the row’s tick' };

interface FieldProps {
  readonly field: PreviewField;
  readonly declared?: readonly ColumnDeclaration[];
  readonly options: ReadOptions;
  readonly onChange: (options: ReadOptions) => void;
}

function FieldHead({ field, declared, options, onChange }: FieldProps): ReactElement {
  const { position, use, type } = field;
  const heading = field.heading || `column ${position + 1}`;
  const others = options.corrections?.filter(({ of }) => of !== position) ?? [];
  const own = options.corrections?.find(({ of }) => of === position);
  const correct = (change: Partial<Correction>): void => {
    // One of the table's columns is fed from one place.
    const kept = others.filter(({ name }) => !declared || !name || name !== change.name);
    const weight = use === 'weight' ? 'none' : options.weight;
    onChange({ ...options, weight, corrections: [...kept, { ...own, ...change, of: position }] });
  };
  const choose = (value: string): void => {
    const name = own?.name || field.name || field.heading.toLowerCase();
    if (value === 'weight') onChange({ ...options, weight: field.heading, corrections: others });
    else if (value === 'none') correct({ name: null });
    else correct(declared ? { name: value.slice(1) } : { name, type: value.slice(1) });
  };
  const choices = declared?.map(({ name }) => name) ?? [...new Set([...TYPE_NAMES, type])];
  const chosen = declared ? (own?.name ?? field.name) : (own?.type ?? type);
  return (
    <th scope="col" className={use === 'none' ? 'left-out' : ''}>
      <div className="import-field">
        {declared || use !== 'column' ? (
          <b title={heading}>{heading}</b>
        ) : (
          <input
            aria-label={`Name of ${heading}`}
            value={own?.name ?? field.name}
            spellCheck={false}
            onChange={({ target }) => correct({ name: target.value })}
          />
        )}
        <select
          aria-label={`${declared ? 'Use' : 'Type'} of ${heading}`}
          value={use === 'column' ? `=${chosen}` : use}
          onChange={({ target }) => choose(target.value)}
        >
          {choices.map((choice, i) => (
            <option key={i} value={`=${choice}`}>
              {declared ? `${choice}: ${declared[i]!.type}` : choice}
            </option>
          ))}
          <hr />
          {Object.entries(OTHER_USES).map(
            ([value, label]) =>
              (value !== 'tick' || use === 'tick') && (
                <option key={value} value={value}>
                  {label}
                </option>
              ),
          )}
        </select>
      </div>
    </th>
  );
}

/** The file's columns, each with what it becomes and its first cells. */
export function FieldTable({
  preview,
  ...rest
}: Omit<FieldProps, 'field'> & { readonly preview: FilePreview }): ReactElement {
  const { fields, weights } = preview;
  const lines = Math.max(...fields.map(({ samples }) => samples.length));
  return (
    <div className="row-table import-preview" role="group" aria-label="Preview" tabIndex={0}>
      <table aria-label="The first rows">
        <thead>
          <tr>
            {fields.map((field) => (
              <FieldHead key={field.position} field={field} {...rest} />
            ))}
            {weights && (
              <th scope="col" className="pinned">
                weight
              </th>
            )}
          </tr>
        </thead>
        <tbody>
          {Array.from({ length: lines }, (_, line) => (
            <tr key={line}>
              {fields.map(({ position, use, samples }) => (
                <td
                  key={position}
                  className={use === 'none' ? 'left-out' : samples[line] === null ? 'null' : ''}
                >
                  <span>{samples[line] === null ? 'NULL' : samples[line]}</span>
                </td>
              ))}
              {weights && (
                <td className="pinned">{line < weights.length && <Weight value={weights[line]!} />}</td>
              )}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
