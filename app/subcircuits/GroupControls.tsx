import { EqualNot, FoldHorizontal, UnfoldHorizontal } from 'lucide-react';
import { useMemo, type ReactElement } from 'react';
import type { Group } from '../../drawing/group.js';
import { useDocument } from '../store/document.js';
import { useReadOnly } from '../store/shown.js';
import { IconButton } from '../ui/IconButton.js';
import { toggleCollapsed } from './commands.js';
import { differingCopies } from './copies.js';
import './subcircuits.css';

/** On a subcircuit's box or frame: the button that turns one into the other, and a sign if its copies differ. */
export default function GroupControls({ group }: { readonly group: Group }): ReactElement | null {
  const readOnly = useReadOnly();
  // A group is made anew whenever the nodes or the subcircuits change.
  const differs = useMemo(
    () => !readOnly && differingCopies(useDocument.getState().circuit, group).length > 0,
    [group, readOnly],
  );
  if (readOnly) return null;
  return (
    <span className="group-controls">
      {differs && (
        <EqualNot size={14} role="img" aria-label="Its copies differ">
          <title>Its copies differ. Select the one to keep, and update the others from the inspector.</title>
        </EqualNot>
      )}
      <IconButton
        small
        className="nodrag"
        tabIndex={-1}
        icon={group.collapsed ? UnfoldHorizontal : FoldHorizontal}
        label={`${group.collapsed ? 'Look inside' : 'Collapse'} ${group.id}`}
        onClick={() => toggleCollapsed(group)}
        onDoubleClick={(event) => event.stopPropagation()}
      />
    </span>
  );
}
