import type { Json } from '@deltaboard/engine';
import { Plus, X } from 'lucide-react';
import type { ReactElement } from 'react';
import { Button } from '../ui/Button.js';
import { IconButton } from '../ui/IconButton.js';
import { span } from '../values/range.js';
import { listOf, valueAt, withValueAt } from './entries.js';

interface IterationPickerProps {
  readonly scopes: readonly string[];
  readonly entry: Json | undefined;
  readonly path: readonly number[];
  readonly onPick: (path: readonly number[]) => void;
  readonly onChange: (entry: Json) => void;
}

/** For a source inside scopes: which iteration of each is being edited. */
export function IterationPicker({
  scopes,
  entry,
  path,
  onPick,
  onChange,
}: IterationPickerProps): ReactElement[] {
  return scopes.map((scope, level) => {
    const outer = path.slice(0, level);
    const list = listOf(valueAt(entry, outer));
    const picked = path[level]!;
    const count = Math.max(list.length, picked + 1);
    const pick = (iteration: number): void => onPick([...outer, iteration, ...path.slice(level + 1).fill(0)]);
    const remove = (): void => {
      onChange(withValueAt(entry, outer, list.toSpliced(picked, 1)));
      pick(Math.max(0, Math.min(picked, list.length - 2)));
    };
    return (
      <div key={scope} className="iteration-picker" role="group" aria-label={`Iteration of ${scope} to edit`}>
        <span className="hint">Iteration of {scope}</span>
        {span({ from: 0, to: count }).map((iteration) => (
          <Button key={iteration} small aria-pressed={iteration === picked} onClick={() => pick(iteration)}>
            {iteration}
          </Button>
        ))}
        <IconButton small icon={Plus} label="Add an iteration" onClick={() => pick(count)} />
        <IconButton
          small
          icon={X}
          label="Remove this iteration"
          disabled={picked >= list.length}
          onClick={remove}
        />
      </div>
    );
  });
}
