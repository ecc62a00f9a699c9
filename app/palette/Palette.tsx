import { FAMILIES, type Operator } from '@deltaboard/engine';
import { useState, type KeyboardEvent, type ReactElement } from 'react';
import { addOperator, OPERATOR_DRAG_TYPE } from '../canvas/gestures/adding.js';
import { PaletteCopies } from '../canvas/lazy.js';
import { Glyph } from '../ui/Glyph.js';
import { SEARCH_BOX_ID, searchOperators } from './search.js';
import './palette.css';

/** Only so much of a notation fits the column of signs, and a word only in small letters. */
const LONGEST_SIGN = 3;
const SHORT_WORD = /^[a-z]{3,4}$/;

export function PaletteEntry({
  operator: { op, name, glyph, help },
}: {
  readonly operator: Operator;
}): ReactElement {
  return (
    <button
      type="button"
      className="palette-entry"
      title={help}
      draggable
      onClick={() => addOperator(op)}
      onDragStart={({ dataTransfer }) => {
        dataTransfer.setData(OPERATOR_DRAG_TYPE, op);
        dataTransfer.effectAllowed = 'copy';
      }}
    >
      <span className="palette-sign" aria-hidden>
        {SHORT_WORD.test(glyph) ? (
          <small>{glyph}</small>
        ) : (
          <Glyph text={[...glyph].length > LONGEST_SIGN ? glyph.slice(0, 1) : glyph} />
        )}
      </span>
      {name}
    </button>
  );
}

export function Palette(): ReactElement {
  const [query, setQuery] = useState('');
  const found = searchOperators(query);
  const isSearching = query.trim() !== '';
  const groups = isSearching
    ? [{ title: found.length > 0 ? 'Matches' : 'No operator matches', members: found }]
    : FAMILIES.map((title) => ({ title, members: found.filter(({ family }) => family === title) }));
  const onKeyDown = ({ key }: KeyboardEvent): void => {
    if (key === 'Enter' && isSearching && found[0]) addOperator(found[0].op);
    if (key === 'Enter' || key === 'Escape') setQuery('');
  };
  return (
    <section className="palette" aria-label="Palette">
      <input
        id={SEARCH_BOX_ID}
        type="search"
        aria-label="Find an operator"
        placeholder="Find an operator"
        autoComplete="off"
        value={query}
        onChange={({ target }) => setQuery(target.value)}
        onKeyDown={onKeyDown}
      />
      <div className="palette-list">
        <PaletteCopies query={query} />
        {groups.map(({ title, members }) => (
          <div key={title} role="group" aria-label={title}>
            <h2>{title}</h2>
            {members.map((operator) => (
              <PaletteEntry key={operator.op} operator={operator} />
            ))}
          </div>
        ))}
      </div>
    </section>
  );
}
