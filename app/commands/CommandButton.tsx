import { useSyncExternalStore, type ReactElement } from 'react';
import { useScene } from '../canvas/scene.js';
import { useDerivation } from '../store/derivation.js';
import { useDocument } from '../store/document.js';
import { useSelection } from '../store/selection.js';
import { Button } from '../ui/Button.js';
import { IconButton } from '../ui/IconButton.js';
import { describeKeys, isEnabled, type Command } from './command.js';

/** Whether a command is enabled depends on these stores alone. */
function subscribe(onChange: () => void): () => void {
  const stops = [useDocument.temporal, useSelection, useDerivation, useScene].map((store) =>
    store.subscribe(onChange),
  );
  return () => stops.forEach((stop) => stop());
}

export function CommandButton({
  command,
  iconOnly,
}: {
  readonly command: Command;
  readonly iconOnly?: boolean;
}): ReactElement {
  const enabled = useSyncExternalStore(subscribe, () => isEnabled(command));
  const { name, icon } = command;
  const keys = describeKeys(command);
  const common = {
    title: keys ? `${name} (${keys})` : name,
    disabled: !enabled,
    onClick: () => command.run(),
  };
  if (iconOnly && icon) return <IconButton icon={icon} label={name} {...common} />;
  return (
    <Button variant="quiet" icon={icon} {...common}>
      {name}
    </Button>
  );
}
