import type { LucideIcon } from 'lucide-react';

/** One thing that a user can do. Buttons, the context menu, the keys and the list of keys all read this record. */
export interface Command {
  readonly name: string;
  readonly icon?: LucideIcon;
  /** Such as `Mod+Shift+Z`, where Mod is ⌘ on a Mac and Ctrl elsewhere. The first is the one shown. */
  readonly keys?: readonly string[];
  /** Where its keys work: on the `canvas` (the default), on the whole `page` outside text boxes, or `anywhere`. */
  readonly reach?: 'canvas' | 'page' | 'anywhere';
  /** The browser's event for its keys, which alone is given the clipboard without asking. */
  readonly clipboardEvent?: 'copy' | 'cut' | 'paste';
  enabled?(): boolean;
  run(clipboard?: DataTransfer): void;
}

const IS_MAC = /Mac|iPhone|iPad/.test(navigator.userAgent);

export function isEnabled(command: Command): boolean {
  return command.enabled?.() ?? true;
}

export function describeKeys({ keys }: Command): string | undefined {
  return IS_MAC ? keys?.[0]?.replace('Mod+', '⌘').replace('Shift+', '⇧') : keys?.[0]?.replace('Mod', 'Ctrl');
}
