import { create } from 'zustand';
import { useDerivation } from '../store/derivation.js';
import { useDocument } from '../store/document.js';

/** Whether the first visit's line on what to press is shown. */
export const useWelcome = create<boolean>(() => false);

/** The line stays until the user has found the derivation, or has moved on to another circuit. */
export function welcome(): void {
  const dismiss = (): void => useWelcome.setState(false, true);
  useWelcome.setState(true, true);
  useDerivation.subscribe(({ open }) => open && dismiss());
  useDocument.subscribe(({ identity }, before) => identity !== before.identity && dismiss());
}
