import { create } from 'zustand';

export type DialogName = 'share' | 'export' | 'library' | 'keys';

export const useDialog = create<{ readonly name?: DialogName }>(() => ({}));

export function showDialog(name: DialogName | undefined): void {
  useDialog.setState({ name });
}
