import { useEffect, useId, useRef, useState, type KeyboardEvent, type ReactElement } from 'react';
import { Dialog } from './Dialog.js';
import './picker.css';

export interface Choice {
  readonly label: string;
  /** Shown after the label. It is searched too. */
  readonly detail?: string;
  /** Further text to find it by. */
  readonly keywords?: string;
  /** The keys that do the same. */
  readonly hint?: string;
  readonly disabled?: boolean;
  run(): void;
}

interface PickerProps {
  readonly title: string;
  readonly placeholder: string;
  readonly choices: readonly Choice[];
  readonly onClose: () => void;
}

const MOST_SHOWN = 80;

/** The choices that hold every word: those that can be taken first, and among them the closest matches. */
export function search(choices: readonly Choice[], query: string): Choice[] {
  const words = query.toLowerCase().split(/\s+/).filter(Boolean);
  const phrase = words.join(' ');
  const rankOf = ({ label, detail = '', keywords = '' }: Choice): number => {
    const name = label.toLowerCase();
    const holds = (text: string): boolean => words.every((word) => text.toLowerCase().includes(word));
    const tests = [
      name === phrase,
      ` ${name}`.endsWith(` ${phrase}`),
      ` ${name}`.includes(` ${phrase}`),
      holds(name),
      holds(`${name} ${detail} ${keywords}`),
    ];
    return tests.indexOf(true);
  };
  return choices
    .map((choice) => ({ choice, rank: rankOf(choice) }))
    .filter(({ rank }) => rank >= 0)
    .sort(
      (a, b) => Number(a.choice.disabled ?? false) - Number(b.choice.disabled ?? false) || a.rank - b.rank,
    )
    .map(({ choice }) => choice);
}

/** A dialog that narrows a list as one types. The focus stays in the text box, and the arrows move through the list. */
export function Picker({ title, placeholder, choices, onClose }: PickerProps): ReactElement {
  const [query, setQuery] = useState('');
  const [active, setActive] = useState(0);
  const box = useRef<HTMLInputElement>(null);
  const listId = useId();
  const found = search(choices, query);
  const shown = found.slice(0, MOST_SHOWN);
  const activeId = `${listId}-${active}`;
  useEffect(() => box.current?.focus(), []);
  useEffect(() => {
    document.getElementById(activeId)?.scrollIntoView({ block: 'nearest' });
  }, [activeId, query]);

  const choose = (choice: Choice | undefined): void => {
    if (!choice || choice.disabled) return;
    // Closed first, so that the choice finds the focus where it was.
    box.current!.closest('dialog')!.close();
    onClose();
    choice.run();
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const by = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (event.nativeEvent.isComposing || (by === undefined && event.key !== 'Enter')) return;
    event.preventDefault();
    if (by === undefined) choose(shown[active]);
    else if (shown.length > 0) setActive((active + by + shown.length) % shown.length);
  };
  return (
    <Dialog title={title} onClose={onClose}>
      <div className="picker">
        <input
          ref={box}
          role="combobox"
          aria-label={placeholder}
          aria-expanded={shown.length > 0}
          aria-controls={listId}
          aria-activedescendant={shown[active] && activeId}
          aria-autocomplete="list"
          autoComplete="off"
          spellCheck={false}
          placeholder={placeholder}
          value={query}
          onChange={({ target }) => {
            setQuery(target.value);
            setActive(0);
          }}
          onKeyDown={onKeyDown}
        />
        <ul id={listId} role="listbox" aria-label={title} hidden={shown.length === 0}>
          {shown.map((choice, i) => (
            <li
              key={i}
              id={`${listId}-${i}`}
              role="option"
              aria-selected={i === active}
              aria-disabled={choice.disabled}
              onClick={() => choose(choice)}
            >
              <span className="choice-label">{choice.label}</span>{' '}
              <span className="choice-detail">{choice.detail}</span>
              {choice.hint && <kbd aria-hidden>{choice.hint}</kbd>}
            </li>
          ))}
        </ul>
        <p role="status">
          {found.length === 0 && 'Nothing matches.'}
          {found.length > MOST_SHOWN && `${found.length - MOST_SHOWN} more. Type to narrow the list.`}
        </p>
      </div>
    </Dialog>
  );
}
