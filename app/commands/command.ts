import type { LucideIcon } from 'lucide-react';

/** One thing that a user can do. Buttons, the context menu, the keys, their list and the command search all read this record. */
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

const commands = new Map<string, Command>();

/** Gives commands their keys, and a place in the list of keys and in the command search. */
export function addCommands(...records: Readonly<Record<string, Command>>[]): void {
  for (const command of records.flatMap(Object.values<Command>)) commands.set(command.name, command);
}

export function allCommands(): Command[] {
  return [...commands.values()];
}

export function isEnabled(command: Command): boolean {
  return command.enabled?.() ?? true;
}

export function describeKeys({ keys }: Command): string | undefined {
  const first = keys?.[0]?.replace('Arrow', '');
  if (!IS_MAC) return first?.replace('Mod', 'Ctrl');
  return first?.replace('Mod+', '⌘').replace('Alt+', '⌥').replace('Shift+', '⇧');
}
