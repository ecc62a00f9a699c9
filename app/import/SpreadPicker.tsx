import type { Spread } from '@deltaboard/engine';
import { useState, type ReactElement } from 'react';
import type { FilePreview } from '../bulk/reading.js';

const FIRST_COUNT = 100;

interface CountProps {
  readonly label: string;
  readonly value: number;
  readonly least: number;
  readonly most: number;
  readonly onChange: (value: number) => void;
}

/** What is half typed stays in the box, and the last good value stands meanwhile. */
export function Count({ label, value, least, most, onChange }: CountProps): ReactElement {
  const [typed, setTyped] = useState<string>();
  return (
    <input
      type="number"
      aria-label={label}
      value={typed ?? value}
      min={least}
      max={most}
      required
      onBlur={() => setTyped(undefined)}
      onChange={({ target }) => {
        setTyped(target.value);
        if (target.validity.valid) onChange(target.valueAsNumber);
      }}
    />
  );
}

interface SpreadProps {
  readonly preview: FilePreview | undefined;
  readonly spread: Spread | undefined;
  readonly onChange: (spread: Spread) => void;
}

export function SpreadPicker({ preview, spread, onChange }: SpreadProps): ReactElement {
  const { fields = [], format, batches = 0 } = preview ?? {};
  const numbering = fields.find(({ use }) => use === 'tick');
  const shown = spread ?? (numbering ? { column: numbering.heading } : 'one');
  const isEvents = format === 'Debezium changes';
  const valueOf = (one: Spread): string =>
    typeof one === 'string' ? one : 'rows' in one ? 'rows' : `=${one.column}`;
  const choices: (readonly [Spread, string])[] = [
    ['one', 'all in one tick'],
    [{ rows: FIRST_COUNT }, 'spread by count'],
    ...(batches > 1
      ? [['batches', `a tick for each ${isEvents ? 'transaction' : 'line or array'}`] as const]
      : []),
    ...fields
      .filter(({ use, heading }) => !isEvents && use !== 'weight' && heading)
      .map(({ heading }) => [{ column: heading }, `a tick for each ${heading.slice(0, 40)}`] as const),
  ];
  return (
    <>
      <select
        aria-label="Ticks"
        value={valueOf(shown)}
        onChange={({ target }) => onChange(choices[target.selectedIndex]![0])}
      >
        {choices.map(([choice, label], i) => (
          <option key={i} value={valueOf(choice)}>
            {label}
          </option>
        ))}
      </select>
      {typeof shown === 'object' && 'rows' in shown && (
        <label>
          <Count
            label="Rows a tick"
            value={shown.rows}
            least={1}
            most={1e9}
            onChange={(rows) => onChange({ rows })}
          />
          a tick
        </label>
      )}
    </>
  );
}
