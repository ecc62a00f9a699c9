/** The dialog that a command is asking its question in. */
import { Fragment, type ReactElement } from 'react';
import { create } from 'zustand';
import { NameDialog } from '../ui/NameDialog.js';
import { Picker, type Choice } from '../ui/Picker.js';

const usePrompt = create<{ readonly dialog?: ReactElement; readonly number: number }>(() => ({ number: 0 }));

export function prompt(dialogFor: (onClose: () => void) => ReactElement): void {
  const dialog = dialogFor(() => usePrompt.setState({ dialog: undefined }));
  usePrompt.setState(({ number }) => ({ dialog, number: number + 1 }));
}

export function askForName(title: string, suggested: string, commit: (name: string) => void): void {
  prompt((onClose) => <NameDialog {...{ title, suggested, commit, onClose }} />);
}

export function askForChoice(title: string, placeholder: string, choices: readonly Choice[]): void {
  prompt((onClose) => <Picker {...{ title, placeholder, choices, onClose }} />);
}

export function Prompt(): ReactElement {
  const { dialog, number } = usePrompt();
  return <Fragment key={number}>{dialog}</Fragment>;
}
