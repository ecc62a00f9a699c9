import { Search } from 'lucide-react';
import type { ReactElement } from 'react';
import './values.css';

interface SearchBoxProps {
  readonly label: string;
  readonly value: string;
  readonly onChange: (value: string) => void;
}

export function SearchBox({ label, value, onChange }: SearchBoxProps): ReactElement {
  return (
    <span className="search-box" title="Rows that contain every word">
      <Search size={12} aria-hidden />
      <input
        type="search"
        aria-label={label}
        placeholder={label}
        value={value}
        spellCheck={false}
        onChange={({ target }) => onChange(target.value)}
      />
    </span>
  );
}
